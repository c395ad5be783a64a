import { ValidationError } from "../../core/errors.js";
import { CheckedStorage, PAGE } from "./checked-storage.js";
import { FolderStorage } from "./folder.js";
import { HotTier } from "./hot-tier.js";
import { collectionOf, HEADS } from "./layout.js";
import { LocalStore } from "./local-store.js";
import { PLAINTEXT, type SealingOptions, sealingOf } from "./sealing.js";
import type { Size, Storage } from "./storage.js";
import { Vault } from "./vault.js";

/** These are the options for documents with no server. */
export type LocalOptions = ({ folder: string; storage?: undefined } | { storage: Storage; folder?: undefined }) &
  SealingOptions & {
    /** Says whether queries that keep testing a path make an index on it. By default they do. */
    autoIndex?: boolean;
    /** Says whether opening a folder checks its pages for damage, which takes longer the larger it is. By default it does. */
    checkPages?: boolean;
    /** Keeps documents that have been read in memory, up to about this many bytes. By default none are kept. */
    hotBytes?: number;
    /** With "background", a write to a folder resolves before it is flushed, so a crash of the machine can damage the folder. */
    flush?: "each-write" | "background";
  };

/** Tells what sealing a database again has done. */
export interface Resealed {
  changed: number;
  /** These are the documents that did not open, and were left as they are. `key` is their collection's. */
  failed: { key: string; id: string }[];
}

const FLUSHES: readonly unknown[] = [undefined, "each-write", "background"];

/** Holds the collections of one folder or storage. */
export class LocalDatabase {
  readonly #vault: Vault;
  readonly #autoIndex: boolean;
  readonly #tier: HotTier | undefined;
  readonly #stores = new Map<string, LocalStore>();

  constructor(options: LocalOptions) {
    const { folder, storage, autoIndex = true, checkPages, hotBytes = 0, flush } = options;
    if (storage === undefined && (typeof folder !== "string" || !folder))
      throw new ValidationError("folder must be a path");
    if (typeof autoIndex !== "boolean") throw new ValidationError("autoIndex must be true or false");
    if (!Number.isSafeInteger(hotBytes) || hotBytes < 0)
      throw new ValidationError("hotBytes must be a whole number, and not negative");
    if (!FLUSHES.includes(flush)) throw new ValidationError('flush must be "each-write" or "background"');
    if (flush && storage !== undefined)
      throw new ValidationError("flush is for a folder; a storage flushes as it chooses");
    const keyring = sealingOf(options);
    const place = storage === undefined ? new FolderStorage(folder, checkPages, flush === "background") : storage;
    this.#vault = new Vault(new CheckedStorage(place), keyring);
    this.#autoIndex = autoIndex;
    this.#tier = hotBytes ? new HotTier(hotBytes) : undefined;
  }

  store(key: string): LocalStore {
    const store = this.#stores.get(key) ?? new LocalStore(this.#vault, key, this.#autoIndex, this.#tier);
    this.#stores.set(key, store);
    return store;
  }

  /** Yields the key of each collection. */
  async *#collections(): AsyncGenerator<string> {
    for await (const page of this.#vault.storage.pages(HEADS, PAGE)) yield* page.map(([name]) => collectionOf(name));
  }

  /** Runs work on the storage once the writes that were asked for before it are over, if the keys are right. */
  #afterWrites<T>(work: (storage: CheckedStorage) => Promise<T>): Promise<T> {
    return this.#vault.use(async () => {
      await Promise.all(Array.from(this.#stores.values(), (store) => store.settled()));
      await this.#vault.root();
      return work(this.#vault.storage);
    });
  }

  flush(): Promise<void> {
    return this.#afterWrites((storage) => storage.flush());
  }

  size(): Promise<Size> {
    return this.#afterWrites((storage) => storage.size());
  }

  compact(): Promise<void> {
    return this.#afterWrites(async (storage) => {
      for await (const key of this.#collections()) await this.#vault.sweep(key);
      await storage.compact();
    });
  }

  /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
  reseal(): Promise<Resealed> {
    return this.#vault.use(async () => {
      if (this.#vault.keyring === PLAINTEXT)
        throw new ValidationError("plaintext has no key to change; to seal it, export it into a database with keys");
      const all: Resealed = { changed: 0, failed: [] };
      await this.#vault.resealRoot();
      for await (const key of this.#collections()) {
        const { changed, failed } = await this.store(key).reseal();
        all.changed += changed;
        for (const id of failed) all.failed.push({ key, id });
      }
      return all;
    });
  }

  close(): Promise<void> {
    return this.#vault.close().finally(() => this.#tier?.clear());
  }
}
