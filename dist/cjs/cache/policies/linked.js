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
  LinkedPolicy: () => LinkedPolicy
});
module.exports = __toCommonJS(stdin_exports);
var import_interner = require("./interner.js");
var import_policy = require("./policy.js");
class LinkedPolicy {
  max;
  next;
  previous;
  #interner = new import_interner.Interner();
  #values = [];
  /** The head of list n is the extra handle `max + n`. */
  constructor(max, lists) {
    this.max = (0, import_policy.checkBound)("max", max);
    this.next = Int32Array.from({ length: max + lists }, (_, handle) => handle);
    this.previous = this.next.slice();
  }
  replaced(handle) {
    this.used(handle);
  }
  unlink(handle) {
    const before = this.previous[handle];
    const after = this.next[handle];
    this.next[before] = after;
    this.previous[after] = before;
  }
  linkAfter(before, handle) {
    const after = this.next[before];
    this.previous[handle] = before;
    this.next[handle] = after;
    this.next[before] = this.previous[after] = handle;
  }
  drop(handle) {
    this.unlink(handle);
    this.#values[handle] = void 0;
    this.#interner.release(handle);
  }
  find(key) {
    return this.#interner.handleOf(key);
  }
  get size() {
    return this.#interner.size;
  }
  get(key) {
    const handle = this.find(key);
    if (handle === void 0)
      return void 0;
    this.used(handle);
    return this.#values[handle];
  }
  peek(key) {
    const handle = this.find(key);
    return handle === void 0 ? void 0 : this.#values[handle];
  }
  has(key) {
    return this.find(key) !== void 0;
  }
  set(key, value) {
    let handle = this.find(key);
    if (handle === void 0) {
      if (this.size === this.max)
        this.drop(this.victim());
      handle = this.#interner.intern(key);
      this.added(handle, key);
    } else
      this.replaced(handle);
    this.#values[handle] = value;
  }
  delete(key) {
    const handle = this.find(key);
    if (handle !== void 0)
      this.drop(handle);
    return handle !== void 0;
  }
  clear() {
    for (let head = this.max; head < this.next.length; head++)
      while (this.next[head] !== head)
        this.drop(this.next[head]);
  }
}
