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
  cacheImports: () => cacheImports,
  clearCache: () => clearCache
});
module.exports = __toCommonJS(stdin_exports);
var import_texts = require("./texts.js");
const MAX_BYTES = 52 << 20;
const ENTRY_OVERHEAD = 256;
const entries = /* @__PURE__ */ new Map();
let bytes = 0;
function clearCache() {
  entries.clear();
  bytes = 0;
}
function nameOf(kind, key) {
  return `${kind} ${(0, import_texts.stringOf)((0, import_texts.textAt)(key), "latin1")}`;
}
const cacheImports = {
  cache_get(kind, key) {
    const value = entries.get(nameOf(kind, key));
    return value ? (0, import_texts.addText)((0, import_texts.textOf)(value)) : import_texts.NO_TEXT;
  },
  cache_put(kind, key, value) {
    const size = ENTRY_OVERHEAD + (0, import_texts.textAt)(key).length + (0, import_texts.textAt)(value).length;
    if (size > MAX_BYTES / 2)
      return;
    if (bytes + size > MAX_BYTES)
      clearCache();
    entries.set(nameOf(kind, key), Buffer.from((0, import_texts.viewOf)((0, import_texts.textAt)(value))));
    bytes += size;
  },
  cache_report() {
  }
};
