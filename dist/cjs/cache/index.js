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
  DiskLru: () => import_disk.DiskLru,
  Interner: () => import_interner.Interner,
  createCache: () => import_cache.createCache,
  keyvBackend: () => import_keyv.keyvBackend,
  lfu: () => import_lfu.lfu,
  lru: () => import_by_recency.lru,
  memoryBackend: () => import_memory.memoryBackend,
  redisBackend: () => import_redis.redisBackend,
  sized: () => import_by_recency.sized,
  tinyLfu: () => import_tiny_lfu.tinyLfu,
  ttl: () => import_ttl.ttl
});
module.exports = __toCommonJS(stdin_exports);
var import_disk = require("./backends/disk.js");
var import_keyv = require("./backends/keyv.js");
var import_memory = require("./backends/memory.js");
var import_redis = require("./backends/redis.js");
var import_cache = require("./cache.js");
var import_by_recency = require("./policies/by-recency.js");
var import_interner = require("./policies/interner.js");
var import_lfu = require("./policies/lfu.js");
var import_tiny_lfu = require("./policies/tiny-lfu.js");
var import_ttl = require("./policies/ttl.js");
