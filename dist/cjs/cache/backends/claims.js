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
  localClaims: () => localClaims
});
module.exports = __toCommonJS(stdin_exports);
var import_names = require("../names.js");
const DAY = 864e5;
const NOTE_VERSION = 1;
const LONGEST_CLAIM = 5e3;
function noteOf(value, expires) {
  const head = Buffer.alloc(7, NOTE_VERSION);
  head.writeUIntBE(expires, 1, 6);
  return Buffer.concat([head, value]);
}
function expiryIn(note, value) {
  const bytes = Buffer.from(note ?? []);
  return bytes[0] === NOTE_VERSION && bytes.length > 7 && bytes.subarray(7).equals(value) ? bytes.readUIntBE(1, 6) : 0;
}
function localClaims(backend, longestTtl = Number.POSITIVE_INFINITY) {
  const pending = /* @__PURE__ */ new Map();
  async function settle(key, value, ttl, stands) {
    const [held, note] = await Promise.all([backend.get(key), backend.get((0, import_names.expiryKey)(key))]);
    const now = Date.now();
    if (held && expiryIn(note, held) >= now + Math.min(ttl, 0.95 * longestTtl))
      return held;
    const kept = held ?? value;
    const life = Math.min(Math.max(2 * ttl, DAY), longestTtl);
    if (!stands())
      return kept;
    await backend.set(key, kept, life);
    backend.set((0, import_names.expiryKey)(key), noteOf(kept, now + life), life).catch(() => {
    });
    return kept;
  }
  function claim(key, value, ttl) {
    const other = pending.get(key);
    if (other && performance.now() < other.began + LONGEST_CLAIM)
      return other.ttl >= ttl ? other.result : other.result.then(() => claim(key, value, ttl));
    const stands = () => pending.get(key)?.result === result;
    const result = settle(key, value, ttl, stands).finally(() => stands() && pending.delete(key));
    pending.set(key, { ttl, began: performance.now(), result });
    return result;
  }
  return { claim, cancel: (key) => pending.delete(key) };
}
