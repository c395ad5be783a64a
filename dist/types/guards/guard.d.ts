import type { RuleId } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { Verdict } from "../core/verdict.js";
import type { EventCheck, PolicyOperations, PolicyPutOptions, SubjectOperations } from "../policy/operations.js";
import type { PolicyTerms } from "./definition.js";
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
/** Adds the action of an outage to those of a policy. */
export type WithAction<Terms extends PolicyTerms, Action extends string> = {
    [Name in keyof PolicyTerms]: Name extends "action" ? Terms["action"] | Action : Terms[Name];
};
/** These are the options that every guard has. */
interface GuardSettings {
    policy: RuleId;
    definition: PolicyDocument | string | undefined;
    whenUnavailable: string;
}
/** This is where a guard's policy is. */
interface GuardBackend<Sending extends SendOptions> {
    operations: SubjectOperations<Sending>;
    put: PolicyOperations["put"];
    /** Runs a call under the guard's deadline. `size` is that of the event's input. */
    timed<T>(work: (sending: Sending) => Promise<T>, size?: number): Promise<T>;
}
export declare function guardOver<Sending extends SendOptions>({ operations, put, timed }: GuardBackend<Sending>, { policy, definition, whenUnavailable }: GuardSettings): PolicyGuard;
export {};
