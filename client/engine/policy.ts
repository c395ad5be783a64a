import { setImmediate } from "node:timers/promises";
import { markDurationText, type SubjectId, subjectIdText } from "../commands/subject-arguments.js";
import type { Duration } from "../core/duration.js";
import { toWeirError, ValidationError } from "../core/errors.js";
import { type JsonInput, stringify } from "../core/json.js";
import { type OptionNames, optionCheck } from "../core/options.js";
import type { TermsIn, Typed } from "../core/policy-terms.js";
import { policyText } from "../core/policy-text.js";
import { decodeId } from "../core/subject-id.js";
import { call, host, type Replies, type Table } from "./host.js";
import type { CheckOptions, Outcome, PolicyEvent, PolicyOutline, Time, Verdict } from "./policy-types.js";
import { flagsOf, Records, timeOf } from "./records.js";

/** About this many bytes of events cross into the host at once. */
const BATCH_SIZE = 128 << 10;
const POLICY = Buffer.from("POLICY");
const CHECK = Buffer.from("CHECK");
/** A record's flags hold the edition from this bit up. */
const EDITION_SHIFT = 8;
/** An id has no brace, so the last pair holds the subject, whatever the policy's name is. */
const SECRET_KEY = /:\{(\w+):([^{}]*)\}:(\w+)$/;

export type { SubjectId };

type Subjects<Definition extends Typed> = TermsIn<Definition>["subjects"];
type SubjectName<Definition extends Typed> = keyof Subjects<Definition> & string;

interface At {
  /** The default is now. */
  time?: Time;
}

const CHECK_OPTIONS: OptionNames<CheckOptions> = { withValues: true, withSubjects: true, dryRun: true };
const checkOne = optionCheck<Omit<PolicyEvent, "input"> & CheckOptions>("a policy's check", {
  ...CHECK_OPTIONS,
  time: true,
  event: true,
  id: true,
});
const checkMany = optionCheck<CheckOptions>("checkAll or checkAllAsync", CHECK_OPTIONS);
const checkAt = optionCheck<At>("show, mark or forget", { time: true });
const checkSweep = optionCheck<At>("sweep", { time: true });

function timeIn(options: At): Time | undefined {
  checkAt(options);
  return options.time;
}

function text(value: unknown, what: string): string {
  if (typeof value !== "string") throw new ValidationError(`${what} must be a string`);
  return value;
}

function refuseIdPart(): never {
  throw new ValidationError("a subject's id must be a string, a whole number or a list of them");
}

function addOutcomes({ results, errors }: Replies, outcomes: Outcome[]): void {
  const verdicts: Verdict[] = JSON.parse(`[${results}0]`);
  const count = verdicts.length - 1 + Object.keys(errors).length;
  for (let number = 0, next = 0; number < count; number++) {
    const message = errors[number];
    outcomes.push(message === undefined ? (verdicts[next++] as Verdict) : { error: toWeirError(message) });
  }
}

function checkedSource(source: JsonInput): Buffer {
  const bytes = Buffer.from(policyText(source));
  call("CHECK", bytes, "", "false", "policy");
  return bytes;
}

/** This is a policy with subjects of its own, which are freed with it. Only a type from `weir policy types` narrows its names. */
export class Policy<Definition extends Typed = Typed> {
  #source: Buffer;
  /** Counts the calls of `replace`, so that the guest can tell one source from the next without reading it. */
  #edition = 0;
  readonly #table: Table;
  #lastBatch: Promise<unknown> = Promise.resolve();
  #fieldCounts: Map<string, number> | undefined;

  /** Throws the error that REDISRULE.PUT would. A string is JSON, YAML, or what REDISRULE.GET gave for a confidential policy. */
  constructor(source: JsonInput | Typed<Definition, unknown>) {
    this.#source = checkedSource(source);
    this.#table = new (host().Table)();
  }

  /** Counts the subjects, secrets and IDs that it holds. Those that have expired go as more events are recorded. */
  get size(): number {
    return this.#table.count();
  }

  /** Changes the policy and keeps its subjects, as REDISRULE.PUT does. It changes nothing if it throws. */
  replace(source: JsonInput): void {
    this.#source = checkedSource(source);
    this.#edition++;
    this.#fieldCounts = undefined;
  }

  /** Drops at once all that has expired, which otherwise goes as more events are recorded. */
  sweep(options: At = {}): void {
    checkSweep(options);
    this.#table.sweep(timeOf(options.time));
  }

  describe(): PolicyOutline {
    return this.#ask("DESCRIBE", []);
  }

  /** Lists what is accepted and is probably a mistake. Each starts with its place, such as `rules[1].if, column 6: `. */
  warnings(): string[] {
    return this.#ask("WARNINGS", []);
  }

  /** Decides an event, as REDISRULE.CHECK does. A string is taken for JSON text. */
  check(
    input: TermsIn<Definition>["input"],
    options: Omit<PolicyEvent<TermsIn<Definition>>, "input"> & CheckOptions = {},
  ): Verdict<TermsIn<Definition>> {
    checkOne(options);
    const outcome = this.#checkAll([{ ...options, input }], options)[0] as Outcome;
    if (outcome.error) throw outcome.error;
    return outcome;
  }

  /** Returns an outcome for each event, in order. One that fails has an `error`, and changes nothing. */
  checkAll(
    events: Iterable<PolicyEvent<TermsIn<Definition>>>,
    options: CheckOptions = {},
  ): Outcome<TermsIn<Definition>>[] {
    checkMany(options);
    return this.#checkAll(events, options);
  }

  #checkAll(events: Iterable<PolicyEvent>, options: CheckOptions): Outcome[] {
    const flags = this.#flags(options);
    const records = new Records();
    const outcomes: Outcome[] = [];
    for (const event of events) {
      try {
        records.add(event, flags);
      } catch (error) {
        this.#run(records, outcomes);
        outcomes.push({ error: toWeirError(error) });
      }
      if (records.size >= BATCH_SIZE) this.#run(records, outcomes);
    }
    this.#run(records, outcomes);
    if (options.withSubjects) for (const outcome of outcomes) if (!outcome.error) this.#decodeIds(outcome);
    return outcomes;
  }

  /** Does the work of `checkAll` on another thread. Batches run in the order of these calls, so the next need not wait for this one. */
  async checkAllAsync(
    events: readonly PolicyEvent<TermsIn<Definition>>[],
    options: CheckOptions = {},
  ): Promise<Outcome<TermsIn<Definition>>[]> {
    checkMany(options);
    const flags = this.#flags(options);
    const records = new Records();
    const refusals = Array.from(events, (event): Outcome | undefined => {
      try {
        records.add(event, flags);
        return undefined;
      } catch (error) {
        return { error: toWeirError(error) };
      }
    });
    const source = this.#source;
    const run = (): Promise<Replies> => this.#table.callEachAsync(POLICY, CHECK, source, records.take());
    const batch = this.#lastBatch.then(run, run);
    this.#lastBatch = batch;
    const replies = await batch;
    // This lets the next batch start while this one is read.
    await setImmediate();
    const outcomes: Outcome[] = [];
    addOutcomes(replies, outcomes);
    if (options.withSubjects) for (const outcome of outcomes) if (!outcome.error) this.#decodeIds(outcome);
    let next = 0;
    return refusals.map((refusal) => refusal ?? (outcomes[next++] as Outcome));
  }

  /** Returns a subject's counts and marks, as REDISRULE.SUBJECT does. */
  show<Name extends SubjectName<Definition>>(
    subject: Name,
    id: SubjectId,
    options: At = {},
  ): Subjects<Definition>[Name]["shown"] {
    return this.#ask("SUBJECT", this.#whom(subject, id), timeIn(options));
  }

  /** Sets a mark, as REDISRULE.MARK does. A duration of 0 lifts it. */
  mark<Name extends SubjectName<Definition>>(
    subject: Name,
    id: SubjectId,
    mark: Subjects<Definition>[Name]["mark"],
    duration: Duration | "0",
    options: At = {},
  ): void {
    const length = markDurationText(duration);
    this.#ask("MARK", [...this.#whom(subject, id), text(mark, "the mark"), length], timeIn(options));
  }

  /** Forgets a subject, as REDISRULE.FORGET does, and returns whether it had any state. */
  forget(subject: SubjectName<Definition>, id: SubjectId, options: At = {}): boolean {
    return this.#ask("FORGET", this.#whom(subject, id), timeIn(options));
  }

  /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
  setSecret(subject: string, id: SubjectId, name: string, value: JsonInput): void {
    const given = value === null ? [] : [typeof value === "string" ? value : stringify(value, "the secret")];
    this.#ask("SECRET", [...this.#whom(subject, id), text(name, "the secret's name"), ...given]);
  }

  /** Sets a secret by its key on a server, such as `login:{user:ada}:tier`. The policy's name in it is not looked at. */
  setSecretByKey(key: string, value: JsonInput): void {
    const [, subject, spelling = "", name = ""] = SECRET_KEY.exec(text(key, "the key")) ?? [];
    if (!subject) throw new ValidationError("a secret's key must have the form policy:{subject:id}:name");
    const id = decodeId(spelling, this.#fieldCount(subject));
    const wanted = this.#ask<string>("ID", [subject, id]);
    if (wanted !== spelling)
      throw new ValidationError(`no event would read that key: the subject's id is spelled ${JSON.stringify(wanted)}`);
    this.setSecret(subject, id, name, value);
  }

  #flags(options: CheckOptions): number {
    return flagsOf(options) | (this.#edition << EDITION_SHIFT);
  }

  #fieldCount(subject: string): number {
    this.#fieldCounts ??= new Map(this.describe().subjects.map(({ name, by }) => [name, by.length]));
    return this.#fieldCounts.get(subject) ?? 1;
  }

  #whom(subject: string, id: SubjectId): string[] {
    const spelled = subjectIdText(id, refuseIdPart);
    const count = this.#fieldCount(text(subject, "the subject"));
    if (count === 1 && Array.isArray(id) && id.length !== 1) throw new ValidationError("the subject's id has one part");
    return [subject, spelled];
  }

  #decodeIds({ subjects = {} }: Verdict): void {
    for (const name in subjects) {
      const id = subjects[name];
      if (id) subjects[name] = decodeId(id, this.#fieldCount(name));
    }
  }

  #run(records: Records, outcomes: Outcome[]): void {
    if (!records.size) return;
    addOutcomes(this.#table.callEach(POLICY, CHECK, this.#source, records.take()), outcomes);
  }

  #ask<T>(action: string, operands: string[], time?: Time): T {
    const record = new Records().add({ time, input: "" }, this.#flags({})).take();
    const rest = operands.map((operand) => Buffer.from(operand));
    const { results, errors } = this.#table.callEach(POLICY, Buffer.from(action), this.#source, ...rest, record);
    if (errors[0] !== undefined) throw toWeirError(errors[0]);
    return JSON.parse(results.slice(0, -1));
  }
}
