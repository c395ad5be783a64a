import { ValidationError } from "../../core/errors.js";
import { type Cipher, Keyring } from "../../secrets/envelope.js";
import { type Keys, readKeys } from "../../secrets/strength.js";
import { CheckedStorage } from "./checked-storage.js";
import { FolderStorage } from "./folder.js";
import { collectionOf, HEADS } from "./layout.js";
import { LocalStore } from "./local-store.js";
import type { Storage } from "./storage.js";
import { PAGE, Vault } from "./vault.js";

/** These are the options for documents with no server. */
export type LocalOptions = ({ folder: string; storage?: undefined } | { storage: Storage; folder?: undefined }) & {
  keys: Keys;
  cipher?: Cipher;
  /** Says whether queries that keep testing a path make an index on it. By default they do. */
  autoIndex?: boolean;
  /** Says whether opening a folder checks its pages for damage, which takes longer the larger it is. By default it does. */
  checkPages?: boolean;
};

/** Tells what sealing a database again has done. */
export interface Resealed {
  changed: number;
  /** These are the documents that did not open, and were left as they are. `key` is their collection's. */
  failed: { key: string; id: string }[];
}

const CIPHERS: readonly unknown[] = [undefined, "aes-256-gcm", "chacha20-poly1305"];

/** Holds the collections of one folder or storage. */
export class LocalDatabase {
  readonly #vault: Vault;
  readonly #autoIndex: boolean;
  readonly #stores = new Map<string, LocalStore>();

  constructor({ folder, storage, keys, cipher, autoIndex = true, checkPages }: LocalOptions) {
    if (storage === undefined && (typeof folder !== "string" || !folder))
      throw new ValidationError("folder must be a path");
    if (typeof autoIndex !== "boolean") throw new ValidationError("autoIndex must be true or false");
    if (!CIPHERS.includes(cipher)) throw new ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
    const keyring = new Keyring(readKeys(keys), cipher);
    const place = storage === undefined ? new FolderStorage(folder, checkPages) : storage;
    this.#vault = new Vault(new CheckedStorage(place), keyring);
    this.#autoIndex = autoIndex;
  }

  store(key: string): LocalStore {
    const store = this.#stores.get(key) ?? new LocalStore(this.#vault, key, this.#autoIndex);
    this.#stores.set(key, store);
    return store;
  }

  /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
  reseal(): Promise<Resealed> {
    return this.#vault.use(async () => {
      const all: Resealed = { changed: 0, failed: [] };
      await this.#vault.resealRoot();
      for await (const page of this.#vault.storage.pages(HEADS, PAGE))
        for (const key of page.map(([name]) => collectionOf(name))) {
          const { changed, failed } = await this.store(key).reseal();
          all.changed += changed;
          for (const id of failed) all.failed.push({ key, id });
        }
      return all;
    });
  }

  close(): Promise<void> {
    return this.#vault.close();
  }
}
