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
  LmdbFolder: () => LmdbFolder
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_node_os = require("node:os");
var import_node_path = require("node:path");
var import_promises = require("node:timers/promises");
var import_errors = require("./errors.js");
var import_lmdb_environment = require("./lmdb-environment.js");
var import_lmdb_files = require("./lmdb-files.js");
var import_lmdb_header = require("./lmdb-header.js");
var import_lmdb_room = require("./lmdb-room.js");
const environments = /* @__PURE__ */ new Map();
async function reasonOf(error) {
  const { commitError } = error ?? {};
  return commitError ? Promise.race([commitError.catch((reason) => reason), (0, import_promises.setImmediate)(error)]) : error;
}
class LmdbFolder {
  /** This is the folder as the user named it. */
  #name;
  #path;
  #identity;
  #environment;
  #writes = /* @__PURE__ */ new Set();
  /** These are the turns of the writes that must be tried again, which no later write may overtake. */
  #delayed = /* @__PURE__ */ new Set();
  #turns = 0;
  /** This is the last commit that `changeCount` saw. */
  #lastCommit;
  /** Counts the reads that had an older snapshot than that, as a commit reaches its header before it reaches readers. */
  #lateReads = 0;
  /** This is the last flush that was asked for. Once one has failed, all that follow reject, as pages may have been lost. */
  #flushed;
  #isFlushWaiting = false;
  #hasFailed = false;
  #closing;
  constructor(folder, layout, checkPages = true) {
    if (typeof checkPages !== "boolean")
      throw new import_errors.ValidationError("checkPages must be true or false");
    const lmdb = (0, import_lmdb_environment.loadLmdb)(layout.user);
    this.#name = folder;
    this.#path = (0, import_node_path.resolve)(folder);
    let file;
    try {
      (0, import_node_fs.mkdirSync)(folder, { recursive: true, mode: 448 });
      file = (0, import_lmdb_files.openFiles)(this.#path, layout.mode);
      this.#identity = (0, import_lmdb_files.identityOf)(file);
      const shared = environments.get(this.#identity);
      this.#environment = shared ?? new import_lmdb_environment.Environment(lmdb, this.#path, file, layout, checkPages);
      if (!shared)
        file = void 0;
    } catch (cause) {
      throw this.#explain("open", cause);
    } finally {
      if (file !== void 0)
        (0, import_node_fs.closeSync)(file);
    }
    this.#environment.users++;
    environments.set(this.#identity, this.#environment);
  }
  /** LMDB reports a write that was cut short as a plain I/O error, so the disk is asked for the true cause. */
  #shortageOf(cause) {
    if (cause?.code !== import_node_os.constants.errno.EIO)
      return (0, import_lmdb_room.shortageOf)(cause);
    try {
      (0, import_lmdb_room.tryRoom)(this.#path, (0, import_node_fs.statSync)((0, import_node_path.join)(this.#path, import_lmdb_header.DATA_FILE)).size, import_lmdb_header.LARGEST_PAGE);
      return "the disk is full or failing";
    } catch (error) {
      return (0, import_lmdb_room.shortageOf)(error);
    }
  }
  #explain(action, cause) {
    if (cause instanceof import_errors.WeirError)
      return cause;
    const shortage = this.#shortageOf(cause);
    const isFile = action === "open" && cause.code === "EEXIST";
    const why = shortage ?? (isFile ? "it is a file" : (0, import_errors.messageOf)(cause));
    const isLasting = cause instanceof import_lmdb_header.Damage || action === "open" && !shortage;
    const Kind = isLasting ? import_errors.ValidationError : import_errors.UnavailableError;
    return new Kind(`cannot ${action} the folder ${this.#name}: ${why}`, { cause });
  }
  /** Runs a transaction that is part of opening. If it fails, the folder is closed. */
  setUp(work) {
    try {
      return this.#environment.writeSync(work);
    } catch (cause) {
      const error = this.#explain("open", cause);
      void this.close();
      throw error;
    }
  }
  /** It is made if need be, as part of opening. */
  table(name, options = {}) {
    const { root, tables } = this.#environment;
    const table = tables.get(name) ?? this.setUp(() => root.openDB({ ...options, name }));
    tables.set(name, table);
    return table;
  }
  #checkOpen() {
    if (this.#closing)
      throw new import_errors.ValidationError(`the folder ${this.#name} is closed`);
  }
  read(work) {
    this.#checkOpen();
    try {
      return work();
    } catch (cause) {
      throw this.#explain("read", cause);
    }
  }
  /** The library keeps a snapshot for a while, which would hide another process's writes, and hold up its compaction. */
  readLatest(work) {
    const environment = this.#environment;
    return this.read(() => {
      environment.root.resetReadTxn();
      try {
        return work();
      } finally {
        if (this.#lastCommit && environment.hasReaderBefore(this.#lastCommit, process.pid))
          this.#lateReads++;
        environment.root.resetReadTxn();
      }
    });
  }
  /** While it gives the same number, what `readLatest` has read since it first did is still so. */
  changeCount() {
    this.#lastCommit = this.read(() => this.#environment.lastCommit(this.#lastCommit));
    return this.#lastCommit && this.#lastCommit + this.#lateReads;
  }
  size() {
    return this.read(() => this.#environment.size());
  }
  async #commit(work) {
    const [environment, delayed, turn] = [this.#environment, this.#delayed, this.#turns++];
    const attempt = () => {
      delayed.add(turn);
      environment.checkCurrent();
      for (const other of delayed)
        if (other < turn)
          throw new import_lmdb_environment.Behind();
      delayed.delete(turn);
      return work();
    };
    for (const began = performance.now(); ; await (0, import_promises.setTimeout)(import_lmdb_environment.PAUSE))
      try {
        return await environment.root.childTransaction(attempt);
      } catch (error) {
        if ((0, import_lmdb_environment.isPassing)(error, began))
          continue;
        delayed.delete(turn);
        this.#hasFailed = true;
        throw this.#explain("write to", await reasonOf(error));
      }
  }
  /** Runs work that `close` and any compaction wait for. */
  async #track(work) {
    this.#checkOpen();
    const [result, sets] = [work(), [this.#writes, this.#environment.writes]];
    for (const set of sets)
      set.add(result);
    return result.finally(() => {
      for (const set of sets)
        set.delete(result);
    });
  }
  /** Counts a transaction of the library's thread, until it ends. */
  #queued(transaction) {
    this.#environment.queued++;
    return transaction.finally(() => this.#environment.queued--);
  }
  #afterGate(write) {
    return this.#track(() => this.#environment.gate?.then(write) ?? write());
  }
  /** Writes that wait together share one commit. Each is a child of it, so one that throws leaves nothing. */
  write(work) {
    return this.#afterGate(() => this.#queued(this.#commit(work)));
  }
  /** Resolves once it is committed, and flushes afterwards. It commits in this thread, as the library's waits for the disk. */
  writeUnflushed(work) {
    const environment = this.#environment;
    return this.#afterGate(async () => {
      await (0, import_promises.setImmediate)();
      if (environment.queued || environment.alwaysFlushes)
        return this.#queued(this.#commit(work));
      try {
        const result = environment.writeSync(work, false);
        this.#flushSoon();
        return result;
      } catch (cause) {
        throw this.#explain("write to", cause);
      }
    });
  }
  /** At most one flush runs, and one waits behind it. */
  #flushSoon() {
    if (this.#isFlushWaiting)
      return;
    this.#isFlushWaiting = true;
    this.#flushed = Promise.resolve(this.#flushed).finally(() => {
      this.#isFlushWaiting = false;
      return this.#environment.flush();
    });
    this.#flushed.catch(() => {
    });
  }
  /** Resolves once every write that has resolved is on the disk. */
  async flush() {
    await this.#flushed?.catch((cause) => Promise.reject(this.#explain("flush", cause)));
  }
  /** It waits for the writes that have been asked for, and then blocks the thread. */
  compact() {
    const environment = this.#environment;
    return this.#track(async () => {
      const gate = Promise.allSettled(environment.writes);
      environment.gate = gate;
      await gate;
      if (environment.gate === gate)
        environment.gate = void 0;
      try {
        environment.compact();
      } catch (cause) {
        throw this.#explain("compact", cause);
      }
    });
  }
  /** Waits for the writes that have been asked for. */
  close() {
    this.#closing ??= this.#release();
    return this.#closing;
  }
  async #release() {
    if (this.#writes.size)
      await Promise.allSettled(this.#writes);
    if (this.#flushed)
      await this.#flushed.catch(() => {
      });
    if (this.#hasFailed)
      await this.#queued(this.#environment.root.transaction(() => {
      }));
    if (--this.#environment.users)
      return;
    environments.delete(this.#identity);
    await this.#environment.close();
  }
}
