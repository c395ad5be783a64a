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
  tinyLfu: () => tinyLfu
});
module.exports = __toCommonJS(stdin_exports);
var import_linked = require("./linked.js");
var import_policy = require("./policy.js");
const MULTIPLIERS = [2654435761, 2246822507, 3266489909, 668265263];
const MAX_COUNT = 15;
class Sketch {
  capacity;
  #counts;
  #shift;
  #sinceHalving = 0;
  constructor(capacity) {
    this.capacity = capacity;
    this.#shift = Math.clz32(16 * capacity);
    this.#counts = new Uint8Array(2 ** (32 - this.#shift));
  }
  estimate(hash) {
    let least = MAX_COUNT;
    for (const multiplier of MULTIPLIERS)
      least = Math.min(least, this.#counts[Math.imul(hash, multiplier) >>> this.#shift]);
    return least;
  }
  add(hash) {
    const counts = this.#counts;
    for (const multiplier of MULTIPLIERS) {
      const at = Math.imul(hash, multiplier) >>> this.#shift;
      counts[at] = Math.min(counts[at] + 1, MAX_COUNT);
    }
    if (++this.#sinceHalving < 10 * this.capacity)
      return;
    for (let at = 0; at < counts.length; at++)
      counts[at] = counts[at] >> 1;
    this.#sinceHalving = 0;
  }
}
const WINDOW = 0;
const PROBATION = 1;
const PROTECTED = 2;
class TinyLfu extends import_linked.LinkedPolicy {
  #sketch = new Sketch(this.max);
  #hashes = new Uint32Array(this.max);
  #lists = new Uint8Array(this.max);
  #lengths = [0, 0, 0];
  #windowSize = Math.ceil(this.max / 100);
  #protectedSize = Math.floor(0.8 * (this.max - this.#windowSize));
  #oldest(list) {
    return this.next[this.max + list];
  }
  #append(list, handle) {
    this.linkAfter(this.previous[this.max + list], handle);
    this.#lists[handle] = list;
    const length = ++this.#lengths[list];
    if (list === PROBATION || length <= (list === WINDOW ? this.#windowSize : this.#protectedSize))
      return;
    const overflow = this.#oldest(list);
    this.unlink(overflow);
    this.#append(PROBATION, overflow);
  }
  unlink(handle) {
    this.#lengths[this.#lists[handle]]--;
    super.unlink(handle);
  }
  victim() {
    const [candidate, resident] = [this.#oldest(WINDOW), this.#oldest(PROBATION)];
    if (candidate >= this.max || resident >= this.max)
      return Math.min(candidate, resident);
    const wanted = (handle) => this.#sketch.estimate(this.#hashes[handle]);
    return wanted(candidate) > wanted(resident) ? resident : candidate;
  }
  added(handle, key) {
    this.#hashes[handle] = (0, import_policy.hashOf)(`${key}`);
    this.#sketch.add(this.#hashes[handle]);
    this.#append(WINDOW, handle);
  }
  used(handle) {
    this.#sketch.add(this.#hashes[handle]);
    this.unlink(handle);
    this.#append(this.#lists[handle] === WINDOW ? WINDOW : PROTECTED, handle);
  }
}
const checkOptions = (0, import_policy.boundedCheck)("tinyLfu");
function tinyLfu(options) {
  checkOptions(options);
  return new TinyLfu(options.max, 3);
}
