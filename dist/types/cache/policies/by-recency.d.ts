import { type Bounded, type Policy, type PolicyKey } from "./policy.js";
/** Drops the least recently used. */
export declare function lru<Key extends PolicyKey, Value extends {}>(options: Bounded): Policy<Key, Value>;
/** These are the options of a policy that is bounded by size. */
export interface SizedOptions<Value> {
    maxSize: number;
    max?: number;
    /** Returns a value's size, which by default is its `byteLength` or `length`. */
    sizeOf?(value: Value): number;
}
/** Drops the least recently used until the sizes fit. A value that can never fit is not kept. */
export declare function sized<Key extends PolicyKey, Value extends {}>(options: SizedOptions<Value>): Policy<Key, Value>;
