// A persistent LRU on LMDB. Each operation is one transaction, so a killed process leaves it whole.

import { hash } from "node:crypto";
import { mkdirSync } from "node:fs";
import type { Database, RootDatabase } from "lmdb";
import { ValidationError } from "../../core/errors.js";
import { loadLmdb } from "../../core/lmdb.js";
import { checkBound } from "../policies/policy.js";
import type { Backend } from "./backend.js";

const FORMAT = 1;

export interface DiskEntry {
  key: string;
  value: Uint8Array;
  /** Unix milliseconds, or null for never. */
  expires: number | null;
}

export type End = "oldest" | "newest";

function openLmdb(path: string): RootDatabase {
  const lmdb = loadLmdb("the disk backend");
  mkdirSync(path, { recursive: true, mode: 0o700 });
  return lmdb.open({ path, noSubdir: false });
}

/** LMDB's keys are short. */
function idOf(key: string): string {
  return hash("sha256", key, "base64url");
}

function isLive(entry: DiskEntry | undefined): entry is DiskEntry {
  return entry !== undefined && (entry.expires === null || entry.expires > Date.now());
}

export class DiskLru implements Backend {
  readonly #root: RootDatabase;
  readonly #meta: Database<number, "format" | "capacity" | "size">;
  readonly #entries: Database<DiskEntry, string>;
  /** A higher rank is more recently used. */
  readonly #ranks: Database<number, string>;
  readonly #order: Database<string, number>;

  /** `capacity` counts entries. It is stored: without one, a folder keeps its own, and a new one has 10,000. */
  constructor(path: string, { capacity }: { capacity?: number } = {}) {
    if (capacity !== undefined) checkBound("capacity", capacity, Number.MAX_SAFE_INTEGER);
    this.#root = openLmdb(path);
    this.#meta = this.#root.openDB({ name: "meta" });
    if ((this.#meta.get("format") ?? FORMAT) !== FORMAT) {
      void this.#root.close();
      throw new ValidationError(`a newer Weir wrote the cache in ${path}`);
    }
    this.#entries = this.#root.openDB({ name: "entries" });
    this.#ranks = this.#root.openDB({ name: "ranks" });
    this.#order = this.#root.openDB({ name: "order" });
    this.#root.transactionSync(() => {
      this.#meta.putSync("format", FORMAT);
      this.#setCapacity(capacity ?? this.#meta.get("capacity") ?? 10_000);
    });
  }

  /** It counts entries that have expired and not yet been met. */
  get size(): number {
    return this.#meta.get("size") ?? 0;
  }

  get capacity(): number {
    return this.#meta.get("capacity") as number;
  }

  #idAt(end: End): string | undefined {
    const [first] = this.#order.getRange({ reverse: end === "newest", limit: 1 });
    return first?.value;
  }

  #promote(id: string): void {
    const [highest = 0] = this.#order.getKeys({ reverse: true, limit: 1 });
    const rank = this.#ranks.get(id);
    if (rank === highest) return;
    if (rank === undefined) this.#meta.putSync("size", this.size + 1);
    else this.#order.removeSync(rank);
    this.#order.putSync(highest + 1, id);
    this.#ranks.putSync(id, highest + 1);
  }

  #remove(id: string): void {
    const rank = this.#ranks.get(id);
    if (rank === undefined) return;
    this.#order.removeSync(rank);
    this.#ranks.removeSync(id);
    this.#entries.removeSync(id);
    this.#meta.putSync("size", this.size - 1);
  }

  #trim(): void {
    while (this.size > this.capacity) this.#remove(this.#idAt("oldest") as string);
  }

  #setCapacity(capacity: number): void {
    this.#meta.putSync("capacity", capacity);
    this.#trim();
  }

  #liveAt(end: End): DiskEntry | undefined {
    for (let id = this.#idAt(end); id !== undefined; id = this.#idAt(end)) {
      const entry = this.#entries.get(id);
      if (isLive(entry)) return entry;
      this.#remove(id);
    }
    return undefined;
  }

  /** Makes it the newest. */
  get(key: string): Promise<Uint8Array | undefined> {
    const id = idOf(key);
    return this.#root.transaction(() => {
      const entry = this.#entries.get(id);
      if (!isLive(entry)) return void this.#remove(id);
      this.#promote(id);
      return entry.value;
    });
  }

  async peek(key: string): Promise<Uint8Array | undefined> {
    const entry = this.#entries.get(idOf(key));
    return isLive(entry) ? entry.value : undefined;
  }

  set(key: string, value: Uint8Array, ttl?: number): Promise<void> {
    return this.import([{ key, value, expires: ttl === undefined ? null : Date.now() + ttl }]);
  }

  delete(key: string): Promise<void> {
    const id = idOf(key);
    return this.#root.transaction(() => this.#remove(id));
  }

  /** Stores the value only if there is none, makes the key last at least `ttl`, and returns what it holds. */
  claim(key: string, value: Uint8Array, ttl: number): Promise<Uint8Array> {
    const id = idOf(key);
    return this.#root.transaction(() => {
      const held = this.#entries.get(id);
      const entry = isLive(held) ? held : { key, value, expires: 0 };
      const expires = Date.now() + ttl;
      if (entry.expires !== null && entry.expires < expires) this.#entries.putSync(id, { ...entry, expires });
      this.#promote(id);
      this.#trim();
      return entry.value;
    });
  }

  /** Removes every entry, and keeps the capacity. */
  clear(): Promise<void> {
    return this.#root.childTransaction(() => {
      for (const table of [this.#entries, this.#ranks, this.#order]) table.clearSync();
      this.#meta.putSync("size", 0);
    });
  }

  peekAt(end: End): Promise<DiskEntry | undefined> {
    return this.#root.transaction(() => this.#liveAt(end));
  }

  pop(end: End): Promise<DiskEntry | undefined> {
    return this.#root.transaction(() => {
      const entry = this.#liveAt(end);
      if (entry) this.#remove(idOf(entry.key));
      return entry;
    });
  }

  async resize(capacity: number): Promise<void> {
    checkBound("capacity", capacity, Number.MAX_SAFE_INTEGER);
    await this.#root.transaction(() => this.#setCapacity(capacity));
  }

  /** The oldest first, so that `import` restores the order. */
  *export(): Generator<DiskEntry> {
    for (const { value: id } of this.#order.getRange()) {
      const entry = this.#entries.get(id);
      if (isLive(entry)) yield entry;
    }
  }

  /** All or none. */
  async import(entries: Iterable<DiskEntry>): Promise<void> {
    const checked = Array.from(entries, ({ key, value, expires }) => {
      if (typeof key !== "string" || !(value instanceof Uint8Array) || !(expires === null || Number.isFinite(expires)))
        throw new ValidationError("an entry has a string key, a Uint8Array value, and a time or null as expires");
      return { key, value, expires };
    });
    await this.#root.childTransaction(() => {
      for (const entry of checked) {
        const id = idOf(entry.key);
        this.#entries.putSync(id, entry);
        this.#promote(id);
      }
      this.#trim();
    });
  }

  close(): Promise<void> {
    return this.#root.close();
  }
}
