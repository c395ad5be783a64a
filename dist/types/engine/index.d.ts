import { type Json, type JsonInput } from "../core/json.js";
import type { Explanation, RuleOptions } from "../core/rule-types.js";
import { type Bytes } from "./host.js";
export type { Dialect, Explanation, RuleOptions } from "../core/rule-types.js";
export { Policy, type SubjectId } from "./policy.js";
export type * from "./policy-types.js";
/** Reads a key file, for sealed rules and values. The keys also serve worker threads that start later. */
export declare function loadKeys(path: string): void;
/** Returns what CRYPTO.SET, or with a field CRYPTO.HSET, would store. */
export declare function sealValue(plaintext: Bytes, key: Bytes, field?: Bytes): Buffer;
export declare function openValue(envelope: Uint8Array, key: Bytes, field?: Bytes): Buffer;
/** This is a compiled rule, which runs with no server. */
export declare class Rule {
    #private;
    /** Throws unless the rule is sound. `source` may also be what REDISRULE.GET gave for a confidential rule. */
    constructor(source: JsonInput, options?: RuleOptions);
    eval(input: JsonInput): boolean;
    apply(input: JsonInput): Json;
    /** Returns the result as JSON text, in which 64-bit integers are exact. */
    applyAsText(input: JsonInput): string;
    explain(input: JsonInput): Explanation;
    explainAsText(input: JsonInput): string;
}
