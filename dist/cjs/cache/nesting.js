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
  Nesting: () => Nesting
});
module.exports = __toCommonJS(stdin_exports);
var import_node_async_hooks = require("node:async_hooks");
var import_errors = require("../core/errors.js");
class Nesting {
  #runs = /* @__PURE__ */ new Map();
  #current = new import_node_async_hooks.AsyncLocalStorage();
  async run(key, loader) {
    const run = { awaited: /* @__PURE__ */ new Set() };
    this.#runs.set(key, run);
    try {
      return await this.#current.run(run, loader);
    } finally {
      if (this.#runs.get(key) === run)
        this.forget(key);
    }
  }
  /** No later call will wait for the key's running loader. */
  forget(key) {
    if (this.#runs.delete(key) && !this.#runs.size)
      this.#current.disable();
  }
  #leadsTo(start, goal) {
    const keys = /* @__PURE__ */ new Set([start]);
    for (const key of keys) {
      const run = this.#runs.get(key);
      if (run === goal)
        return true;
      for (const next of run?.awaited ?? [])
        keys.add(next.key);
    }
    return false;
  }
  async waitFor(key, load) {
    const run = this.#current.getStore();
    if (!run)
      return load();
    if (this.#leadsTo(key, run))
      throw new import_errors.ValidationError("a loader asked for a key whose load is waiting for that loader, which would never end");
    const wait = { key };
    run.awaited.add(wait);
    return load().finally(() => run.awaited.delete(wait));
  }
}
