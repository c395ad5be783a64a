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
  Heap: () => Heap
});
module.exports = __toCommonJS(stdin_exports);
class Heap {
  ranks;
  #handles = [];
  #places = /* @__PURE__ */ new Map();
  /** A handle's rank must not change while it is in the heap. */
  constructor(ranks) {
    this.ranks = ranks;
  }
  get first() {
    return this.#handles[0];
  }
  #rankAt(place) {
    const handle = this.#handles[place];
    return handle === void 0 ? Number.POSITIVE_INFINITY : this.ranks[handle];
  }
  #put(place, handle) {
    this.#handles[place] = handle;
    this.#places.set(handle, place);
  }
  /** Moves a gap up or down until the handle belongs in it. */
  #settle(gap, handle) {
    const rank = this.ranks[handle];
    for (; ; ) {
      const parent = gap - 1 >> 1;
      const child = 2 * gap + (this.#rankAt(2 * gap + 2) < this.#rankAt(2 * gap + 1) ? 2 : 1);
      const next = gap && this.#rankAt(parent) > rank ? parent : this.#rankAt(child) < rank ? child : gap;
      if (next === gap)
        break;
      this.#put(gap, this.#handles[next]);
      gap = next;
    }
    this.#put(gap, handle);
  }
  add(handle) {
    this.#settle(this.#handles.length, handle);
  }
  delete(handle) {
    const place = this.#places.get(handle);
    if (place === void 0)
      return;
    this.#places.delete(handle);
    const last = this.#handles.pop();
    if (last !== handle)
      this.#settle(place, last);
  }
}
