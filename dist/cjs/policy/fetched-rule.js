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
  FetchedRule: () => FetchedRule
});
module.exports = __toCommonJS(stdin_exports);
var import_deadline = require("../core/deadline.js");
var import_errors = require("../core/errors.js");
var import_refreshing = require("../core/refreshing.js");
const OVERLAP = 0.2;
const PATIENCE = 50;
class FetchedRule {
  runner;
  refresh;
  isSharded;
  #copy;
  constructor(runner, fetch, refresh, isSharded) {
    this.runner = runner;
    this.refresh = refresh;
    this.isSharded = isSharded;
    this.#copy = new import_refreshing.Refreshing(() => runner.timed(fetch), refresh * (1 - OVERLAP), refresh * OVERLAP);
  }
  /** Returns the copy that is held, however old it is. */
  get last() {
    return this.#copy.last;
  }
  /** Runs `work` with the copy, and once more with a new one if that was outdated. It must have counted nothing if it fails. */
  async use(work, { watch }) {
    const source = await watch.excusing(this.#get());
    try {
      return await work(source);
    } catch (error) {
      if (!this.dropIfOutdated(source, error))
        throw error;
      return work(await watch.excusing(this.#get()));
    }
  }
  /** Returns whether the error may mean that the copy's key has been retired, or that a policy has become confidential. */
  dropIfOutdated(source, error) {
    const reason = (0, import_errors.reasonOf)(error);
    const isOutdated = reason === "cannot-decrypt-rule" || reason === "policy-is-plain";
    if (isOutdated && this.#copy.last === source)
      this.#copy.forget();
    return isOutdated;
  }
  /** Returns a copy no older than `refresh`. If the rule's shard is away it returns the last one, as the others can still decide. */
  async #get() {
    const { deadline } = this.runner;
    const copy = this.#copy;
    if (!this.isSharded)
      return copy.get();
    const isAway = copy.last !== void 0 && copy.sinceOutage < this.refresh + deadline;
    try {
      return await (isAway ? (0, import_deadline.within)(Math.min(PATIENCE, deadline / 2), copy.get()) : copy.get());
    } catch (error) {
      if (error instanceof import_errors.UnavailableError && copy.last !== void 0)
        return copy.last;
      throw error;
    }
  }
}
