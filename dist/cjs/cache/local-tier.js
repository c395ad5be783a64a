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
  LocalTier: () => LocalTier
});
module.exports = __toCommonJS(stdin_exports);
var import_policy = require("./policies/policy.js");
const SLOTS = 1 << 14;
const slotOf = (key) => (0, import_policy.hashOf)(key) % SLOTS;
class LocalTier {
  entries;
  longest;
  isTag;
  /** Counts changes. Read it before asking the backend, and pass it to `put`. */
  clock = 0;
  #trustedSince = Number.POSITIVE_INFINITY;
  #changedAt = new Float64Array(SLOTS);
  /** The tags' times are kept apart from the keys', or every write would spoil the entries of some tag. */
  #tagChangedAt = new Float64Array(SLOTS);
  constructor(entries, longest, isTag) {
    this.entries = entries;
    this.longest = longest;
    this.isTag = isTag;
  }
  get active() {
    return this.#trustedSince <= this.clock;
  }
  connected(is) {
    this.entries.clear();
    this.#trustedSince = is ? ++this.clock : Number.POSITIVE_INFINITY;
  }
  changed(key) {
    (this.isTag(key) ? this.#tagChangedAt : this.#changedAt)[slotOf(key)] = ++this.clock;
    this.entries.delete(key);
  }
  get(key, now) {
    const held = this.entries.get(key);
    if (!held)
      return void 0;
    let sound = now < held.until;
    for (const slot of held.tagSlots)
      sound &&= this.#tagChangedAt[slot] <= held.since;
    if (!sound)
      this.entries.delete(key);
    return sound ? held.content : void 0;
  }
  put(key, entry, sealed, since) {
    if (since < this.#trustedSince || this.#changedAt[slotOf(key)] > since)
      return;
    this.entries.set(key, {
      // It keeps a copy, as a reply keeps the whole of its network buffer alive.
      content: sealed ? new Uint8Array(sealed) : entry,
      byteLength: entry.size + key.length,
      until: Math.min(entry.freshUntil + entry.stale, Date.now() + this.longest),
      since,
      tagSlots: entry.stamps.map(([tag]) => slotOf(tag))
    });
  }
}
