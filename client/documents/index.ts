import { objectOf } from "../commands/checked.js";
import { type AnyClient, Link } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Collection } from "./collection.js";
import { LocalDatabase, type LocalOptions, type Resealed } from "./local/database.js";
import { collectionKey, PREFIX } from "./names.js";
import { RedisStore } from "./redis-store.js";

export type { Collection, Join, Query, Results } from "./collection.js";
export type { LocalOptions, Resealed } from "./local/database.js";
export type { Change, Entry, Storage } from "./local/storage.js";
export type { IndexInfo, Plan } from "./store.js";
export type { Operators, Patch, PathOf, Update, Where } from "./types.js";

/** Gives the collections of one place. */
export interface Documents {
  collection<T extends object = Record<string, unknown>>(name: string): Collection<T>;
}

/** Gives the collections of a folder or a storage. */
export interface LocalDocuments extends Documents {
  /** Moves every collection to the first key, after which the others can go. */
  reseal(): Promise<Resealed>;
  /** Waits for the writes that have been asked for, and closes the folder or storage. */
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
  const local: LocalDocuments = {
    collection: (name) => new Collection(database.store(collectionKey(prefix, name))),
    reseal: () => database.reseal(),
    close: () => database.close(),
  };
  return local;
}
