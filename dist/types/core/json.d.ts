import { type Limits } from "./json-writer.js";
import type { RuleOptions } from "./rule-types.js";
/** This is any value that JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | {
    readonly [name: string]: Json | undefined;
};
/** This is a rule or an input. A string is taken for JSON text, which keeps 64-bit integers exact. */
export type JsonInput = string | number | boolean | null | object;
/** Writes a value to store, or a patch. A member that is undefined is left out, and so reads back as undefined. */
export declare function stringify(value: unknown, what: string, limits?: Limits): string;
/** Writes a rule or a query, in which nothing may be undefined. */
export declare function jsonText(value: JsonInput, what: string, limits?: Limits): string;
/** Returns a rule's text. Most JSON is also CEL, in which a rule of another dialect would quietly be a constant. */
export declare function ruleText(rule: JsonInput, { dialect }: RuleOptions): string;
/**
 * Returns a rule's input, and the arguments that must go with it. A lax rule takes a missing member for null, which can let a
 * request through. So those that are undefined are left out and named, for the module to judge.
 */
export declare function encodeInput(input: JsonInput, what: string): {
    text: string;
    leftOut: string[];
};
