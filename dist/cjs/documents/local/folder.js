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
  DATA_FILE: () => import_lmdb_header.DATA_FILE,
  FolderStorage: () => FolderStorage
});
module.exports = __toCommonJS(stdin_exports);
var import_lmdb = require("../../core/lmdb.js");
var import_checked_storage = require("./checked-storage.js");
var import_lmdb_header = require("../../core/lmdb-header.js");
const PAGE_BYTES = 1 << 20;
const LAYOUT = {
  user: "a folder of documents",
  tables: ["documents"],
  mode: 384,
  // Smaller pages have no room for a key with the longest id.
  pageSize: 8192,
  flushesLater: false
};
class FolderStorage {
  #folder;
  #table;
  #inBackground;
  constructor(folder, checkPages, inBackground = false) {
    this.#inBackground = inBackground;
    this.#folder = new import_lmdb.LmdbFolder(folder, LAYOUT, checkPages);
    this.#table = this.#folder.table("documents", { keyEncoding: "binary", encoding: "binary" });
  }
  #readLatest(work) {
    return this.#folder.readLatest(() => work(this.#table));
  }
  async get(keys) {
    return this.#readLatest((table) => keys.map((key) => table.getBinary(key)));
  }
  async range(start, end, limit) {
    return this.#readLatest((table) => {
      const entries = [];
      let size = 0;
      for (const { key, value } of table.getRange({ start, end, limit })) {
        entries.push([key, value]);
        size += value.length;
        if (size >= PAGE_BYTES)
          break;
      }
      return entries;
    });
  }
  async count(start, end) {
    return this.#readLatest((table) => table.getKeysCount({ start, end }));
  }
  write(expected, changes) {
    const table = this.#table;
    const work = () => {
      if (!expected.every(([key, value]) => (0, import_checked_storage.same)(table.getBinary(key), value)))
        return false;
      for (const [key, value] of changes)
        if (value)
          table.putSync(key, value);
        else
          table.removeSync(key);
      return true;
    };
    return this.#inBackground ? this.#folder.writeUnflushed(work) : this.#folder.write(work);
  }
  changeCount() {
    return this.#folder.changeCount();
  }
  flush() {
    return this.#folder.flush();
  }
  compact() {
    return this.#folder.compact();
  }
  async size() {
    return this.#folder.size();
  }
  close() {
    return this.flush().finally(() => this.#folder.close());
  }
}
