"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  Policy: () => Policy
});
module.exports = __toCommonJS(stdin_exports);
var import_promises = require("node:timers/promises");
var import_subject_arguments = require("../commands/subject-arguments.js");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_options = require("../core/options.js");
var import_policy_text = require("../core/policy-text.js");
var import_subject_id = require("../core/subject-id.js");
var import_host = require("./host.js");
var import_records = require("./records.js");
const BATCH_SIZE = 128 << 10;
const POLICY = Buffer.from("POLICY");
const CHECK = Buffer.from("CHECK");
const EDITION_SHIFT = 8;
const SECRET_KEY = /:\{(\w+):([^{}]*)\}:(\w+)$/;
const CHECK_OPTIONS = { withValues: true, withSubjects: true, dryRun: true };
const checkOne = (0, import_options.optionCheck)("a policy's check", {
  ...CHECK_OPTIONS,
  time: true,
  event: true,
  id: true
});
const checkMany = (0, import_options.optionCheck)("checkAll or checkAllAsync", CHECK_OPTIONS);
const checkAt = (0, import_options.optionCheck)("show, mark or forget", { time: true });
const checkSweep = (0, import_options.optionCheck)("sweep", { time: true });
function timeIn(options) {
  checkAt(options);
  return options.time;
}
function text(value, what) {
  if (typeof value !== "string")
    throw new import_errors.ValidationError(`${what} must be a string`);
  return value;
}
function refuseIdPart() {
  throw new import_errors.ValidationError("a subject's id must be a string, a whole number or a list of them");
}
function addOutcomes({ results, errors }, outcomes) {
  const verdicts = JSON.parse(`[${results}0]`);
  const count = verdicts.length - 1 + Object.keys(errors).length;
  for (let number = 0, next = 0; number < count; number++) {
    const message = errors[number];
    outcomes.push(message === void 0 ? verdicts[next++] : { error: (0, import_errors.toWeirError)(message) });
  }
}
function checkedSource(source) {
  const bytes = Buffer.from((0, import_policy_text.policyText)(source));
  (0, import_host.call)("CHECK", bytes, "", "false", "policy");
  return bytes;
}
class Policy {
  #source;
  /** Counts the calls of `replace`, so that the guest can tell one source from the next without reading it. */
  #edition = 0;
  #table;
  #lastBatch = Promise.resolve();
  #fieldCounts;
  /** Throws the error that REDISRULE.PUT would. A string is JSON, YAML, or what REDISRULE.GET gave for a confidential policy. */
  constructor(source) {
    this.#source = checkedSource(source);
    this.#table = new ((0, import_host.host)()).Table();
  }
  /** Counts the subjects, secrets and IDs that it holds. Those that have expired go as more events are recorded. */
  get size() {
    return this.#table.count();
  }
  /** Changes the policy and keeps its subjects, as REDISRULE.PUT does. It changes nothing if it throws. */
  replace(source) {
    this.#source = checkedSource(source);
    this.#edition++;
    this.#fieldCounts = void 0;
  }
  /** Drops at once all that has expired, which otherwise goes as more events are recorded. */
  sweep(options = {}) {
    checkSweep(options);
    this.#table.sweep((0, import_records.timeOf)(options.time));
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
    const records = new import_records.Records();
    const outcomes = [];
    for (const event of events) {
      try {
        records.add(event, flags);
      } catch (error) {
        this.#run(records, outcomes);
        outcomes.push({ error: (0, import_errors.toWeirError)(error) });
      }
      if (records.size >= BATCH_SIZE)
        this.#run(records, outcomes);
    }
    this.#run(records, outcomes);
    if (options.withSubjects) {
      for (const outcome of outcomes)
        if (!outcome.error)
          this.#decodeIds(outcome);
    }
    return outcomes;
  }
  /** Does the work of `checkAll` on another thread. Batches run in the order of these calls, so the next need not wait for this one. */
  async checkAllAsync(events, options = {}) {
    checkMany(options);
    const flags = this.#flags(options);
    const records = new import_records.Records();
    const refusals = Array.from(events, (event) => {
      try {
        records.add(event, flags);
        return void 0;
      } catch (error) {
        return { error: (0, import_errors.toWeirError)(error) };
      }
    });
    const source = this.#source;
    const run = () => this.#table.callEachAsync(POLICY, CHECK, source, records.take());
    const batch = this.#lastBatch.then(run, run);
    this.#lastBatch = batch;
    const replies = await batch;
    await (0, import_promises.setImmediate)();
    const outcomes = [];
    addOutcomes(replies, outcomes);
    if (options.withSubjects) {
      for (const outcome of outcomes)
        if (!outcome.error)
          this.#decodeIds(outcome);
    }
    let next = 0;
    return refusals.map((refusal) => refusal ?? outcomes[next++]);
  }
  /** Returns a subject's counts and marks, as REDISRULE.SUBJECT does. */
  show(subject, id, options = {}) {
    return this.#ask("SUBJECT", this.#whom(subject, id), timeIn(options));
  }
  /** Sets a mark, as REDISRULE.MARK does. A duration of 0 lifts it. */
  mark(subject, id, mark, duration, options = {}) {
    const length = (0, import_subject_arguments.markDurationText)(duration);
    this.#ask("MARK", [...this.#whom(subject, id), text(mark, "the mark"), length], timeIn(options));
  }
  /** Forgets a subject, as REDISRULE.FORGET does, and returns whether it had any state. */
  forget(subject, id, options = {}) {
    return this.#ask("FORGET", this.#whom(subject, id), timeIn(options));
  }
  /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
  setSecret(subject, id, name, value) {
    const given = value === null ? [] : [typeof value === "string" ? value : (0, import_json.stringify)(value, "the secret")];
    this.#ask("SECRET", [...this.#whom(subject, id), text(name, "the secret's name"), ...given]);
  }
  /** Sets a secret by its key on a server, such as `login:{user:ada}:tier`. The policy's name in it is not looked at. */
  setSecretByKey(key, value) {
    const [, subject, spelling = "", name = ""] = SECRET_KEY.exec(text(key, "the key")) ?? [];
    if (!subject)
      throw new import_errors.ValidationError("a secret's key must have the form policy:{subject:id}:name");
    const id = (0, import_subject_id.decodeId)(spelling, this.#fieldCount(subject));
    const wanted = this.#ask("ID", [subject, id]);
    if (wanted !== spelling)
      throw new import_errors.ValidationError(`no event would read that key: the subject's id is spelled ${JSON.stringify(wanted)}`);
    this.setSecret(subject, id, name, value);
  }
  #flags(options) {
    return (0, import_records.flagsOf)(options) | this.#edition << EDITION_SHIFT;
  }
  #fieldCount(subject) {
    this.#fieldCounts ??= new Map(this.describe().subjects.map(({ name, by }) => [name, by.length]));
    return this.#fieldCounts.get(subject) ?? 1;
  }
  #whom(subject, id) {
    const spelled = (0, import_subject_arguments.subjectIdText)(id, refuseIdPart);
    const count = this.#fieldCount(text(subject, "the subject"));
    if (count === 1 && Array.isArray(id) && id.length !== 1)
      throw new import_errors.ValidationError("the subject's id has one part");
    return [subject, spelled];
  }
  #decodeIds({ subjects = {} }) {
    for (const name in subjects) {
      const id = subjects[name];
      if (id)
        subjects[name] = (0, import_subject_id.decodeId)(id, this.#fieldCount(name));
    }
  }
  #run(records, outcomes) {
    if (!records.size)
      return;
    addOutcomes(this.#table.callEach(POLICY, CHECK, this.#source, records.take()), outcomes);
  }
  #ask(action, operands, time) {
    const record = new import_records.Records().add({ time, input: "" }, this.#flags({})).take();
    const rest = operands.map((operand) => Buffer.from(operand));
    const { results, errors } = this.#table.callEach(POLICY, Buffer.from(action), this.#source, ...rest, record);
    if (errors[0] !== void 0)
      throw (0, import_errors.toWeirError)(errors[0]);
    return JSON.parse(results.slice(0, -1));
  }
}
