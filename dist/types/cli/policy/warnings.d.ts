import { type Invocation, type Option } from "../command.js";
export declare const WARNING_OPTIONS: Record<string, Option>;
/** Prints the warnings, and under --strict then fails. */
export declare function reportWarnings({ has }: Invocation, warnings: string[]): void;
