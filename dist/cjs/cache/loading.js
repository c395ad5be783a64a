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
  Loading: () => Loading
});
module.exports = __toCommonJS(stdin_exports);
var import_node_async_hooks = require("node:async_hooks");
var import_promises = require("node:timers/promises");
var import_cockatiel = require("node:vm").runInThisContext("process").getBuiltinModule("node:module").createRequire(__filename)("cockatiel");
var import_errors = require("../core/errors.js");
var import_nesting = require("./nesting.js");
var import_storage = require("./storage.js");
var import_turns = require("./turns.js");
const REFRESH_PAUSE = 500;
const MAX_WAITING = 1e4;
class Loading {
  storage;
  monitor;
  settings;
  #flights = /* @__PURE__ */ new Map();
  #refreshing = /* @__PURE__ */ new Map();
  #nesting = new import_nesting.Nesting();
  #turns;
  #bulkhead;
  #inBulkhead = new import_node_async_hooks.AsyncLocalStorage();
  constructor(storage, monitor, settings) {
    this.storage = storage;
    this.monitor = monitor;
    this.settings = settings;
    this.#bulkhead = (0, import_cockatiel.bulkhead)(settings.concurrency, MAX_WAITING);
    this.#turns = new import_turns.Turns(storage, settings.lease);
  }
  /** Later calls will not join the load that is under way. */
  forget(key) {
    this.#flights.delete(key);
    this.#refreshing.delete(key);
    this.#nesting.forget(key);
  }
  /** Loads a key. `unaided` is for a call that the backend has just failed. */
  load(key, loader, lifetime, unaided) {
    return this.#nesting.waitFor(key, async () => {
      const earlier = this.#flights.get(key);
      if (earlier) {
        const { value, overtaken } = await earlier.outcome;
        if (!overtaken && lifetime.tags.every((tag) => earlier.tags.includes(tag)))
          return value;
      }
      const flight = this.#flights.get(key) ?? this.#start(key, loader, lifetime, unaided && !earlier);
      return (await flight.outcome).value;
    });
  }
  #start(key, loader, lifetime, unaided) {
    const outcome = (unaided ? this.#alone(key, loader) : this.#shared(key, loader, lifetime)).finally(() => {
      if (this.#flights.get(key) === flight)
        this.#flights.delete(key);
    });
    const flight = { outcome, tags: lifetime.tags };
    this.#flights.set(key, flight);
    return flight;
  }
  /** Loads a stale entry again in the background or, with no loader, starts a fresh one's TTL again. */
  refresh(key, seen, loader, lifetime) {
    if (this.#refreshing.has(key))
      return;
    const place = /* @__PURE__ */ Symbol();
    this.#refreshing.set(key, place);
    const finish = () => this.#refreshing.get(key) === place && this.#refreshing.delete(key);
    const ends = seen.freshUntil + seen.stale;
    const pause = () => setTimeout(finish, Math.max(0, Math.min(REFRESH_PAUSE, ends - Date.now()))).unref();
    this.#refresh(key, ends, loader, lifetime).then((done) => done ? finish() : pause(), pause);
  }
  async #refresh(key, ends, loader, lifetime) {
    const turn = await this.#turns.take(key, lifetime);
    if (!turn)
      return false;
    const { entry, token } = turn;
    if (loader && !(0, import_storage.isFresh)(entry))
      await this.#fill(key, turn, () => this.#whileStale(key, entry, ends, loader), lifetime);
    else if (!loader && (0, import_storage.isFresh)(entry))
      await this.#renew(key, token, entry);
    else
      await this.#turns.release(key, token);
    return true;
  }
  /** Nobody would see a refresh hang, so it is given up when the stale value goes and callers need the lease. */
  async #whileStale(key, stale, ends, loader) {
    const done = new AbortController();
    const watch = async () => {
      for (let held = stale; held?.freshUntil === stale?.freshUntil && Date.now() < ends; ) {
        await (0, import_promises.setTimeout)(Math.min(this.settings.lease / 3, ends - Date.now()), void 0, {
          ref: false,
          signal: done.signal
        });
        held = await this.storage.read(key).catch(() => stale);
      }
      throw new import_errors.UnavailableError("a refresh was given up, as it outlasted the stale value");
    };
    return Promise.race([loader(), watch()]).finally(() => done.abort());
  }
  async #renew(key, token, entry) {
    try {
      const tags = entry.stamps.map(([tag]) => tag);
      await this.storage.stamp(tags, entry.ttl + entry.stale);
      const renewed = (0, import_storage.newEntry)(entry.value, entry.stamps, { ...entry, jitter: 0 });
      await this.storage.commit(key, token, this.storage.encode(key, renewed), []);
    } catch (error) {
      void this.#turns.release(key, token);
      throw error;
    }
  }
  async #shared(key, loader, lifetime) {
    const found = await this.#turns.wait(key, lifetime).catch(() => void 0);
    if (!found)
      return this.#alone(key, loader);
    if (!("token" in found))
      return { value: found.value };
    if (!found.entry)
      return this.#fill(key, found, loader, lifetime);
    void this.#turns.release(key, found.token);
    return { value: found.entry.value };
  }
  async #fill(key, { token, stamps }, loader, lifetime) {
    const stopKeeping = this.#turns.keep(key, token);
    let isStored;
    try {
      const value = await this.#run(key, loader);
      const encoded = this.storage.encode(key, (0, import_storage.newEntry)(value, stamps, lifetime));
      isStored = await this.storage.commit(key, token, encoded, stamps).catch(() => void 0);
      return { value, overtaken: isStored === false };
    } finally {
      stopKeeping();
      if (!isStored)
        this.#turns.cameToNothing(key);
      if (isStored === void 0)
        void this.#turns.release(key, token);
    }
  }
  /** With no backend to share the work, only a few loaders run at once. Nothing is stored, as nothing could fence it. */
  async #alone(key, loader) {
    if (this.#inBulkhead.getStore())
      return { value: await this.#run(key, loader) };
    try {
      return { value: await this.#bulkhead.execute(() => this.#inBulkhead.run(true, () => this.#run(key, loader))) };
    } catch (error) {
      throw (0, import_cockatiel.isBulkheadRejectedError)(error) ? new import_errors.UnavailableError(`${MAX_WAITING} loads are waiting already`) : error;
    } finally {
      if (this.#bulkhead.executionSlots === this.settings.concurrency)
        this.#inBulkhead.disable();
    }
  }
  async #run(key, loader) {
    const start = performance.now();
    try {
      const value = await this.#nesting.run(key, loader);
      this.monitor.count("loads", "load", key, performance.now() - start);
      return value;
    } catch (error) {
      this.monitor.count("loadErrors", "loadError", key, error);
      throw error;
    }
  }
}
