// This is the storage of `createDocuments({ folder })`: one table of LMDB.

import type { Database } from "lmdb";
import { type FolderLayout, LmdbFolder } from "../../core/lmdb.js";
import { same } from "./checked-storage.js";
import type { Change, Entry, Size, Storage } from "./storage.js";

export { DATA_FILE } from "../../core/lmdb-header.js";

const PAGE_BYTES = 1 << 20;
const LAYOUT: FolderLayout = {
  user: "a folder of documents",
  tables: ["documents"],
  mode: 0o600,
  // Smaller pages have no room for a key with the longest id.
  pageSize: 8192,
  flushesLater: false,
};

type Table = Database<Uint8Array, Uint8Array>;

/** Keeps a storage's keys in a folder. */
export class FolderStorage implements Storage {
  readonly #folder: LmdbFolder;
  readonly #table: Table;
  readonly #inBackground: boolean;

  constructor(folder: string, checkPages?: boolean, inBackground: boolean = false) {
    this.#inBackground = inBackground;
    this.#folder = new LmdbFolder(folder, LAYOUT, checkPages);
    this.#table = this.#folder.table("documents", { keyEncoding: "binary", encoding: "binary" });
  }

  #readLatest<T>(work: (table: Table) => T): T {
    return this.#folder.readLatest(() => work(this.#table));
  }

  async get(keys: readonly Uint8Array[]): Promise<(Uint8Array | undefined)[]> {
    return this.#readLatest((table) => keys.map((key) => table.getBinary(key)));
  }

  async range(start: Uint8Array, end: Uint8Array, limit: number): Promise<Entry[]> {
    return this.#readLatest((table) => {
      const entries: Entry[] = [];
      let size = 0;
      for (const { key, value } of table.getRange({ start, end, limit })) {
        entries.push([key, value]);
        size += value.length;
        if (size >= PAGE_BYTES) break;
      }
      return entries;
    });
  }

  async count(start: Uint8Array, end: Uint8Array): Promise<number> {
    return this.#readLatest((table) => table.getKeysCount({ start, end }));
  }

  write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean> {
    const table = this.#table;
    const work = (): boolean => {
      if (!expected.every(([key, value]) => same(table.getBinary(key), value))) return false;
      for (const [key, value] of changes)
        if (value) table.putSync(key, value);
        else table.removeSync(key);
      return true;
    };
    return this.#inBackground ? this.#folder.writeUnflushed(work) : this.#folder.write(work);
  }

  changeCount(): number | undefined {
    return this.#folder.changeCount();
  }

  flush(): Promise<void> {
    return this.#folder.flush();
  }

  compact(): Promise<void> {
    return this.#folder.compact();
  }

  async size(): Promise<Size> {
    return this.#folder.size();
  }

  close(): Promise<void> {
    return this.flush().finally(() => this.#folder.close());
  }
}
