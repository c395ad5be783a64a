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
  ttl: () => ttl
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../../core/duration.js");
var import_errors = require("../../core/errors.js");
var import_options = require("../../core/options.js");
var import_heap = require("./heap.js");
var import_linked = require("./linked.js");
const checkSet = (0, import_options.optionCheck)("the ttl policy's set", { ttl: true });
class Ttl extends import_linked.LinkedPolicy {
  lifetime;
  #ends = new Float64Array(this.max);
  #others = new import_heap.Heap(this.#ends);
  /** This is the TTL of the entry that is being set. */
  #current = 0;
  constructor(max, lifetime) {
    super(max, 2);
    this.lifetime = lifetime;
  }
  #dropExpired() {
    const now = performance.now();
    for (let first = this.victim(); first < this.max && this.#ends[first] <= now; first = this.victim())
      this.drop(first);
  }
  victim() {
    const usual = this.next[this.max];
    const other = this.#others.first ?? usual;
    return usual < this.max && this.#ends[usual] <= this.#ends[other] ? usual : other;
  }
  added(handle) {
    this.#ends[handle] = performance.now() + this.#current;
    const isUsual = this.#current === this.lifetime;
    this.linkAfter(this.previous[isUsual ? this.max : this.max + 1], handle);
    if (!isUsual)
      this.#others.add(handle);
  }
  unlink(handle) {
    super.unlink(handle);
    this.#others.delete(handle);
  }
  used() {
  }
  replaced(handle) {
    this.unlink(handle);
    this.added(handle);
  }
  find(key) {
    this.#dropExpired();
    return super.find(key);
  }
  set(key, value, options) {
    if (options !== void 0 && typeof options !== "object")
      throw new import_errors.ValidationError('give the TTL of an entry as an option, such as { ttl: "10min" }');
    checkSet(options);
    this.#current = options?.ttl === void 0 ? this.lifetime : (0, import_duration.milliseconds)(options.ttl, "ttl");
    super.set(key, value);
  }
  get size() {
    this.#dropExpired();
    return super.size;
  }
}
const checkOptions = (0, import_options.optionCheck)("ttl", { max: true, ttl: true });
function ttl(options) {
  checkOptions(options);
  return new Ttl(options.max, (0, import_duration.milliseconds)(options.ttl, "ttl"));
}
