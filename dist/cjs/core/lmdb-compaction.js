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
  compact: () => compact,
  compactedSize: () => compactedSize
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_lmdb_header = require("./lmdb-header.js");
var import_lmdb_packing = require("./lmdb-packing.js");
var import_lmdb_pages = require("./lmdb-pages.js");
const LOCK_TRANSACTION = 8;
function checked(file, snapshot) {
  const check = new import_lmdb_pages.PageCheck(file, snapshot);
  for (const [name, tree] of check.tables())
    if (tree)
      check.table(name, tree);
  return snapshot;
}
function compactedSize(file) {
  const newest = checked(file, (0, import_lmdb_header.readHeader)(file, false));
  return (import_lmdb_header.META_PAGES + (0, import_lmdb_packing.countPacked)(file, newest)) * newest.pageSize;
}
function compact(file, lock, outwait) {
  const original = (0, import_lmdb_header.readHeader)(file, false);
  const { pageSize, lastPage } = original;
  const [oldSize, newSize] = [(0, import_node_fs.fstatSync)(file).size, compactedSize(file)];
  let { transaction } = original;
  function commit(snapshot) {
    (0, import_node_fs.fdatasyncSync)(file);
    (0, import_lmdb_header.writeHeader)(file, { ...snapshot, transaction: ++transaction });
    const word = new DataView(new ArrayBuffer(8));
    (0, import_lmdb_header.setWord)(word, 0, transaction);
    (0, import_node_fs.writeSync)(lock, word, 0, word.byteLength, LOCK_TRANSACTION);
  }
  function adopt(snapshot) {
    commit(snapshot);
    outwait(transaction);
    commit(snapshot);
  }
  let aside;
  try {
    aside = checked(file, (0, import_lmdb_packing.pack)(file, original, Math.max(lastPage + 1, newSize / pageSize)));
    adopt(original);
  } catch (error) {
    (0, import_node_fs.ftruncateSync)(file, oldSize);
    throw error;
  }
  adopt(aside);
  const packed = checked(file, (0, import_lmdb_packing.pack)(file, aside, import_lmdb_header.META_PAGES));
  adopt({ ...packed, lastPage: aside.lastPage });
  adopt(packed);
  (0, import_node_fs.ftruncateSync)(file, newSize);
  (0, import_node_fs.fdatasyncSync)(file);
}
