import { type Bounded, type Policy, type PolicyKey } from "./policy.js";
/** Keeps what is wanted often, so that a scan does not flush it. */
export declare function tinyLfu<Key extends PolicyKey, Value extends {}>(options: Bounded): Policy<Key, Value>;
