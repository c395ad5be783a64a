import { objectOf } from "../commands/checked.js";
import { type AnyClient, Link } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Collection } from "./collection.js";
import { LocalDatabase, type LocalOptions, type Resealed } from "./local/database.js";
import type { LocalStore } from "./local/local-store.js";
import type { Size } from "./local/storage.js";
import { exported, type ImportOptions, imported } from "./local/transfer.js";
import { collectionKey, PREFIX } from "./names.js";
import { RedisStore } from "./redis-store.js";

// A browser can load no other entry point, so this one has all that a page needs.
export {
  ConflictError,
  DecryptionError,
  LimitError,
  UnavailableError,
  ValidationError,
  WeirError,
} from "../core/errors.js";
export { generateKey } from "../secrets/strength.js";
export type { Collection, Join, Query, Results } from "./collection.js";
export type { LocalOptions, Resealed } from "./local/database.js";
export type { Change, Entry, Size, Storage } from "./local/storage.js";
export type { ImportOptions } from "./local/transfer.js";
export type { IndexInfo, Plan } from "./store.js";
export type { Operators, Patch, PathOf, Update, Where } from "./types.js";

/** Gives the collections of one place. */
export interface Documents {
  collection<T extends object = Record<string, unknown>>(name: string): Collection<T>;
}

/** Gives the collections of a folder or a storage. */
export interface LocalDocuments extends Documents {
  /** Gives a collection as plaintext, in the JSON lines of `weir documents export`. */
  export(name: string): ReadableStream<Uint8Array>;
  /** Adds the documents of such a file to a collection, and resolves to their count. A bad line changes nothing. */
  import(name: string, file: Blob, options?: ImportOptions): Promise<number>;
  /** Moves every collection to the first key, after which the others can go. */
  reseal(): Promise<Resealed>;
  /** Gives the room of deleted documents back to the file system. */
  compact(): Promise<void>;
  size(): Promise<Size>;
  /** Resolves once the writes that have been asked for are on the disk. */
  flush(): Promise<void>;
  /** Waits for the writes that have been asked for, flushes them, and closes the folder or storage. */
  close(): Promise<void>;
}

interface Naming {
  /** A collection's key is this, by default "documents:", and its name. */
  prefix?: string;
}

type AnyOptions = Partial<LocalOptions & { client: AnyClient } & Naming>;

const checkOptions = optionCheck<AnyOptions>("createDocuments", {
  client: true,
  folder: true,
  storage: true,
  prefix: true,
  keys: true,
  cipher: true,
  autoIndex: true,
  checkPages: true,
  plaintext: true,
  hotBytes: true,
  flush: true,
});

/** Keeps documents in a folder or a storage of your own, with no server. */
export function createDocuments(options: LocalOptions & Naming): LocalDocuments;
/** Keeps documents in Redis, under the module's keys. */
export function createDocuments(options: { client: AnyClient } & Naming): Documents;
export function createDocuments(options: AnyOptions): Documents {
  checkOptions(options);
  const { client, folder, storage, prefix = PREFIX } = objectOf(options, "the options");
  if (typeof prefix !== "string") throw new ValidationError("prefix must be a string");
  if ([client, folder, storage].filter((place) => place !== undefined).length !== 1)
    throw new ValidationError("give one of client, folder and storage");
  if (client !== undefined) {
    const link = new Link(client);
    return { collection: (name) => new Collection(new RedisStore(link, collectionKey(prefix, name))) };
  }
  const database = new LocalDatabase(options as LocalOptions);
  const store = (name: string): LocalStore => database.store(collectionKey(prefix, name));
  const local: LocalDocuments = {
    collection: (name) => new Collection(store(name)),
    export: (name) => exported(store(name)),
    import: async (name, file, given) => imported(store(name), file, given),
    reseal: () => database.reseal(),
    compact: () => database.compact(),
    size: () => database.size(),
    flush: () => database.flush(),
    close: () => database.close(),
  };
  return local;
}
