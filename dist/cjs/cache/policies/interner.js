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
  Interner: () => Interner
});
module.exports = __toCommonJS(stdin_exports);
class Interner {
  #handles = /* @__PURE__ */ new Map();
  #keys = [];
  #free = [];
  get size() {
    return this.#handles.size;
  }
  /** Handles stay below the most keys that were ever held at once. */
  intern(key) {
    let handle = this.#handles.get(key);
    if (handle === void 0) {
      handle = this.#free.pop() ?? this.#keys.length;
      this.#keys[handle] = key;
      this.#handles.set(key, handle);
    }
    return handle;
  }
  handleOf(key) {
    return this.#handles.get(key);
  }
  resolve(handle) {
    return this.#keys[handle];
  }
  release(handle) {
    const key = this.#keys[handle];
    if (this.#handles.get(key) !== handle)
      return false;
    this.#handles.delete(key);
    this.#keys[handle] = void 0;
    this.#free.push(handle);
    return true;
  }
  clear() {
    this.#handles.clear();
    this.#keys = [];
    this.#free = [];
  }
}
