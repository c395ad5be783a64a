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
  EmbeddedPolicy: () => EmbeddedPolicy
});
module.exports = __toCommonJS(stdin_exports);
var import_rules = require("../commands/rules.js");
var import_subject_arguments = require("../commands/subject-arguments.js");
var import_errors = require("../core/errors.js");
const SWEEP_INTERVAL = 1e4;
const NOWHERE = { push() {
}, pushKey() {
} };
class EmbeddedPolicy {
  policy;
  settings;
  /** While this is set, every operation whose arguments could be sent fails as in an outage. */
  isAway = false;
  #version = 1;
  #isLocked = false;
  #sweptAt = Number.NEGATIVE_INFINITY;
  constructor(policy, settings) {
    this.policy = policy;
    this.settings = settings;
  }
  async check(input, options) {
    const at = this.#reach();
    if (!options.dryRun)
      this.#requireRoom(at);
    return this.policy.check(input, { ...options, ...at });
  }
  async show(subject, id) {
    return this.policy.show(subject, (0, import_subject_arguments.subjectIdText)(id), this.#reach());
  }
  async mark(subject, id, mark, duration) {
    const whom = (0, import_subject_arguments.subjectIdText)(id);
    const length = (0, import_subject_arguments.markDurationText)(duration);
    const at = this.#reach();
    const found = this.policy.show(subject, whom, at)[mark] === true;
    this.policy.mark(subject, whom, mark, length, at);
    return { found };
  }
  async forget(subject, id) {
    return { found: this.policy.forget(subject, (0, import_subject_arguments.subjectIdText)(id), this.#reach()) };
  }
  /** `confidential` changes nothing, since the policy never leaves the process. */
  async put(source, options) {
    import_rules.rules.put.parseCommand(NOWHERE, this.settings.name, source, { ...options, dialect: "policy" });
    const expected = Number(options?.ifVersion ?? this.#version);
    this.#reach();
    if (!Number.isInteger(expected) || expected < 0)
      throw new import_errors.ValidationError("ifVersion must be an integer of at least 0");
    if (this.#isLocked)
      throw (0, import_errors.toWeirError)(`ERR rule is locked: unlock ${JSON.stringify(this.settings.name)} first`);
    if (expected !== this.#version)
      throw (0, import_errors.toWeirError)(`ERR version conflict: the rule is at version ${this.#version}, not ${expected}`);
    this.policy.replace(source);
    this.#version++;
    this.#isLocked = Boolean(options?.locked);
  }
  /** Stands for sending a command: it throws in an outage, and otherwise gives the command's time. */
  #reach() {
    if (this.isAway)
      throw new import_errors.UnavailableError("an outage is being staged");
    return { time: this.settings.now() ?? Number.NaN };
  }
  /** Nothing is evicted to make room, as a flood of new subjects could then lift a lockout. */
  #requireRoom(at) {
    const { maxKeys } = this.settings;
    if (this.policy.size < maxKeys)
      return;
    if (!(Math.abs(Number(at.time) - this.#sweptAt) < SWEEP_INTERVAL)) {
      this.policy.sweep(at);
      this.#sweptAt = Number(at.time);
    }
    if (this.policy.size >= maxKeys)
      throw new import_errors.LimitError(`the guard is full: it holds maxKeys, which is ${maxKeys}`);
  }
}
