import { ValidationError } from "../../core/errors.js";
import { Rule } from "../../engine/index.js";
import type { Invocation, Option } from "../command.js";
export declare const RULE_OPTIONS: Record<string, Option>;
export declare const LOCAL_OPTIONS: Record<string, Option>;
/** Returns the dialect that was asked for, or that the file's name implies. */
export declare function dialectOf(path: string, { option }: Invocation): string | undefined;
/** Adds the file's name, line and column to an error in its text. It shows a line of CEL, unless that is secret. */
export declare function inFile(path: string, text: string, error: unknown, isSecret?: boolean): ValidationError;
export declare function readRule(path: string, invocation: Invocation): Promise<Rule>;
