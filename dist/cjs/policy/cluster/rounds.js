"use strict";
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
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
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(
  // If the importer is in node compatibility mode or this is not an ESM
  // file that has been converted to a CommonJS file using a Babel-
  // compatible transform (i.e. "__esModule" has not been set), then set
  // "default" to the CommonJS "module.exports" for node compatibility.
  isNodeMode || !mod || !mod.__esModule ? __defProp(target, "default", { value: mod, enumerable: true }) : target,
  mod
));
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  Rounds: () => Rounds
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_promises = require("node:timers/promises");
var import_cluster_key_slot = __toESM(require("cluster-key-slot"));
var import_policies = require("../../commands/policies.js");
var import_adapter = require("../../connections/adapter.js");
var import_deadline = require("../../core/deadline.js");
var import_errors = require("../../core/errors.js");
var import_reply_code = require("../../core/reply-code.js");
const SETTLING = 5e3;
const LONGEST_PAUSE = 50;
const FOR_LOG = "log:";
function slotsOf({ id, subjects }) {
  const slots = /* @__PURE__ */ new Map();
  for (const each of id === null ? subjects : [{ key: id, secrets: [] }, ...subjects]) {
    if (!each)
      continue;
    const number = (0, import_cluster_key_slot.default)(each.key);
    const { keys = [], secrets = [] } = slots.get(number) ?? {};
    slots.set(number, { keys: [...keys, each.key], secrets: [...secrets, ...each.secrets] });
  }
  return slots;
}
function mayHaveRun(error) {
  const cause = error instanceof import_errors.UnavailableError ? error : error.cause;
  return cause instanceof import_errors.UnavailableError && !(0, import_adapter.wasTurnedAway)(cause) && !(0, import_adapter.neverLeft)(cause);
}
function tooLate() {
  return new import_errors.UnavailableError("the deadline passed before every shard had answered");
}
function untilAborted(work, signal) {
  return new Promise((resolve, reject) => {
    const abort = () => reject(tooLate());
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}
class Rounds {
  runner;
  gate;
  event;
  #ticket = (0, import_node_crypto.randomUUID)();
  #home;
  #others;
  /** This is the log's key, if that is not in the home. */
  #log;
  #views = [];
  #decided;
  #leave;
  /** Says that round 2 was sent, and got no reply. With an `id`, `decide` may be called again, and goes on from there. */
  isInDoubt = false;
  constructor(runner, gate, event, keys) {
    this.runner = runner;
    this.gate = gate;
    this.event = event;
    const slots = slotsOf(keys);
    const [home = { keys: [], secrets: [] }, ...others] = slots.values();
    this.#home = home;
    this.#others = others;
    if (keys.log === null)
      return;
    if (!slots.size || slots.get((0, import_cluster_key_slot.default)(keys.log)) === home)
      home.keys.push(keys.log);
    else
      this.#log = keys.log;
  }
  isFor(input, { event, dryRun, withValues }) {
    const own = this.event.options;
    return input === this.event.input && event === own.event && dryRun === own.dryRun && withValues === own.withValues;
  }
  /** Runs rounds 1 and 2. If it succeeds, `finish` must follow. */
  async decide(sending) {
    const { options } = this.event;
    if (!this.#others.length && !this.#log) {
      this.#decided = await this.#resolve({}, sending);
      return;
    }
    if (!options.dryRun && !this.isInDoubt)
      this.#leave = await sending.watch.excusing(this.gate.enter(this.#others.flatMap(({ keys }) => keys)));
    if (sending.abortSignal.aborted) {
      this.#leaveGate(false);
      throw tooLate();
    }
    sending.watch.persevere();
    const leaveInOutage = () => this.#leaveGate(true);
    sending.abortSignal.addEventListener("abort", leaveInOutage);
    try {
      this.#decided = await this.#reserveAndResolve(sending);
    } catch (error) {
      if (error instanceof import_errors.UnavailableError)
        leaveInOutage();
      if (!this.isInDoubt && !options.dryRun)
        await sending.watch.excusing(Promise.allSettled(this.#takeBack()));
      this.#leaveGate(false);
      throw error;
    } finally {
      sending.abortSignal.removeEventListener("abort", leaveInOutage);
    }
  }
  /**
   * Runs round 3, and gives the verdict. It throws if a shard refuses to record the verdict for a subject, as lockouts would
   * then never be set. Any other failure is only reported.
   */
  async finish({ watch }, onLoss) {
    const { outcome, ...verdict } = this.#decided;
    watch.end();
    if (outcome === void 0 || this.event.options.dryRun)
      return verdict;
    const log = outcome.startsWith(FOR_LOG) ? this.#log : void 0;
    const logged = log && this.#settle([log], outcome).catch((error) => onLoss(error, "log"));
    const results = await Promise.allSettled(this.#others.map(({ keys }) => this.#settle(keys, outcome)));
    const errors = results.flatMap((result) => result.status === "rejected" ? [result.reason] : []);
    this.#leaveGate(errors.some((error) => error instanceof import_errors.UnavailableError));
    await logged;
    const refusal = errors.find((error) => !(error instanceof import_errors.UnavailableError || error instanceof import_errors.OverloadError));
    if (refusal)
      throw refusal;
    if (errors.length)
      onLoss(errors[0], "subject");
    return verdict;
  }
  #leaveGate(metOutage) {
    this.#leave?.(metOutage);
    this.#leave = void 0;
  }
  async #reserveAndResolve(sending) {
    if (!this.isInDoubt)
      this.#views = this.#others.map((slot) => this.#reserve(slot, sending));
    const views = await untilAborted(Promise.all(this.#views), sending.abortSignal);
    if (sending.abortSignal.aborted)
      throw tooLate();
    try {
      return await this.#resolve({ ticket: this.#ticket, views }, sending);
    } catch (error) {
      this.isInDoubt ||= mayHaveRun(error);
      throw error;
    }
  }
  /** Takes the reservations back. Each call waits for its own reservation, which it must not overtake. */
  #takeBack() {
    return this.#views.map((view, i) => this.#settle(this.#others[i].keys, void 0, view.then(() => true, mayHaveRun)));
  }
  /** Settles one slot, and waits while Redis is answering. After that, the call goes on for a while with nobody waiting for it. */
  async #settle(keys, outcome, isNeeded) {
    const late = new AbortController();
    const settle = async ({ watch }) => {
      watch.persevere();
      if (isNeeded && !await watch.following(isNeeded))
        return;
      await this.#sendSettle(keys, outcome, { abortSignal: late.signal, watch });
    };
    let settling = Promise.resolve();
    try {
      await this.runner.timed((sending) => {
        settling = settle(sending);
        return settling;
      }, 0);
    } catch (error) {
      (0, import_deadline.inBackground)(SETTLING, settling).catch(() => late.abort());
      throw error;
    }
  }
  #reserve(slot, sending) {
    const { source, input, options } = this.event;
    const { event, dryRun } = options;
    const own = { event, dryRun, ...slot };
    return this.#send(slot, import_policies.policies.reserve, (text) => [source, input, this.#ticket, { ...own, ...text }], sending);
  }
  #resolve(reserved, sending) {
    const { source, input, options } = this.event;
    const own = { ...options, ...reserved, ...this.#home };
    return this.#send(this.#home, import_policies.policies.resolve, (text) => [source, input, { ...own, ...text }], sending);
  }
  /** Sends round 3 to one slot. A shard that does not know digests is given the text. That serves unless the outcome is sealed. */
  async #sendSettle(keys, outcome, sending) {
    const { copy, source, input, options } = this.event;
    const own = { event: options.event, outcome, keys };
    const sendBy = (form) => this.#send(own, import_policies.policies.settle, (text) => [form, input, this.#ticket, { ...own, ...text }], sending);
    try {
      await sendBy(source);
    } catch (error) {
      if (!copy.fallsBack(source, error))
        throw error;
      await sendBy(copy.byText);
    }
  }
  /** Sends a call until it has run. While a slot moves, a call with several keys is turned away unless all of them exist on one side. */
  async #send({ keys: [key] }, command, argsWith, sending) {
    for (let pause = 2; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        return await this.event.copy.send(key, command, argsWith, sending);
      } catch (error) {
        if (!(0, import_reply_code.hasReplyCode)(error, "TRYAGAIN"))
          throw error;
        await (0, import_promises.setTimeout)(pause);
        if (sending.abortSignal?.aborted)
          throw error;
      }
    }
  }
}
