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
  ExpiringTable: () => ExpiringTable
});
module.exports = __toCommonJS(stdin_exports);
const WITNESSES = 1024;
const NEVER = 2 ** 63;
let stamps = 0n;
class ExpiringTable {
  stamp = ++stamps;
  #entries = /* @__PURE__ */ new Map();
  #writesLeft = WITNESSES;
  #earliest = NEVER;
  get size() {
    return this.#entries.size;
  }
  get(key, now) {
    const entry = this.#entries.get(key);
    return entry && entry.expiry >= now ? entry.value : void 0;
  }
  /** With no value, it deletes the key. */
  put(key, value, expiry, now) {
    if (value === void 0)
      this.#entries.delete(key);
    else {
      const entry = this.#entries.getOrInsert(key, { value, expiry });
      entry.value = value;
      entry.expiry = expiry;
    }
    if (expiry !== NEVER)
      this.#countWrite(now);
  }
  #countWrite(now) {
    if (this.#writesLeft <= WITNESSES)
      this.#earliest = Math.min(this.#earliest, now);
    if (!--this.#writesLeft)
      this.sweep(this.#earliest);
  }
  sweep(time) {
    for (const [key, { expiry }] of this.#entries)
      if (expiry < time)
        this.#entries.delete(key);
    this.#writesLeft = Math.max(this.#entries.size, WITNESSES);
    this.#earliest = NEVER;
  }
}
