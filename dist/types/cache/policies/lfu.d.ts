import type { Policy, PolicyKey } from "./policy.js";
/** Drops the least often used, and among those the least recently. */
export declare function lfu<Key extends PolicyKey, Value extends {}>({ max }: {
    max: number;
}): Policy<Key, Value>;
