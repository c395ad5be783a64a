import { type Duration } from "../../core/duration.js";
import type { Bounded, Policy, PolicyKey } from "./policy.js";
interface TtlOptions extends Bounded {
    ttl: Duration;
}
/** Drops an entry `ttl` after it was set or, when full, the one that would go next. */
export declare function ttl<Key extends PolicyKey, Value extends {}>(options: TtlOptions): Policy<Key, Value>;
export {};
