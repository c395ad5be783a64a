import { type SubjectId } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import { type JsonInput } from "../core/json.js";
import type { CheckOptions, Outcome, PolicyEvent, PolicyOutline, Time, Verdict } from "./policy-types.js";
export type { SubjectId };
interface At {
    /** By default, now. */
    time?: Time;
}
/** A policy with subjects of its own, which are freed with it. */
export declare class Policy {
    #private;
    /** Throws the error that REDISRULE.PUT would. A string is JSON, YAML, or what REDISRULE.GET gave for a confidential policy. */
    constructor(source: JsonInput);
    /** How many subjects, secrets and IDs it holds. Those that have expired go as more events are recorded. */
    get size(): number;
    describe(): PolicyOutline;
    /** What is accepted and is probably a mistake. Each starts with its place, such as `rules[1].if, column 6: `. */
    warnings(): string[];
    /** As REDISRULE.CHECK. A string is taken for JSON text. */
    check(input: JsonInput, options?: Omit<PolicyEvent, "input"> & CheckOptions): Verdict;
    /** An outcome for each event, in order. One that fails has an `error`, and changes nothing. */
    checkAll(events: Iterable<PolicyEvent>, options?: CheckOptions): Outcome[];
    /** As `checkAll`, on another thread. Batches run in the order of these calls, so the next need not wait for this one. */
    checkAllAsync(events: readonly PolicyEvent[], options?: CheckOptions): Promise<Outcome[]>;
    /** As REDISRULE.SUBJECT. */
    show(subject: string, id: SubjectId, options?: At): Record<string, number | boolean>;
    /** As REDISRULE.MARK: a duration of 0 lifts it. */
    mark(subject: string, id: SubjectId, mark: string, duration: Duration | "0", options?: At): void;
    /** As REDISRULE.FORGET: whether there was any state. */
    forget(subject: string, id: SubjectId, options?: At): boolean;
    /** A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
    setSecret(subject: string, id: SubjectId, name: string, value: JsonInput): void;
    /** The key is the secret's on a server, such as `login:{user:ada}:tier`. The policy's name in it is not looked at. */
    setSecretByKey(key: string, value: JsonInput): void;
}
