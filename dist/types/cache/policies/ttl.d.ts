import { type Duration } from "../../core/duration.js";
import type { Policy, PolicyKey } from "./policy.js";
/** Drops an entry `ttl` after it was set or, when full, the one that would go next. */
export declare function ttl<Key extends PolicyKey, Value extends {}>(options: {
    max: number;
    ttl: Duration;
}): Policy<Key, Value>;
