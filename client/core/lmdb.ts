// This is a folder of LMDB whose faults are errors. Left to itself, the library ends the process on a full disk or a damaged file.

import { closeSync, mkdirSync, statSync } from "node:fs";
import { constants } from "node:os";
import { join, resolve } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import type { Database, DatabaseOptions, Key } from "lmdb";
import { messageOf, UnavailableError, ValidationError, WeirError } from "./errors.js";
import {
  Behind,
  Environment,
  type FolderLayout,
  isPassing,
  loadLmdb,
  PAUSE,
  type TableName,
} from "./lmdb-environment.js";
import { identityOf, openFiles } from "./lmdb-files.js";
import { DATA_FILE, Damage, LARGEST_PAGE } from "./lmdb-header.js";
import { shortageOf, tryRoom } from "./lmdb-room.js";

export type { FolderLayout };

/**
 * Holds the open environments by their data files' identities. Opening takes the writers' lock, which would never come
 * while a transaction of this thread is waiting to run.
 */
const environments = new Map<string, Environment>();

/** The library gives the reason for a failed commit as a second promise, which ends the process unless it is handled. */
async function reasonOf(error: unknown): Promise<unknown> {
  const { commitError } = (error ?? {}) as { commitError?: Promise<never> };
  return commitError ? Promise.race([commitError.catch((reason) => reason), setImmediate(error)]) : error;
}

/** Runs transactions on a folder, and turns its faults into errors. */
export class LmdbFolder {
  /** This is the folder as the user named it. */
  readonly #name: string;
  readonly #path: string;
  readonly #identity: string;
  readonly #environment: Environment;
  readonly #writes = new Set<Promise<unknown>>();
  /** These are the turns of the writes that must be tried again, which no later write may overtake. */
  readonly #delayed = new Set<number>();
  #turns = 0;
  /** This is the last commit that `changeCount` saw. */
  #lastCommit: number | undefined;
  /** Counts the reads that had an older snapshot than that, as a commit reaches its header before it reaches readers. */
  #lateReads = 0;
  /** This is the last flush that was asked for. Once one has failed, all that follow reject, as pages may have been lost. */
  #flushed: Promise<void> | undefined;
  #isFlushWaiting = false;
  #hasFailed = false;
  #closing: Promise<void> | undefined;

  constructor(folder: string, layout: FolderLayout, checkPages: boolean = true) {
    if (typeof checkPages !== "boolean") throw new ValidationError("checkPages must be true or false");
    const lmdb = loadLmdb(layout.user);
    this.#name = folder;
    this.#path = resolve(folder);
    let file: number | undefined;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      file = openFiles(this.#path, layout.mode);
      this.#identity = identityOf(file);
      const shared = environments.get(this.#identity);
      this.#environment = shared ?? new Environment(lmdb, this.#path, file, layout, checkPages);
      if (!shared) file = undefined;
    } catch (cause) {
      throw this.#explain("open", cause);
    } finally {
      if (file !== undefined) closeSync(file);
    }
    this.#environment.users++;
    environments.set(this.#identity, this.#environment);
  }

  /** LMDB reports a write that was cut short as a plain I/O error, so the disk is asked for the true cause. */
  #shortageOf(cause: unknown): string | undefined {
    if ((cause as { code?: unknown } | undefined)?.code !== constants.errno.EIO) return shortageOf(cause);
    try {
      tryRoom(this.#path, statSync(join(this.#path, DATA_FILE)).size, LARGEST_PAGE);
      return "the disk is full or failing";
    } catch (error) {
      return shortageOf(error);
    }
  }

  #explain(action: "open" | "read" | "write to" | "flush" | "compact", cause: unknown): WeirError {
    if (cause instanceof WeirError) return cause;
    const shortage = this.#shortageOf(cause);
    const isFile = action === "open" && (cause as NodeJS.ErrnoException).code === "EEXIST";
    const why = shortage ?? (isFile ? "it is a file" : messageOf(cause));
    const isLasting = cause instanceof Damage || (action === "open" && !shortage);
    const Kind = isLasting ? ValidationError : UnavailableError;
    return new Kind(`cannot ${action} the folder ${this.#name}: ${why}`, { cause });
  }

  /** Runs a transaction that is part of opening. If it fails, the folder is closed. */
  setUp<T>(work: () => T): T {
    try {
      return this.#environment.writeSync(work);
    } catch (cause) {
      const error = this.#explain("open", cause);
      void this.close();
      throw error;
    }
  }

  /** It is made if need be, as part of opening. */
  table<V, K extends Key>(name: TableName, options: DatabaseOptions = {}): Database<V, K> {
    const { root, tables } = this.#environment;
    const table = tables.get(name) ?? this.setUp(() => root.openDB({ ...options, name }));
    tables.set(name, table);
    return table as Database<V, K>;
  }

  #checkOpen(): void {
    if (this.#closing) throw new ValidationError(`the folder ${this.#name} is closed`);
  }

  read<T>(work: () => T): T {
    this.#checkOpen();
    try {
      return work();
    } catch (cause) {
      throw this.#explain("read", cause);
    }
  }

  /** The library keeps a snapshot for a while, which would hide another process's writes, and hold up its compaction. */
  readLatest<T>(work: () => T): T {
    const environment = this.#environment;
    return this.read(() => {
      environment.root.resetReadTxn();
      try {
        return work();
      } finally {
        if (this.#lastCommit && environment.hasReaderBefore(this.#lastCommit, process.pid)) this.#lateReads++;
        environment.root.resetReadTxn();
      }
    });
  }

  /** While it gives the same number, what `readLatest` has read since it first did is still so. */
  changeCount(): number | undefined {
    this.#lastCommit = this.read(() => this.#environment.lastCommit(this.#lastCommit));
    return this.#lastCommit && this.#lastCommit + this.#lateReads;
  }

  size(): { bytes: number; reclaimable: number } {
    return this.read(() => this.#environment.size());
  }

  async #commit<T>(work: () => T): Promise<T> {
    const [environment, delayed, turn] = [this.#environment, this.#delayed, this.#turns++];
    const attempt = (): T => {
      delayed.add(turn);
      environment.checkCurrent();
      for (const other of delayed) if (other < turn) throw new Behind();
      delayed.delete(turn);
      return work();
    };
    for (const began = performance.now(); ; await setTimeout(PAUSE))
      try {
        return await environment.root.childTransaction(attempt);
      } catch (error) {
        if (isPassing(error, began)) continue;
        delayed.delete(turn);
        this.#hasFailed = true;
        throw this.#explain("write to", await reasonOf(error));
      }
  }

  /** Runs work that `close` and any compaction wait for. */
  async #track<T>(work: () => Promise<T>): Promise<T> {
    this.#checkOpen();
    const [result, sets] = [work(), [this.#writes, this.#environment.writes]];
    for (const set of sets) set.add(result);
    return result.finally(() => {
      for (const set of sets) set.delete(result);
    });
  }

  /** Counts a transaction of the library's thread, until it ends. */
  #queued<T>(transaction: Promise<T>): Promise<T> {
    this.#environment.queued++;
    return transaction.finally(() => this.#environment.queued--);
  }

  #afterGate<T>(write: () => Promise<T>): Promise<T> {
    return this.#track(() => this.#environment.gate?.then(write) ?? write());
  }

  /** Writes that wait together share one commit. Each is a child of it, so one that throws leaves nothing. */
  write<T>(work: () => T): Promise<T> {
    return this.#afterGate(() => this.#queued(this.#commit(work)));
  }

  /** Resolves once it is committed, and flushes afterwards. It commits in this thread, as the library's waits for the disk. */
  writeUnflushed<T>(work: () => T): Promise<T> {
    const environment = this.#environment;
    return this.#afterGate(async () => {
      // A loop of writes must let each flush end, so that the next can start.
      await setImmediate();
      // It would become a part of a transaction that is under way, which could yet fail.
      if (environment.queued || environment.alwaysFlushes) return this.#queued(this.#commit(work));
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
  #flushSoon(): void {
    if (this.#isFlushWaiting) return;
    this.#isFlushWaiting = true;
    this.#flushed = Promise.resolve(this.#flushed).finally(() => {
      this.#isFlushWaiting = false;
      return this.#environment.flush();
    });
    this.#flushed.catch(() => {});
  }

  /** Resolves once every write that has resolved is on the disk. */
  async flush(): Promise<void> {
    await this.#flushed?.catch((cause) => Promise.reject(this.#explain("flush", cause)));
  }

  /** It waits for the writes that have been asked for, and then blocks the thread. */
  compact(): Promise<void> {
    const environment = this.#environment;
    return this.#track(async () => {
      const gate = Promise.allSettled(environment.writes);
      environment.gate = gate;
      await gate;
      if (environment.gate === gate) environment.gate = undefined;
      try {
        environment.compact();
      } catch (cause) {
        throw this.#explain("compact", cause);
      }
    });
  }

  /** Waits for the writes that have been asked for. */
  close(): Promise<void> {
    this.#closing ??= this.#release();
    return this.#closing;
  }

  async #release(): Promise<void> {
    if (this.#writes.size) await Promise.allSettled(this.#writes);
    if (this.#flushed) await this.#flushed.catch(() => {});
    // The library's close waits for the last commit's flush, which never comes if it failed. An empty one cannot fail.
    if (this.#hasFailed) await this.#queued(this.#environment.root.transaction(() => {}));
    if (--this.#environment.users) return;
    environments.delete(this.#identity);
    await this.#environment.close();
  }
}
