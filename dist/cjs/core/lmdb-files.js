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
  LOCK_FILE: () => LOCK_FILE,
  identityOf: () => identityOf,
  keepLock: () => keepLock,
  openFiles: () => openFiles
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_node_path = require("node:path");
var import_node_worker_threads = require("node:worker_threads");
var import_errors = require("./errors.js");
var import_lmdb_header = require("./lmdb-header.js");
var import_lmdb_room = require("./lmdb-room.js");
const LOCK_FILE = "lock.mdb";
const LOCK_SIZE = 12 << 10;
const NEW_DATA_SIZE = 64 << 10;
const locks = /* @__PURE__ */ new Map();
function statFile(folder, name) {
  const path = (0, import_node_path.join)(folder, name);
  const stats = (0, import_node_fs.statSync)(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile())
    throw new import_lmdb_header.Damage(`its ${name} is not a file`);
  (0, import_node_fs.accessSync)(stats ? path : folder, import_node_fs.constants.R_OK | import_node_fs.constants.W_OK);
  return stats;
}
function prepareLock(folder) {
  const stats = statFile(folder, LOCK_FILE);
  if (stats?.blocks)
    return;
  (0, import_lmdb_room.tryRoom)(folder, 0, LOCK_SIZE, (zeros) => {
    try {
      (0, import_node_fs.linkSync)(zeros, (0, import_node_path.join)(folder, LOCK_FILE));
    } catch {
    }
  });
}
function openFiles(folder, mode) {
  const isNew = !statFile(folder, import_lmdb_header.DATA_FILE)?.size;
  prepareLock(folder);
  if (isNew)
    (0, import_lmdb_room.tryRoom)(folder, 0, NEW_DATA_SIZE);
  return (0, import_node_fs.openSync)((0, import_node_path.join)(folder, import_lmdb_header.DATA_FILE), import_node_fs.constants.O_RDWR | import_node_fs.constants.O_CREAT, mode);
}
function identityOf(file) {
  const { dev, ino } = typeof file === "number" ? (0, import_node_fs.fstatSync)(file, { bigint: true }) : (0, import_node_fs.statSync)(file, { bigint: true });
  return `${dev}:${ino}`;
}
function keepLock(folder, file) {
  if (!import_node_worker_threads.isMainThread)
    throw new import_errors.ValidationError("a folder can be compacted only from a process's main thread");
  if (identityOf((0, import_node_path.join)(folder, import_lmdb_header.DATA_FILE)) !== identityOf(file))
    throw new import_lmdb_header.Damage(`its ${import_lmdb_header.DATA_FILE} has been replaced`);
  const path = (0, import_node_path.join)(folder, LOCK_FILE);
  return locks.getOrInsertComputed(identityOf(path), () => (0, import_node_fs.openSync)(path, "r+"));
}
