import { setImmediate } from "node:timers/promises";
import { markDurationText, subjectIdText } from "../commands/subject-arguments.js";
import { toWeirError, ValidationError } from "../core/errors.js";
import { stringify } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { policyText } from "../core/policy-text.js";
import { decodeId } from "../core/subject-id.js";
import { call, host } from "./host.js";
import { flagsOf, Records, timeOf } from "./records.js";
/** About this many bytes of events cross into the host at once. */
const BATCH_SIZE = 128 << 10;
const POLICY = Buffer.from("POLICY");
const CHECK = Buffer.from("CHECK");
/** A record's flags hold the edition from this bit up. */
const EDITION_SHIFT = 8;
/** An id has no brace, so the last pair holds the subject, whatever the policy's name is. */
const SECRET_KEY = /:\{(\w+):([^{}]*)\}:(\w+)$/;
const CHECK_OPTIONS = { withValues: true, withSubjects: true, dryRun: true };
const checkOne = optionCheck("a policy's check", {
    ...CHECK_OPTIONS,
    time: true,
    event: true,
    id: true,
});
const checkMany = optionCheck("checkAll or checkAllAsync", CHECK_OPTIONS);
const checkAt = optionCheck("show, mark or forget", { time: true });
const checkSweep = optionCheck("sweep", { time: true });
function timeIn(options) {
    checkAt(options);
    return options.time;
}
function text(value, what) {
    if (typeof value !== "string")
        throw new ValidationError(`${what} must be a string`);
    return value;
}
function refuseIdPart() {
    throw new ValidationError("a subject's id must be a string, a whole number or a list of them");
}
function addOutcomes({ results, errors }, outcomes) {
    const verdicts = JSON.parse(`[${results}0]`);
    const count = verdicts.length - 1 + Object.keys(errors).length;
    for (let number = 0, next = 0; number < count; number++) {
        const message = errors[number];
        outcomes.push(message === undefined ? verdicts[next++] : { error: toWeirError(message) });
    }
}
function checkedSource(source) {
    const bytes = Buffer.from(policyText(source));
    call("CHECK", bytes, "", "false", "policy");
    return bytes;
}
/** This is a policy with subjects of its own, which are freed with it. Only a type from `weir policy types` narrows its names. */
export class Policy {
    #source;
    /** Counts the calls of `replace`, so that the guest can tell one source from the next without reading it. */
    #edition = 0;
    #table;
    #lastBatch = Promise.resolve();
    #fieldCounts;
    /** Throws the error that REDISRULE.PUT would. A string is JSON, YAML, or what REDISRULE.GET gave for a confidential policy. */
    constructor(source) {
        this.#source = checkedSource(source);
        this.#table = new (host().Table)();
    }
    /** Counts the subjects, secrets and IDs that it holds. Those that have expired go as more events are recorded. */
    get size() {
        return this.#table.count();
    }
    /** Changes the policy and keeps its subjects, as REDISRULE.PUT does. It changes nothing if it throws. */
    replace(source) {
        this.#source = checkedSource(source);
        this.#edition++;
        this.#fieldCounts = undefined;
    }
    /** Drops at once all that has expired, which otherwise goes as more events are recorded. */
    sweep(options = {}) {
        checkSweep(options);
        this.#table.sweep(timeOf(options.time));
    }
    describe() {
        return this.#ask("DESCRIBE", []);
    }
    /** Lists what is accepted and is probably a mistake. Each starts with its place, such as `rules[1].if, column 6: `. */
    warnings() {
        return this.#ask("WARNINGS", []);
    }
    /** Decides an event, as REDISRULE.CHECK does. A string is taken for JSON text. */
    check(input, options = {}) {
        checkOne(options);
        const outcome = this.#checkAll([{ ...options, input }], options)[0];
        if (outcome.error)
            throw outcome.error;
        return outcome;
    }
    /** Returns an outcome for each event, in order. One that fails has an `error`, and changes nothing. */
    checkAll(events, options = {}) {
        checkMany(options);
        return this.#checkAll(events, options);
    }
    #checkAll(events, options) {
        const flags = this.#flags(options);
        const records = new Records();
        const outcomes = [];
        for (const event of events) {
            try {
                records.add(event, flags);
            }
            catch (error) {
                this.#run(records, outcomes);
                outcomes.push({ error: toWeirError(error) });
            }
            if (records.size >= BATCH_SIZE)
                this.#run(records, outcomes);
        }
        this.#run(records, outcomes);
        if (options.withSubjects)
            for (const outcome of outcomes)
                if (!outcome.error)
                    this.#decodeIds(outcome);
        return outcomes;
    }
    /** Does the work of `checkAll` on another thread. Batches run in the order of these calls, so the next need not wait for this one. */
    async checkAllAsync(events, options = {}) {
        checkMany(options);
        const flags = this.#flags(options);
        const records = new Records();
        const refusals = Array.from(events, (event) => {
            try {
                records.add(event, flags);
                return undefined;
            }
            catch (error) {
                return { error: toWeirError(error) };
            }
        });
        const source = this.#source;
        const run = () => this.#table.callEachAsync(POLICY, CHECK, source, records.take());
        const batch = this.#lastBatch.then(run, run);
        this.#lastBatch = batch;
        const replies = await batch;
        // This lets the next batch start while this one is read.
        await setImmediate();
        const outcomes = [];
        addOutcomes(replies, outcomes);
        if (options.withSubjects)
            for (const outcome of outcomes)
                if (!outcome.error)
                    this.#decodeIds(outcome);
        let next = 0;
        return refusals.map((refusal) => refusal ?? outcomes[next++]);
    }
    /** Returns a subject's counts and marks, as REDISRULE.SUBJECT does. */
    show(subject, id, options = {}) {
        return this.#ask("SUBJECT", this.#whom(subject, id), timeIn(options));
    }
    /** Sets a mark, as REDISRULE.MARK does. A duration of 0 lifts it. */
    mark(subject, id, mark, duration, options = {}) {
        const length = markDurationText(duration);
        this.#ask("MARK", [...this.#whom(subject, id), text(mark, "the mark"), length], timeIn(options));
    }
    /** Forgets a subject, as REDISRULE.FORGET does, and returns whether it had any state. */
    forget(subject, id, options = {}) {
        return this.#ask("FORGET", this.#whom(subject, id), timeIn(options));
    }
    /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
    setSecret(subject, id, name, value) {
        const given = value === null ? [] : [typeof value === "string" ? value : stringify(value, "the secret")];
        this.#ask("SECRET", [...this.#whom(subject, id), text(name, "the secret's name"), ...given]);
    }
    /** Sets a secret by its key on a server, such as `login:{user:ada}:tier`. The policy's name in it is not looked at. */
    setSecretByKey(key, value) {
        const [, subject, spelling = "", name = ""] = SECRET_KEY.exec(text(key, "the key")) ?? [];
        if (!subject)
            throw new ValidationError("a secret's key must have the form policy:{subject:id}:name");
        const id = decodeId(spelling, this.#fieldCount(subject));
        const wanted = this.#ask("ID", [subject, id]);
        if (wanted !== spelling)
            throw new ValidationError(`no event would read that key: the subject's id is spelled ${JSON.stringify(wanted)}`);
        this.setSecret(subject, id, name, value);
    }
    #flags(options) {
        return flagsOf(options) | (this.#edition << EDITION_SHIFT);
    }
    #fieldCount(subject) {
        this.#fieldCounts ??= new Map(this.describe().subjects.map(({ name, by }) => [name, by.length]));
        return this.#fieldCounts.get(subject) ?? 1;
    }
    #whom(subject, id) {
        const spelled = subjectIdText(id, refuseIdPart);
        const count = this.#fieldCount(text(subject, "the subject"));
        if (count === 1 && Array.isArray(id) && id.length !== 1)
            throw new ValidationError("the subject's id has one part");
        return [subject, spelled];
    }
    #decodeIds({ subjects = {} }) {
        for (const name in subjects) {
            const id = subjects[name];
            if (id)
                subjects[name] = decodeId(id, this.#fieldCount(name));
        }
    }
    #run(records, outcomes) {
        if (!records.size)
            return;
        addOutcomes(this.#table.callEach(POLICY, CHECK, this.#source, records.take()), outcomes);
    }
    #ask(action, operands, time) {
        const record = new Records().add({ time, input: "" }, this.#flags({})).take();
        const rest = operands.map((operand) => Buffer.from(operand));
        const { results, errors } = this.#table.callEach(POLICY, Buffer.from(action), this.#source, ...rest, record);
        if (errors[0] !== undefined)
            throw toWeirError(errors[0]);
        return JSON.parse(results.slice(0, -1));
    }
}
