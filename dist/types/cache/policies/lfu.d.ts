import { type Bounded, type Policy, type PolicyKey } from "./policy.js";
/** Drops the least often used, and among those the least recently. */
export declare function lfu<Key extends PolicyKey, Value extends {}>(options: Bounded): Policy<Key, Value>;
