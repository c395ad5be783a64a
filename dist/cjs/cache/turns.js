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
  Turns: () => Turns
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_promises = require("node:timers/promises");
var import_lru_cache = require("lru-cache");
var import_names = require("./names.js");
var import_storage = require("./storage.js");
const FIRST_POLL = 5;
const LONGEST_POLL = 100;
const SIGN = { token: "waiting", ttl: 5 * LONGEST_POLL };
const COURTESY = 1e3;
const MOST_TAGS = 64;
const ignore = () => {
};
class Turns {
  storage;
  lease;
  #fruitless = new import_lru_cache.LRUCache({ max: 1e3, ttl: COURTESY });
  constructor(storage, lease) {
    this.storage = storage;
    this.lease = lease;
  }
  /** Takes a turn, or returns undefined if someone else has the lease. */
  async take(key, { tags, ttl, stale }) {
    const { storage } = this;
    const token = (0, import_node_crypto.randomUUID)();
    const isOurs = await storage.guarded(({ leases }) => leases.acquire(key, token, this.lease)).catch((error) => {
      storage.guarded(({ leases }) => leases.release(key, token)).catch(ignore);
      throw error;
    });
    if (!isOurs)
      return void 0;
    try {
      const [entry, stamps] = await Promise.all([storage.read(key), storage.stamp(tags, ttl + stale)]);
      if (!entry || (0, import_storage.hasTags)(entry, tags))
        return { token, entry, stamps };
      const others = entry.stamps.map(([tag]) => tag).filter((tag) => !tags.includes(tag));
      if (tags.length + others.length <= MOST_TAGS)
        stamps.push(...await storage.stamp(others, ttl + stale));
      return { token, entry: void 0, stamps };
    } catch (error) {
      void this.release(key, token);
      throw error;
    }
  }
  /** Waits for the lease, or for the entry that its holder stores. */
  async wait(key, lifetime) {
    const { storage } = this;
    const sign = (0, import_names.waitingKey)(key);
    const courteousUntil = this.#fruitless.has(key) ? performance.now() + COURTESY : 0;
    let hasSigned = false;
    try {
      for (let pause = FIRST_POLL; ; pause = Math.min(2 * pause, LONGEST_POLL)) {
        const isCourteous = performance.now() < courteousUntil;
        const turn = isCourteous && await this.#isHeld(sign) ? void 0 : await this.take(key, lifetime);
        if (turn)
          return turn;
        hasSigned ||= !isCourteous;
        await Promise.all([(0, import_promises.setTimeout)(pause), hasSigned && this.#hold(sign)]);
        const entry = await storage.read(key);
        if (entry && (0, import_storage.hasTags)(entry, lifetime.tags))
          return entry;
      }
    } finally {
      if (hasSigned)
        storage.guarded(({ leases }) => leases.release(sign, SIGN.token)).catch(ignore);
    }
  }
  async #hold(sign) {
    if (!await this.storage.guarded(({ leases }) => leases.acquire(sign, SIGN.token, SIGN.ttl)))
      await this.storage.guarded(({ leases }) => leases.extend(sign, SIGN.token, SIGN.ttl));
  }
  async #isHeld(sign) {
    const token = (0, import_node_crypto.randomUUID)();
    const isFree = await this.storage.guarded(({ leases }) => leases.acquire(sign, token, SIGN.ttl));
    if (isFree)
      await this.storage.guarded(({ leases }) => leases.release(sign, token));
    return !isFree;
  }
  /** Keeps the lease until the function that it returns is called. */
  keep(key, token) {
    const extend = () => this.storage.guarded(({ leases }) => leases.extend(key, token, this.lease)).catch(ignore);
    const extending = setInterval(extend, this.lease / 3).unref();
    return () => clearInterval(extending);
  }
  /** Notes that the key's load stored nothing. */
  cameToNothing(key) {
    this.#fruitless.set(key, true);
  }
  /** Others are waiting, so it tries whatever the breaker says, until the lease would have ended anyway. */
  async release(key, token) {
    const ends = performance.now() + this.lease;
    for (let pause = LONGEST_POLL / 2; performance.now() < ends; pause = Math.min(2 * pause, COURTESY)) {
      try {
        return void await this.storage.unguarded(({ leases }) => leases.release(key, token));
      } catch {
        await (0, import_promises.setTimeout)(pause, void 0, { ref: false });
      }
    }
  }
}
