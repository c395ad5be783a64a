"use strict";
const __original = new URL("../../core/lmdb-environment.js", require("node:url").pathToFileURL(__filename)).href;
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
  Behind: () => Behind,
  Environment: () => Environment,
  PAUSE: () => PAUSE,
  isPassing: () => isPassing,
  loadLmdb: () => loadLmdb
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_errors = require("./errors.js");
var import_lmdb_files = require("./lmdb-files.js");
var import_lmdb_header = require("./lmdb-header.js");
var import_lmdb_pages = require("./lmdb-pages.js");
const TABLES = ["documents", "meta", "entries", "ranks", "order"];
const BAD_LOCK = [-30793, -30794];
const MAKING_TIME = 50;
const LONGEST_WAIT = 5e3;
const PAUSE = 2;
class Behind extends Error {
  constructor() {
    super(`its ${import_lmdb_files.LOCK_FILE} is behind its ${import_lmdb_header.DATA_FILE}, until a process opens the folder afresh`);
  }
}
function isPassing(error, began) {
  return error instanceof Behind && performance.now() < began + LONGEST_WAIT;
}
function sleep(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
function untilCurrent(attempt) {
  for (const began = performance.now(); ; sleep(PAUSE))
    try {
      return attempt();
    } catch (error) {
      if (!isPassing(error, began))
        throw error;
    }
}
function loadLmdb(user) {
  try {
    return process.getBuiltinModule("node:module").createRequire(__original ?? __filename)("lmdb");
  } catch (cause) {
    throw new import_errors.ValidationError(`${user} needs the package lmdb; run npm install lmdb`, { cause });
  }
}
function hasKnownLayout({ nativeAddon }) {
  return /64|s390x/.test(process.arch) && nativeAddon.version.patch >= 90;
}
function checkHeader(file, flushesLater) {
  try {
    (0, import_lmdb_header.readHeader)(file, flushesLater);
  } catch {
    sleep(MAKING_TIME);
    (0, import_lmdb_header.readHeader)(file, flushesLater);
  }
}
function checkSnapshot(root, file, layout, checkPages) {
  const reader = root.useReadTransaction();
  try {
    const check = new import_lmdb_pages.PageCheck(file, (0, import_lmdb_header.readHeader)(file, layout.flushesLater));
    const trees = check.tables();
    check.headerOrder();
    const hasOthers = [...trees.keys()].some((name) => !TABLES.includes(name));
    if (hasOthers && !layout.tables.every((name) => trees.has(name)))
      throw new import_lmdb_header.Damage(`its ${import_lmdb_header.DATA_FILE} is damaged, or is another program's`);
    if (!checkPages)
      return;
    check.readAhead();
    for (const name of TABLES) {
      const tree = trees.get(name);
      if (tree)
        check.table(name, tree);
    }
    check.freeList();
  } finally {
    reader.done();
  }
}
function openRoot(lmdb, path, { pageSize, flushesLater }) {
  try {
    return lmdb.open({
      path,
      noSubdir: false,
      pageSize,
      ...flushesLater ? {} : { overlappingSync: false },
      // With it, each commit has a promise that nobody is given, and whose rejection would end the process.
      eventTurnBatching: false
    });
  } catch (cause) {
    if (!BAD_LOCK.includes(cause.code))
      throw cause;
    throw new import_lmdb_header.Damage(`its ${import_lmdb_files.LOCK_FILE} is damaged, and is renewed once no process has the folder open`, { cause });
  }
}
class Environment {
  root;
  tables = /* @__PURE__ */ new Map();
  users = 0;
  #file;
  /** It is undefined if the file's layout is not known. */
  #pageSize;
  /** It writes nothing to a data file that fails a check. If it opens, it owns `file`, the data file's descriptor. */
  constructor(lmdb, path, file, layout, checkPages) {
    this.#file = file;
    const isKnown = hasKnownLayout(lmdb);
    if (isKnown)
      checkHeader(file, layout.flushesLater);
    this.root = untilCurrent(() => {
      const root = openRoot(lmdb, path, layout);
      try {
        if (!isKnown)
          return root;
        this.#pageSize = (0, import_lmdb_header.readHeader)(file, layout.flushesLater)?.pageSize;
        root.transactionSync(() => this.checkCurrent(root));
        checkSnapshot(root, file, layout, checkPages);
        return root;
      } catch (error) {
        void root.close();
        throw error;
      }
    });
  }
  /** This is the first step of every transaction that writes. The library gives only the low 32 bits of its number. */
  checkCurrent(root = this.root) {
    if (this.#pageSize && (root.getWriteTxnId() | 0) !== ((0, import_lmdb_header.lastTransaction)(this.#file, this.#pageSize) + 1 | 0))
      throw new Behind();
  }
  writeSync(work) {
    return untilCurrent(() => this.root.transactionSync(() => {
      this.checkCurrent();
      return work();
    }));
  }
  async close() {
    (0, import_node_fs.closeSync)(this.#file);
    await this.root.close();
  }
}
