import { type Policy, type PolicyKey } from "./policy.js";
/** Keeps what is wanted often, so that a scan does not flush it. */
export declare function tinyLfu<Key extends PolicyKey, Value extends {}>({ max }: {
    max: number;
}): Policy<Key, Value>;
