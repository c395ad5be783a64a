import { ValidationError } from "../../core/errors.js";
import { Rule } from "../../engine/index.js";
import type { Invocation, Option } from "../command.js";
export declare const RULE_OPTIONS: Record<string, Option>;
export declare const LOCAL_OPTIONS: Record<string, Option>;
/** Adds the file's name to an error in its text, and the line and column to a byte offset. */
export declare function inFile(path: string, text: string, error: unknown): ValidationError;
export declare function readRule(path: string, { option, has }: Invocation): Promise<Rule>;
