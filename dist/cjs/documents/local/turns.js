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
  Turns: () => Turns
});
module.exports = __toCommonJS(stdin_exports);
class Turns {
  #last = /* @__PURE__ */ new Map();
  #barrier;
  /** Resolves when all that has been asked of those ids, or of any, is over. */
  settled(ids) {
    const pending = ids ? ids.map((id) => this.#last.get(id)) : this.#last.values();
    return Promise.all(/* @__PURE__ */ new Set([this.#barrier, ...pending]));
  }
  /** Returns whether all that has been asked of that id is over. */
  isSettled(id) {
    return !this.#barrier && !this.#last.has(id);
  }
  take(ids, work) {
    const result = this.settled(ids).then(work);
    const release = () => {
      for (const id of ids)
        if (this.#last.get(id) === over)
          this.#last.delete(id);
    };
    const over = result.then(release, release);
    for (const id of ids)
      this.#last.set(id, over);
    return result;
  }
  takeAll(work) {
    const result = this.settled().then(work);
    const release = () => {
      if (this.#barrier === over)
        this.#barrier = void 0;
    };
    const over = result.then(release, release);
    this.#barrier = over;
    return result;
  }
}
