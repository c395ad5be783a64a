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
  Storage: () => Storage,
  hasTags: () => hasTags,
  isDenial: () => isDenial,
  isFresh: () => isFresh,
  newEntry: () => newEntry
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_cockatiel = require("node:vm").runInThisContext("process").getBuiltinModule("node:module").createRequire(__filename)("cockatiel");
var import_deadline = require("../core/deadline.js");
var import_errors = require("../core/errors.js");
var import_backend = require("./backends/backend.js");
const TAG_MARGIN = 6e5;
const tokenOf = (bytes) => bytes ? Buffer.from(bytes).toString("base64url") : void 0;
function newEntry(value, stamps, { ttl, stale, jitter }) {
  return { value, stamps, ttl, stale, freshUntil: Date.now() + Math.ceil(ttl * (1 - jitter * Math.random())) };
}
function isFresh(entry) {
  return entry !== void 0 && Date.now() < entry.freshUntil;
}
function hasTags({ stamps }, tags) {
  if (tags.every((tag, index) => stamps[index]?.[0] === tag))
    return true;
  const held = new Set(stamps.map(([tag]) => tag));
  return tags.every((tag) => held.has(tag));
}
function isDenial(error) {
  return error instanceof import_errors.WeirError && error.code === "WEIR_DENIED";
}
const OUTAGES = (0, import_cockatiel.handleWhen)((error) => !isDenial(error) && !(error instanceof import_backend.TooLarge));
class Storage {
  backend;
  codec;
  local;
  monitor;
  settings;
  /** Holds a promise for each key, which settles once its last write has gone to the backend. */
  #unsent = /* @__PURE__ */ new Map();
  #breaker;
  #troubled = false;
  constructor(backend, codec, local, monitor, settings) {
    this.backend = backend;
    this.codec = codec;
    this.local = local;
    this.monitor = monitor;
    this.settings = settings;
    this.#breaker = (0, import_cockatiel.circuitBreaker)(OUTAGES, {
      halfOpenAfter: settings.pause,
      breaker: new import_cockatiel.ConsecutiveBreaker(settings.failures)
    });
    this.#breaker.onBreak(() => monitor.breaker("open"));
    this.#breaker.onHalfOpen(() => monitor.breaker("half-open"));
    this.#breaker.onReset(() => monitor.breaker("closed"));
  }
  /** Uses the backend, unless the breaker is open. */
  guarded(work, onLate) {
    const attempt = () => (0, import_deadline.within)(this.settings.deadline, work(this.backend), () => {
      onLate?.();
      this.backend.missedDeadline();
    });
    if (!this.#troubled)
      return attempt().catch((error) => this.#throughBreaker(() => Promise.reject(error), error));
    return this.#throughBreaker(attempt);
  }
  /** Uses the backend to tidy up in the background, so the breaker neither stops it nor learns from it. */
  unguarded(work) {
    return (0, import_deadline.inBackground)(this.settings.deadline, work(this.backend));
  }
  async #throughBreaker(attempt, failure) {
    this.#troubled = true;
    const result = await this.#breaker.execute(attempt).catch((error) => this.#fail(failure ?? error));
    this.#troubled = this.monitor.stats.breaker !== "closed";
    return result;
  }
  #fail(error) {
    if ((0, import_cockatiel.isBrokenCircuitError)(error))
      throw new import_errors.UnavailableError("the cache's backend keeps failing, and is being left alone");
    this.monitor.count("backendErrors", "backendError", error);
    throw error instanceof import_errors.WeirError ? error : new import_errors.UnavailableError((0, import_errors.messageOf)(error), { cause: error });
  }
  recall(key, now) {
    const held = this.local?.get(key, now);
    return ArrayBuffer.isView(held) ? this.codec.decode(key, held) : held;
  }
  async #stampsHold(backend, stamps) {
    const tokens = await Promise.all(stamps.map(([tag]) => backend.get(tag)));
    return stamps.every(([, token], index) => token === tokenOf(tokens[index]));
  }
  /** Reads a fresh or stale entry whose tags stand. */
  read(key) {
    const since = this.local?.clock ?? 0;
    return this.guarded(async (backend) => {
      const bytes = await backend.get(key);
      if (!bytes)
        return void 0;
      const entry = this.codec.decode(key, bytes);
      if (!entry)
        this.monitor.count("damaged", "damaged", key);
      if (!entry || !(Date.now() < entry.freshUntil + entry.stale))
        return void 0;
      if (entry.stamps.length && !await this.#stampsHold(backend, entry.stamps))
        return void 0;
      this.local?.put(key, entry, this.codec.seals ? bytes : void 0, since);
      return entry;
    });
  }
  /** Returns the tags' stamps. Call it before the value is made, so that a tag deleted meanwhile voids the entry. */
  async stamp(tags, life) {
    if (!tags.length)
      return [];
    const tokens = await this.guarded((backend) => Promise.all(tags.map((tag) => backend.claim(tag, (0, import_node_crypto.randomBytes)(12), life + TAG_MARGIN))));
    return tags.map((tag, index) => [tag, tokenOf(tokens[index])]);
  }
  /** The local tier hears before, so that it stops answering, and after, for reads that came between. */
  async #change(key, work) {
    const late = new AbortController();
    this.local?.changed(key);
    return this.guarded((backend) => work(backend, late.signal), () => late.abort()).finally(() => this.local?.changed(key));
  }
  /** A write that has to fetch its stamps is not passed by a later one of its key. */
  async #inOrder(key, stamps, send) {
    const earlier = this.#unsent.get(key);
    if (!earlier && !stamps)
      return send([]);
    const sent = Promise.allSettled([earlier, stamps]).then(async () => ({ done: send(await stamps ?? []) }));
    this.#unsent.set(key, sent);
    const { done } = await sent.finally(() => this.#unsent.get(key) === sent && this.#unsent.delete(key));
    return done;
  }
  encode(key, entry) {
    return { value: this.codec.encode(key, entry), ttl: Math.max(1, entry.freshUntil + entry.stale - Date.now()) };
  }
  write(key, content, lifetime) {
    const stamping = lifetime.tags.length ? this.stamp(lifetime.tags, lifetime.ttl + lifetime.stale) : void 0;
    return this.#inOrder(key, stamping, (stamps) => {
      const { value, ttl } = this.encode(key, newEntry(content, stamps, lifetime));
      return this.#change(key, (backend, signal) => backend.set(key, value, ttl, signal));
    });
  }
  /** Deletes an entry or a tag. */
  delete(key) {
    return this.#inOrder(key, void 0, () => this.#change(key, (backend, signal) => backend.delete(key, signal)));
  }
  /** Stores an entry under a lease. False if its key or a tag was deleted, or set, since the lease began. */
  commit(key, token, encoded, stamps) {
    return this.guarded(async (backend) => {
      const stored = await backend.leases.release(key, token, encoded);
      this.local?.changed(key);
      return stored && this.#stampsHold(backend, stamps);
    });
  }
}
