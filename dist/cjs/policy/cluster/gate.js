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
  Gate: () => Gate
});
module.exports = __toCommonJS(stdin_exports);
const MOST_AT_ONCE = 32;
class Gate {
  #byKey = /* @__PURE__ */ new Map();
  /** Takes a place with each subject. They are taken in the order of their keys, so no two events wait for each other. */
  async enter(keys) {
    const names = keys.map(String).sort();
    for (const name of names) {
      const turn = this.#take(name);
      if (turn)
        await turn;
    }
    return (metOutage) => {
      for (const name of names)
        this.#release(name, metOutage);
    };
  }
  #take(name) {
    const turnstile = this.#byKey.get(name) ?? { inside: 0 };
    this.#byKey.set(name, turnstile);
    if (turnstile.inside < MOST_AT_ONCE) {
      turnstile.inside++;
      return void 0;
    }
    return new Promise((admit) => {
      const waiter = { admit };
      if (turnstile.first && turnstile.last)
        turnstile.last.next = waiter;
      else
        turnstile.first = waiter;
      turnstile.last = waiter;
    });
  }
  #release(name, admitsAll) {
    const turnstile = this.#byKey.get(name);
    turnstile.inside--;
    while (turnstile.first && (admitsAll || turnstile.inside < MOST_AT_ONCE)) {
      turnstile.inside++;
      turnstile.first.admit();
      turnstile.first = turnstile.first.next;
    }
    if (!turnstile.inside)
      this.#byKey.delete(name);
  }
}
