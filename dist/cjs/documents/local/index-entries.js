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
  candidates: () => candidates,
  entriesOf: () => entriesOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_checked_storage = require("./checked-storage.js");
var import_engine = require("./engine.js");
var import_layout = require("./layout.js");
const HASH_SIZE = 16;
const UNLISTED = import_layout.NOTHING;
const IDS_HELD = 4096;
const LEAST_IDS = 16;
function spanOf({ space, secret }, value) {
  return import_layout.KeySpan.of(space, (0, import_node_crypto.createHmac)("sha256", Buffer.from(secret, "base64")).update(value).digest().subarray(0, HASH_SIZE));
}
function entriesOf(key, indexes, documents) {
  const entries = /* @__PURE__ */ new Map();
  if (!indexes.length || !documents.length)
    return entries;
  const paths = indexes.map(({ path }) => path);
  for (const [number, byPath] of (0, import_engine.valuesOf)(key, documents, paths).entries())
    for (const [at, values] of byPath.entries())
      for (const value of values ?? [UNLISTED]) {
        const entry = spanOf(indexes[at], value).keyOf(documents[number][0]);
        entries.set(entry.toString("latin1"), entry);
      }
  return entries;
}
async function refill(storage, run, size) {
  while (run.next && run.ids.length < size) {
    const page = await storage.range(run.span.range(run.next), size);
    const ids = page.map(([key]) => run.span.idOf(key));
    run.ids.push(...ids.map((id) => id.toString("latin1")));
    run.next = ids.length ? (0, import_checked_storage.after)(ids.at(-1)) : void 0;
  }
}
async function* candidates(storage, index, values) {
  let runs = [...values, UNLISTED].map((value) => ({ span: spanOf(index, value), ids: [], next: import_layout.NOTHING }));
  while (runs.length) {
    const size = Math.min(import_checked_storage.PAGE, Math.max(LEAST_IDS, Math.floor(IDS_HELD / runs.length)));
    for (const run of runs)
      await refill(storage, run, size);
    const [bound] = runs.flatMap(({ ids, next }) => next ? ids.slice(-1) : []).sort();
    const taken = runs.flatMap(({ ids }) => {
      const beyond = bound === void 0 ? -1 : ids.findIndex((id) => id > bound);
      return ids.splice(0, beyond < 0 ? ids.length : beyond);
    });
    runs = runs.filter(({ ids, next }) => next || ids.length);
    yield [...new Set(taken)].sort().map((id) => Buffer.from(id, "latin1"));
  }
}
