import { type Backend } from "./backend.js";
/** This is one entry, as it is exported and imported. */
export interface DiskEntry {
    key: string;
    value: Uint8Array;
    /** The expiry is in Unix milliseconds, or null for never. */
    expires: number | null;
}
/** Names an end of the order of use. */
export type End = "oldest" | "newest";
/** These are the options of a cache on disk. */
export interface DiskOptions {
    /** It counts entries, and is stored: without one, a folder keeps its own, and a new one has 10,000. */
    capacity?: number;
    /** Bounds the bytes of all entries together. It is stored too, and null lifts it. */
    maxBytes?: number | null;
    /** A longer value is refused. It is stored too, and null lifts it. */
    maxValueBytes?: number | null;
    /** Whether opening the folder checks its pages for damage, which takes longer the larger it is. By default it does. */
    checkPages?: boolean;
}
/** Keeps entries in a folder, and drops the least recently used. */
export declare class DiskLru implements Backend {
    #private;
    constructor(path: string, options?: DiskOptions);
    /** These are the bytes that `maxBytes` bounds. Without that bound, each entry is visited to count them. */
    get bytes(): number;
    /** It counts entries that have expired and not yet been met. */
    get size(): number;
    get capacity(): number;
    /** Makes it the newest. */
    get(key: string): Promise<Uint8Array | undefined>;
    peek(key: string): Promise<Uint8Array | undefined>;
    set(key: string, value: Uint8Array, ttl?: number): Promise<void>;
    delete(key: string): Promise<void>;
    /** Stores the value only if there is none, makes the key last at least `ttl`, and returns what it holds. */
    claim(key: string, value: Uint8Array, ttl: number): Promise<Uint8Array>;
    /** Removes every entry, and keeps the bounds. */
    clear(): Promise<void>;
    peekAt(end: End): Promise<DiskEntry | undefined>;
    pop(end: End): Promise<DiskEntry | undefined>;
    resize(capacity: number): Promise<void>;
    /** The oldest come first, so that `import` restores the order. */
    export(): Generator<DiskEntry>;
    /** Stores all the entries, or none. */
    import(entries: Iterable<DiskEntry>): Promise<void>;
    close(): Promise<void>;
}
