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
  memoryBackend: () => memoryBackend
});
module.exports = __toCommonJS(stdin_exports);
var import_lru_cache = require("lru-cache");
var import_options = require("../../core/options.js");
var import_policy = require("../policies/policy.js");
const checkOptions = (0, import_options.optionCheck)("memoryBackend", { maxSize: true });
function memoryBackend(options = {}) {
  checkOptions(options);
  const { maxSize = 64 << 20 } = options;
  const entries = new import_lru_cache.LRUCache({
    maxSize: (0, import_policy.checkBound)("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
    sizeCalculation: (value, key) => value.length + key.length + 200,
    ttlResolution: 0
  });
  const watchers = /* @__PURE__ */ new Set();
  const announce = (key) => {
    for (const watcher of watchers)
      watcher.changed(key);
  };
  return {
    get: async (key) => entries.get(key),
    async set(key, value, ttl) {
      entries.set(key, new Uint8Array(value), { ttl });
      announce(key);
    },
    async delete(key) {
      entries.delete(key);
      announce(key);
    },
    async claim(key, value, ttl) {
      const held = entries.get(key);
      const kept = held ?? new Uint8Array(value);
      if (!held || entries.getRemainingTTL(key) < ttl)
        entries.set(key, kept, { ttl });
      return kept;
    },
    watch(watcher) {
      watchers.add(watcher);
      watcher.connected(true);
      return () => watchers.delete(watcher);
    }
  };
}
