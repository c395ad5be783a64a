import { type Duration } from "../../core/duration.js";
import type { Bounded, Policy, PolicyKey } from "./policy.js";
interface SetOptions {
    /** This entry lasts so long, in place of the policy's own TTL. */
    ttl?: Duration;
}
/** This is a policy whose entries can each have a TTL. Storing or dropping one that does takes logarithmic time. */
export interface TtlPolicy<Key extends PolicyKey, Value extends {}> extends Policy<Key, Value> {
    set(key: Key, value: Value, options?: SetOptions): unknown;
}
interface TtlOptions extends Bounded {
    ttl: Duration;
}
/** Drops an entry `ttl` after it was set or, when full, the one that would go next. */
export declare function ttl<Key extends PolicyKey, Value extends {}>(options: TtlOptions): TtlPolicy<Key, Value>;
export {};
