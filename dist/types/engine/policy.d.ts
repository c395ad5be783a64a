import { type SubjectId } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import { type JsonInput } from "../core/json.js";
import type { TermsIn, Typed } from "../core/policy-terms.js";
import type { CheckOptions, Outcome, PolicyEvent, PolicyOutline, Time, Verdict } from "./policy-types.js";
export type { SubjectId };
type Subjects<Definition extends Typed> = TermsIn<Definition>["subjects"];
type SubjectName<Definition extends Typed> = keyof Subjects<Definition> & string;
interface At {
    /** The default is now. */
    time?: Time;
}
/** This is a policy with subjects of its own, which are freed with it. Only a type from `weir policy types` narrows its names. */
export declare class Policy<Definition extends Typed = Typed> {
    #private;
    /** Throws the error that REDISRULE.PUT would. A string is JSON, YAML, or what REDISRULE.GET gave for a confidential policy. */
    constructor(source: JsonInput | Typed<Definition, unknown>);
    /** Counts the subjects, secrets and IDs that it holds. Those that have expired go as more events are recorded. */
    get size(): number;
    /** Changes the policy and keeps its subjects, as REDISRULE.PUT does. It changes nothing if it throws. */
    replace(source: JsonInput): void;
    /** Drops at once all that has expired, which otherwise goes as more events are recorded. */
    sweep(options?: At): void;
    describe(): PolicyOutline;
    /** Lists what is accepted and is probably a mistake. Each starts with its place, such as `rules[1].if, column 6: `. */
    warnings(): string[];
    /** Decides an event, as REDISRULE.CHECK does. A string is taken for JSON text. */
    check(input: TermsIn<Definition>["input"], options?: Omit<PolicyEvent<TermsIn<Definition>>, "input"> & CheckOptions): Verdict<TermsIn<Definition>>;
    /** Returns an outcome for each event, in order. One that fails has an `error`, and changes nothing. */
    checkAll(events: Iterable<PolicyEvent<TermsIn<Definition>>>, options?: CheckOptions): Outcome<TermsIn<Definition>>[];
    /** Does the work of `checkAll` on another thread. Batches run in the order of these calls, so the next need not wait for this one. */
    checkAllAsync(events: readonly PolicyEvent<TermsIn<Definition>>[], options?: CheckOptions): Promise<Outcome<TermsIn<Definition>>[]>;
    /** Returns a subject's counts and marks, as REDISRULE.SUBJECT does. */
    show<Name extends SubjectName<Definition>>(subject: Name, id: SubjectId, options?: At): Subjects<Definition>[Name]["shown"];
    /** Sets a mark, as REDISRULE.MARK does. A duration of 0 lifts it. */
    mark<Name extends SubjectName<Definition>>(subject: Name, id: SubjectId, mark: Subjects<Definition>[Name]["mark"], duration: Duration | "0", options?: At): void;
    /** Forgets a subject, as REDISRULE.FORGET does, and returns whether it had any state. */
    forget(subject: SubjectName<Definition>, id: SubjectId, options?: At): boolean;
    /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
    setSecret(subject: string, id: SubjectId, name: string, value: JsonInput): void;
    /** Sets a secret by its key on a server, such as `login:{user:ada}:tier`. The policy's name in it is not looked at. */
    setSecretByKey(key: string, value: JsonInput): void;
}
