import type { EventOptions, LogLine, LogOptions } from "../commands/policies.js";
import type { PutOptions, RuleInfo } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { SendOptions } from "../connections/link.js";
import type { Watched } from "../connections/watch.js";
import type { Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import type { Verdict } from "../core/verdict.js";
/** These are the options of one event. */
export interface EventCheck extends EventOptions {
    /** Gives the verdict, and records nothing. */
    dryRun?: boolean;
    /** Adds each subject's features and marks to the verdict. */
    withValues?: boolean;
}
/** Names what a cluster may fail to record after its verdict: an entry of the log, or what the verdict means for a subject. */
export type Loss = "log" | "subject";
/** This function is told of each loss, with the error that caused it. */
export type OnLoss = (error: unknown, lost: Loss) => void;
/** This is one try at sending an event, under its caller's deadline. */
export interface Attempt<Sending extends SendOptions = Watched> {
    sending: Sending;
    onLoss: OnLoss;
}
/** Tells what a change at the help desk found. A member is missing if the backend cannot tell, as with the module's first release. */
export interface DeskChange {
    /** This is the id of the subject that was changed. For an address, it may be a wider network than was given. */
    id?: string;
    /** Says whether the mark was on, or the subject had a state to forget. */
    found?: boolean;
}
/** These options say how a policy is stored. */
export type PolicyPutOptions = Pick<PutOptions, "confidential" | "locked" | "ifVersion">;
/** Tells how far a policy's log reaches. A member is missing if the log is empty, or if the user may not ask for it. */
export interface LogExtent {
    key: string;
    /** This is the id of the newest entry. */
    newest?: string;
    length?: number;
}
/** These are the operations on events and subjects, which every backend has. `sending` carries the caller's deadline. */
export interface SubjectOperations<Sending extends SendOptions = Watched> {
    /** Decides an event, and records it at most once. `input` is JSON text. */
    check(input: string, options: EventCheck, attempt: Attempt<Sending>): Promise<Verdict>;
    /** Returns a subject's counts, sums, distinct counts and marks. */
    show(subject: string, id: SubjectId, sending?: SendOptions): Promise<Record<string, number | boolean>>;
    /** Sets a mark for a time. A duration of 0 lifts it. */
    mark(subject: string, id: SubjectId, mark: string, duration: Duration, sending?: SendOptions): Promise<DeskChange>;
    /** Deletes a subject's counts and marks, but not its secrets. */
    forget(subject: string, id: SubjectId, sending?: SendOptions): Promise<DeskChange & {
        found: boolean;
    }>;
}
/** These are all the operations on a stored policy: those on its subjects, on its text and on its log. */
export interface PolicyOperations extends SubjectOperations {
    /** Describes what is stored under the policy's name, which may be a rule of another dialect. */
    info(): Promise<RuleInfo>;
    /** Returns the stored text. That of a confidential policy is sealed, unless `reveal` is set. */
    get(options?: {
        reveal?: boolean;
    }): Promise<string>;
    /** Stores a document, or its JSON or YAML. */
    put(source: JsonInput, options?: PolicyPutOptions): Promise<void>;
    /** Fails as `put` would, but stores nothing. It returns the warnings, or undefined if the server does not look for traps. */
    review(source: JsonInput, options?: PolicyPutOptions): Promise<string[] | undefined>;
    /** Returns a page of the log, oldest first. */
    log(options?: LogOptions): Promise<LogLine[]>;
    /** Tells how far the log reaches now. */
    logExtent(): Promise<LogExtent>;
}
