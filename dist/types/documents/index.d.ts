import { type AnyClient } from "../connections/link.js";
import { Collection } from "./collection.js";
import { type LocalOptions, type Resealed } from "./local/database.js";
import type { Size } from "./local/storage.js";
import { type ImportOptions } from "./local/transfer.js";
export { ConflictError, DecryptionError, LimitError, UnavailableError, ValidationError, WeirError, } from "../core/errors.js";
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
/** Keeps documents in a folder or a storage of your own, with no server. */
export declare function createDocuments(options: LocalOptions & Naming): LocalDocuments;
/** Keeps documents in Redis, under the module's keys. */
export declare function createDocuments(options: {
    client: AnyClient;
} & Naming): Documents;
