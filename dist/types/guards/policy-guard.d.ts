import type { RuleId } from "../commands/rules.js";
import type { Duration } from "../core/duration.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { OutageAction, TermsOf } from "./definition.js";
import { type PolicyGuard, type WithAction } from "./guard.js";
import type { GuardOptions } from "./outage.js";
export type { GuardCheckOptions, GuardVerdict, PolicyGuard } from "./guard.js";
/** These are the options of `createGuard`. */
export interface PolicyGuardOptions<Definition extends PolicyDocument = PolicyDocument, Action extends string = string> extends Omit<GuardOptions, "whenUnavailable"> {
    /** This is the name that the policy is stored under. */
    policy: RuleId;
    /** This is what `definePolicy` gave. It types the guard, and judges input in an outage. The stored policy is what decides. */
    definition?: Definition;
    /** This is the action during an outage: one of the policy's, or a word of your own. There is no default. */
    whenUnavailable: Action;
    /** On a cluster, this sets how old the fetched policy may be while Redis answers. The default is 10 s. */
    refresh?: Duration;
}
/** These are the same options, with the definition as the YAML or JSON of a policy's file. */
type WithText<Action extends string> = Omit<PolicyGuardOptions<never, Action>, "definition"> & {
    definition: string;
};
export declare function createGuard<Definition extends PolicyDocument = PolicyDocument, const Action extends string = OutageAction<Definition>>(options: PolicyGuardOptions<Definition, Action> | WithText<Action>): PolicyGuard<WithAction<TermsOf<Definition>, Action>>;
