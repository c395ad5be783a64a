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
  Monitor: () => Monitor
});
module.exports = __toCommonJS(stdin_exports);
var import_node_events = require("node:events");
var import_node_util = require("node:util");
var import_errors = require("../core/errors.js");
const COUNTS = {
  localHits: "Calls answered by the local tier",
  backendHits: "Calls answered by the backend",
  staleHits: "Hits that were past their TTL",
  misses: "Calls that found nothing",
  damaged: "Entries that failed their checks",
  loads: "Loaders that returned",
  loadErrors: "Loaders that threw",
  backendErrors: "Backend calls that failed"
};
class Monitor {
  events = new import_node_events.EventEmitter();
  stats = {
    localHits: 0,
    backendHits: 0,
    staleHits: 0,
    misses: 0,
    damaged: 0,
    loads: 0,
    loadErrors: 0,
    backendErrors: 0,
    breaker: "closed"
  };
  #warned = /* @__PURE__ */ new Set();
  /** A listener that fails harms neither the call nor the other listeners. */
  #tell(event, ...details) {
    const events = this.events;
    if (!events.listenerCount(event))
      return;
    for (const listener of events.rawListeners(event)) {
      try {
        const result = Reflect.apply(listener, events, details);
        if (import_node_util.types.isPromise(result))
          result.catch((error) => this.#warn(event, error));
      } catch (error) {
        this.#warn(event, error);
      }
    }
  }
  #warn(event, error) {
    if (this.#warned.has(event))
      return;
    this.#warned.add(event);
    process.emitWarning(`a listener for the cache's ${event} event threw: ${(0, import_errors.messageOf)(error)}`, "WeirWarning");
  }
  hit(key, tier, stale) {
    if (tier === "local")
      this.stats.localHits++;
    else
      this.stats.backendHits++;
    if (stale)
      this.stats.staleHits++;
    this.#tell("hit", key, tier, stale);
  }
  count(counter, event, ...details) {
    this.stats[counter]++;
    this.#tell(event, ...details);
  }
  breaker(state) {
    this.stats.breaker = state;
    this.#tell("breaker", state);
  }
  prometheus(name) {
    const label = `cache="${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
    const family = (metric, type, help, value) => `# HELP ${metric} ${help}.
# TYPE ${metric} ${type}
${metric}{${label}} ${value}
`;
    const counters = Object.entries(COUNTS).map(([counter, help]) => {
      const metric = `weir_cache_${counter.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}_total`;
      return family(metric, "counter", help, this.stats[counter]);
    });
    const state = ["closed", "half-open", "open"].indexOf(this.stats.breaker);
    return counters.join("") + family("weir_cache_breaker_state", "gauge", "0 closed, 1 half-open, 2 open", state);
  }
}
