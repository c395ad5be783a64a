import type { Verdict } from "../commands/policies.js";
import type { RuleId } from "../commands/rules.js";
import { type Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import { type EventCheck } from "./checker.js";
import { type GuardOptions } from "./guard.js";
export interface PolicyGuardOptions extends Omit<GuardOptions, "whenUnavailable"> {
    /** The name that the policy is stored under. */
    policy: RuleId;
    /** The action during an outage. There is no default. */
    whenUnavailable: string;
    /** On a cluster, how old the fetched policy may be while Redis answers. The default is 10 s. */
    refresh?: Duration;
}
export type GuardCheckOptions = EventCheck;
export interface GuardVerdict extends Verdict {
    /** Redis gave no verdict, so the action is `whenUnavailable`. The event may have been recorded, but only once. */
    unavailable: boolean;
}
export interface PolicyGuard {
    check(input: JsonInput, options?: GuardCheckOptions): Promise<GuardVerdict>;
}
export declare function createGuard(options: PolicyGuardOptions): PolicyGuard;
