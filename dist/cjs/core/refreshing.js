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
  Refreshing: () => Refreshing
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("./errors.js");
class Refreshing {
  fetch;
  freshFor;
  staleFor;
  #held;
  #fetching;
  #outageAt = -Infinity;
  constructor(fetch, freshFor, staleFor) {
    this.fetch = fetch;
    this.freshFor = freshFor;
    this.staleFor = staleFor;
  }
  /** Returns the value that is held, however old. */
  get last() {
    return this.#held?.value;
  }
  /** Returns the milliseconds since the latest fetch met an outage, or Infinity if it did not. */
  get sinceOutage() {
    return performance.now() - this.#outageAt;
  }
  async get() {
    const held = this.#held;
    const age = held ? performance.now() - held.at : 0;
    if (held && age < this.freshFor)
      return held.value;
    this.#fetching ??= this.#start();
    return held && age < this.freshFor + this.staleFor ? held.value : this.#fetching;
  }
  /** Forgets the value. A fetch that is under way is forgotten too, as it may bring the old value. */
  forget() {
    this.#held = this.#fetching = void 0;
  }
  #start() {
    const at = performance.now();
    const fetching = this.fetch();
    const settle = (held, outageAt = -Infinity) => {
      if (this.#fetching !== fetching)
        return;
      this.#held = held;
      this.#outageAt = outageAt;
      this.#fetching = void 0;
    };
    fetching.then((value) => settle({ value, at }), (error) => error instanceof import_errors.UnavailableError ? settle(this.#held, performance.now()) : settle(void 0));
    return fetching;
  }
}
