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
var import_options = require("../../core/options.js");
var import_linked = require("./linked.js");
class Ttl extends import_linked.LinkedPolicy {
  lifetime;
  #ends = new Float64Array(this.max);
  constructor(max, lifetime) {
    super(max, 1);
    this.lifetime = lifetime;
  }
  #dropExpired() {
    const now = performance.now();
    for (let first = this.victim(); first < this.max && this.#ends[first] <= now; first = this.victim())
      this.drop(first);
  }
  victim() {
    return this.next[this.max];
  }
  added(handle) {
    this.#ends[handle] = performance.now() + this.lifetime;
    this.linkAfter(this.previous[this.max], handle);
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
