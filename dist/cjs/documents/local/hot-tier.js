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
  HotTier: () => HotTier,
  copyOf: () => copyOf
});
module.exports = __toCommonJS(stdin_exports);
const COST = { entry: 512, container: 64, member: 64, value: 32 };
const SLACK = 1 / 32;
function weigh(value) {
  if (typeof value === "string")
    return COST.value + 2 * value.length;
  if (typeof value !== "object" || !value)
    return COST.value;
  if (Array.isArray(value))
    return value.reduce((sum2, item) => sum2 + weigh(item), COST.container);
  let sum = COST.container;
  for (const [name, member] of Object.entries(value))
    sum += COST.member + weigh(name) + weigh(member);
  return sum;
}
function copyOf(value) {
  if (typeof value !== "object" || !value)
    return value;
  if (Array.isArray(value))
    return value.map(copyOf);
  const copy = { ...value };
  for (const name in copy)
    if (typeof copy[name] === "object" && Object.hasOwn(copy, name))
      copy[name] = copyOf(copy[name]);
  return copy;
}
class HotTier {
  #maxBytes;
  #collections = /* @__PURE__ */ new Map();
  #queue = /* @__PURE__ */ new Set();
  #bytes = 0;
  constructor(maxBytes) {
    this.#maxBytes = maxBytes;
  }
  get(key, id) {
    const hot = this.#collections.get(key)?.get(id);
    if (hot)
      hot.isUsed = true;
    return hot;
  }
  /** Keeps a document in place of any other with its id, unless it alone is over the bound. */
  set(entry) {
    const { key, id, stored, document, changeCount } = entry;
    const bytes = COST.entry + stored.length + weigh(id) + weigh(document);
    this.delete(key, id);
    if (bytes > this.#maxBytes)
      return;
    this.#makeRoom(bytes);
    const hot = { key, id, stored: new Uint8Array(stored), document, bytes, changeCount, isUsed: false };
    this.#collections.set(key, (this.#collections.get(key) ?? /* @__PURE__ */ new Map()).set(id, hot));
    this.#queue.add(hot);
    this.#bytes += bytes;
  }
  #makeRoom(bytes) {
    if (this.#bytes + bytes <= this.#maxBytes)
      return;
    for (const hot of this.#queue) {
      if (this.#bytes + bytes <= this.#maxBytes * (1 - SLACK))
        return;
      if (hot.isUsed) {
        hot.isUsed = false;
        this.#queue.delete(hot);
        this.#queue.add(hot);
      } else
        this.delete(hot.key, hot.id);
    }
  }
  delete(key, id) {
    const documents = this.#collections.get(key);
    const hot = documents?.get(id);
    if (!documents || !hot)
      return;
    documents.delete(id);
    this.#queue.delete(hot);
    this.#bytes -= hot.bytes;
  }
  clear() {
    this.#collections.clear();
    this.#queue.clear();
    this.#bytes = 0;
  }
}
