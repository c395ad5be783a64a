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
  lfu: () => lfu
});
module.exports = __toCommonJS(stdin_exports);
var import_linked = require("./linked.js");
var import_policy = require("./policy.js");
class Lfu extends import_linked.LinkedPolicy {
  #counts = new Float64Array(this.max + 1);
  /** Holds the newest entry for each count. */
  #lasts = /* @__PURE__ */ new Map();
  victim() {
    return this.next[this.max];
  }
  /** `fallback` is the entry to follow if no other has that count. */
  #place(handle, count, fallback) {
    this.linkAfter(this.#lasts.get(count) ?? fallback, handle);
    this.#counts[handle] = count;
    this.#lasts.set(count, handle);
  }
  added(handle) {
    this.#place(handle, 1, this.max);
  }
  used(handle) {
    const count = this.#counts[handle];
    const before = this.previous[handle];
    this.unlink(handle);
    this.#place(handle, count + 1, this.#lasts.get(count) ?? before);
  }
  unlink(handle) {
    const count = this.#counts[handle];
    const before = this.previous[handle];
    if (this.#lasts.get(count) === handle) {
      if (this.#counts[before] === count)
        this.#lasts.set(count, before);
      else
        this.#lasts.delete(count);
    }
    super.unlink(handle);
  }
}
const checkOptions = (0, import_policy.boundedCheck)("lfu");
function lfu(options) {
  checkOptions(options);
  return new Lfu(options.max, 1);
}
