import { type SubjectId } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import { type JsonInput } from "../core/json.js";
import type { CheckOptions, Outcome, PolicyEvent, PolicyOutline, Time, Verdict } from "./policy-types.js";
export type { SubjectId };
interface At {
    /** The default is now. */
    time?: Time;
}
/** This is a policy with subjects of its own, which are freed with it. */
export declare class Policy {
    #private;
    /** Throws the error that REDISRULE.PUT would. A string is JSON, YAML, or what REDISRULE.GET gave for a confidential policy. */
    constructor(source: JsonInput);
    /** Counts the subjects, secrets and IDs that it holds. Those that have expired go as more events are recorded. */
    get size(): number;
    describe(): PolicyOutline;
    /** Lists what is accepted and is probably a mistake. Each starts with its place, such as `rules[1].if, column 6: `. */
    warnings(): string[];
    /** Decides an event, as REDISRULE.CHECK does. A string is taken for JSON text. */
    check(input: JsonInput, options?: Omit<PolicyEvent, "input"> & CheckOptions): Verdict;
    /** Returns an outcome for each event, in order. One that fails has an `error`, and changes nothing. */
    checkAll(events: Iterable<PolicyEvent>, options?: CheckOptions): Outcome[];
    /** Does the work of `checkAll` on another thread. Batches run in the order of these calls, so the next need not wait for this one. */
    checkAllAsync(events: readonly PolicyEvent[], options?: CheckOptions): Promise<Outcome[]>;
    /** Returns a subject's counts and marks, as REDISRULE.SUBJECT does. */
    show(subject: string, id: SubjectId, options?: At): Record<string, number | boolean>;
    /** Sets a mark, as REDISRULE.MARK does. A duration of 0 lifts it. */
    mark(subject: string, id: SubjectId, mark: string, duration: Duration | "0", options?: At): void;
    /** Forgets a subject, as REDISRULE.FORGET does, and returns whether it had any state. */
    forget(subject: string, id: SubjectId, options?: At): boolean;
    /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
    setSecret(subject: string, id: SubjectId, name: string, value: JsonInput): void;
    /** Sets a secret by its key on a server, such as `login:{user:ada}:tier`. The policy's name in it is not looked at. */
    setSecretByKey(key: string, value: JsonInput): void;
}
