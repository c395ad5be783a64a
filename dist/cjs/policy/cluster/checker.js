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
  Checker: () => Checker
});
module.exports = __toCommonJS(stdin_exports);
var import_lru_cache = require("lru-cache");
var import_policies = require("../../commands/policies.js");
var import_errors = require("../../core/errors.js");
var import_event_keys = require("./event-keys.js");
var import_gate = require("./gate.js");
var import_rounds = require("./rounds.js");
const RESUMABLE = { max: 1e3, ttl: 3e4 };
const NOWHERE = { push: () => {
}, pushKey: () => {
} };
class Checker {
  runner;
  fetched;
  /** Holds the attempts with an `id` whose round 2 got no reply. A retry that began afresh would be counted beside them. */
  #inDoubt = new import_lru_cache.LRUCache(RESUMABLE);
  #gate = new import_gate.Gate();
  constructor(runner, fetched) {
    this.runner = runner;
    this.fetched = fetched;
  }
  /** Makes one attempt, which records the event at most once. `input` is JSON text. */
  async check(input, options, { sending, onLoss }) {
    import_policies.policies.check.parseCommand(NOWHERE, "", "", options);
    const resumed = options.id === void 0 ? void 0 : await this.#resume(options.id, input, options, sending);
    const rounds = resumed ?? await this.fetched.use((copy) => this.#start(copy, input, options, sending), sending);
    return rounds.finish(sending, (error, lost) => {
      this.fetched.dropIfOutdated(rounds.event.copy, error);
      onLoss(error, lost);
    });
  }
  /** Goes on with an earlier attempt at the same event. It returns undefined if there is none that can go on. */
  async #resume(id, input, options, sending) {
    const earlier = this.#inDoubt.get(id);
    if (!earlier?.isFor(input, options))
      return void 0;
    this.#inDoubt.delete(id);
    try {
      return await this.#run(earlier, sending);
    } catch (error) {
      if (!earlier.event.copy.fallsBack(earlier.event.source, error))
        throw error;
      return void 0;
    }
  }
  async #start(copy, input, options, sending) {
    const startBy = (source2) => this.#decide({ copy, source: source2, input, options }, sending);
    const { source } = copy;
    try {
      return await startBy(source);
    } catch (error) {
      if (!copy.fallsBack(source, error))
        throw error;
      return startBy(copy.byText);
    }
  }
  async #decide(event, sending) {
    const run = (keys2) => this.#run(new import_rounds.Rounds(this.runner, this.#gate, event, keys2), sending);
    const { copy, source, input, options } = event;
    const keys = (0, import_event_keys.eventKeys)(source.name, copy.layout, input, options.id);
    try {
      if (keys)
        return await run(keys);
    } catch (error) {
      if ((0, import_errors.reasonOf)(error) !== "wrong-keys")
        throw error;
    }
    const naming = { event: options.event, id: options.id };
    return run(await copy.send(void 0, import_event_keys.listKeys, (text) => [source, input, { ...naming, ...text }], sending));
  }
  async #run(rounds, sending) {
    try {
      await rounds.decide(sending);
      return rounds;
    } catch (error) {
      const { id, dryRun } = rounds.event.options;
      if (rounds.isInDoubt && id !== void 0 && !dryRun && (error instanceof import_errors.UnavailableError || error instanceof import_errors.OverloadError))
        this.#inDoubt.set(id, rounds);
      throw error;
    }
  }
}
