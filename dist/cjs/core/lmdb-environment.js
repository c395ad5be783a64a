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
var import_lmdb_compaction = require("./lmdb-compaction.js");
var import_lmdb_files = require("./lmdb-files.js");
var import_lmdb_header = require("./lmdb-header.js");
var import_lmdb_pages = require("./lmdb-pages.js");
const TABLES = ["documents", "meta", "entries", "ranks", "order"];
const BAD_LOCK = [-30793, -30794];
const UNFLUSHED = 1 | 2 | 65536;
const MAKING_TIME = 50;
const LONGEST_WAIT = 5e3;
const LONGEST_READ = 1e4;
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
function asReader(root, work) {
  const reader = root.useReadTransaction();
  try {
    return work();
  } finally {
    reader.done();
    root.resetReadTxn();
  }
}
function checkSnapshot(file, layout, checkPages) {
  const header = (0, import_lmdb_header.readHeader)(file, layout.flushesLater);
  const check = new import_lmdb_pages.PageCheck(file, header);
  const trees = check.tables();
  check.headerOrder(header.formerRoot);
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
  /** These are the writes of all of its users that have not ended. */
  writes = /* @__PURE__ */ new Set();
  /** While a compaction waits for earlier writes, later ones wait for this. */
  gate;
  /** Counts the writes that the library's own thread has yet to commit. */
  queued = 0;
  /** Says that the library flushes each commit itself, whatever the commit asks. */
  alwaysFlushes;
  users = 0;
  #path;
  #file;
  /** It is undefined if the file's layout is not known. */
  #pageSize;
  /** It writes nothing to a data file that fails a check. If it opens, it owns `file`, the data file's descriptor. */
  constructor(lmdb, path, file, layout, checkPages) {
    this.#path = path;
    this.alwaysFlushes = layout.flushesLater;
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
        asReader(root, () => checkSnapshot(file, layout, checkPages));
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
  writeSync(work, flushes = true) {
    this.root.resetReadTxn();
    return untilCurrent(() => this.root.transactionSync(() => {
      this.checkCurrent();
      return work();
    }, flushes ? void 0 : UNFLUSHED));
  }
  /** Gives the number of the last commit, at less cost if it is still `known`. */
  lastCommit(known) {
    const [file, pageSize] = [this.#file, this.#pageSize];
    if (!pageSize)
      return void 0;
    return known === void 0 || (0, import_lmdb_header.hasCommitAfter)(file, pageSize, known) ? (0, import_lmdb_header.lastTransaction)(file, pageSize) : known;
  }
  /** Returns whether a reader has a snapshot from before that commit. With `pid`, only that process's count. */
  hasReaderBefore(transaction, pid) {
    for (const [, owner, snapshot] of this.root.readerList().matchAll(/^ *(\d+) \w+ (\d+)$/gm))
      if (Number(snapshot) < transaction && (pid === void 0 || pid === Number(owner)))
        return true;
    return false;
  }
  flush() {
    const root = this.root;
    return new Promise((resolve, reject) => root.sync((error) => error ? reject(error) : resolve()));
  }
  /** Windows cannot cut a file that is mapped. */
  get #canCompact() {
    return this.#pageSize !== void 0 && process.platform !== "win32";
  }
  size() {
    const least = this.#canCompact ? asReader(this.root, () => (0, import_lmdb_compaction.compactedSize)(this.#file)) : Infinity;
    const bytes = (0, import_node_fs.fstatSync)(this.#file).size;
    return { bytes, reclaimable: Math.max(0, bytes - least) };
  }
  /** No write of this thread may be under way, or this would become a part of its transaction. */
  compact() {
    if (!this.#canCompact)
      throw new import_errors.ValidationError("a folder cannot be compacted on Windows, on a 32-bit system or with LMDB_DATA_V1");
    const lock = (0, import_lmdb_files.keepLock)(this.#path, this.#file);
    this.writeSync(() => (0, import_lmdb_compaction.compact)(this.#file, lock, (transaction) => this.#outwait(transaction)));
  }
  #outwait(transaction) {
    for (const began = performance.now(); this.hasReaderBefore(transaction); sleep(PAUSE)) {
      if (performance.now() > began + LONGEST_READ)
        throw new Error(`a reader has held it for ${LONGEST_READ / 1e3} s; try again when that has ended`);
      this.root.readerCheck();
    }
  }
  async close() {
    (0, import_node_fs.closeSync)(this.#file);
    await this.root.close();
  }
}
