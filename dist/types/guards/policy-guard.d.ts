import type { RuleId } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { Verdict } from "../core/verdict.js";
import type { EventCheck, PolicyPutOptions } from "../policy/operations.js";
import type { PolicyTerms, TermsOf } from "./definition.js";
import type { GuardOptions } from "./outage.js";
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
/** These are the options of one event, typed by the policy's events. */
export interface GuardCheckOptions<Event extends string = string> extends EventCheck {
    event?: Event;
}
/** This is a policy's verdict, or the one that stands in for it in an outage. */
export interface GuardVerdict<Terms extends PolicyTerms = PolicyTerms> extends Verdict {
    action: Terms["action"];
    rule: Terms["rule"] | null;
    shadows: Terms["shadow"][];
    /** Says that Redis gave no verdict, so the action is `whenUnavailable`. The event may have been recorded, but only once. */
    unavailable: boolean;
}
/** This is what `createGuard` returns. */
export interface PolicyGuard<Terms extends PolicyTerms = PolicyTerms> {
    /** Decides an event. Anything but an outage throws. With an `id`, it tries again until the deadline. */
    check(input: Terms["input"], options?: GuardCheckOptions<Terms["event"]>): Promise<GuardVerdict<Terms>>;
    /** Returns a subject's counts, sums, distinct counts and marks. */
    show<Name extends keyof Terms["subjects"] & string>(subject: Name, id: SubjectId): Promise<Terms["subjects"][Name]["shown"]>;
    /** Sets a mark for a time. A duration of 0 lifts it. */
    mark<Name extends keyof Terms["subjects"] & string>(subject: Name, id: SubjectId, mark: Terms["subjects"][Name]["mark"], duration: Duration): Promise<void>;
    /** Resolves to whether anything was known. */
    forget(subject: keyof Terms["subjects"] & string, id: SubjectId): Promise<boolean>;
    /** Stores `definition` under the policy's name. It has no deadline. */
    put(options?: PolicyPutOptions): Promise<void>;
}
type WithAction<Terms extends PolicyTerms, Action extends string> = {
    [Name in keyof PolicyTerms]: Name extends "action" ? Terms["action"] | Action : Terms[Name];
};
export declare function createGuard<Definition extends PolicyDocument = PolicyDocument, const Action extends string = string>(options: PolicyGuardOptions<Definition, Action>): PolicyGuard<WithAction<TermsOf<Definition>, Action>>;
export {};
