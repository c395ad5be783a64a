import { LocalStore } from "./local-store.js";
import { type SealingOptions } from "./sealing.js";
import type { Size, Storage } from "./storage.js";
/** These are the options for documents with no server. */
export type LocalOptions = ({
    folder: string;
    storage?: undefined;
} | {
    storage: Storage;
    folder?: undefined;
}) & SealingOptions & {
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
    failed: {
        key: string;
        id: string;
    }[];
}
/** Holds the collections of one folder or storage. */
export declare class LocalDatabase {
    #private;
    constructor(options: LocalOptions);
    store(key: string): LocalStore;
    flush(): Promise<void>;
    size(): Promise<Size>;
    compact(): Promise<void>;
    /** Seals everything again. The root goes first, which shuts out any writer that has only an old key. */
    reseal(): Promise<Resealed>;
    close(): Promise<void>;
}
