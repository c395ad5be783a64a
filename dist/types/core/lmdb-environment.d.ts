import type { Database, RootDatabase } from "lmdb";
/** Documents and a cache may share a folder, so each knows the other's tables for Weir's. */
declare const TABLES: readonly ["documents", "meta", "entries", "ranks", "order"];
/** Names one of Weir's tables. */
export type TableName = (typeof TABLES)[number];
/** Says how a folder is made and opened. */
export interface FolderLayout {
    /** Names what needs LMDB, for the error that says to install it. */
    user: string;
    tables: readonly TableName[];
    /** This is the mode of a new data file. */
    mode: number;
    /** This is the page size of a new data file. By default it is the system's. */
    pageSize?: number;
    /** Says whether a write resolves once it is committed, before it is flushed. */
    flushesLater: boolean;
}
type Lmdb = typeof import("lmdb") & {
    nativeAddon: {
        version: {
            patch: number;
        };
    };
};
export declare const PAUSE = 2;
/**
 * On opening, the library copies the last commit's number from the data file to the lock file, without the writers'
 * lock. If another process commits in between, the next transaction starts from an older state, and committing it would
 * lose data and damage the file. So each transaction checks its number, and waits while the opener tries again.
 */
export declare class Behind extends Error {
    constructor();
}
/** Returns whether work that began then, and threw that, should be tried again. */
export declare function isPassing(error: unknown, began: number): boolean;
/**
 * It is an optional peer, so it is loaded only by what needs it. It is native, so the call is one that no bundler follows. A bundle
 * in CommonJS has no `import.meta`.
 */
export declare function loadLmdb(user: string): Lmdb;
/** This is one open folder, which its users in this process share. */
export declare class Environment {
    #private;
    readonly root: RootDatabase;
    readonly tables: Map<"documents" | "entries" | "meta" | "order" | "ranks", Database<any, import("lmdb").Key>>;
    /** These are the writes of all of its users that have not ended. */
    readonly writes: Set<Promise<unknown>>;
    /** While a compaction waits for earlier writes, later ones wait for this. */
    gate: Promise<unknown> | undefined;
    /** Counts the writes that the library's own thread has yet to commit. */
    queued: number;
    /** Says that the library flushes each commit itself, whatever the commit asks. */
    readonly alwaysFlushes: boolean;
    users: number;
    /** It writes nothing to a data file that fails a check. If it opens, it owns `file`, the data file's descriptor. */
    constructor(lmdb: Lmdb, path: string, file: number, layout: FolderLayout, checkPages: boolean);
    /** This is the first step of every transaction that writes. The library gives only the low 32 bits of its number. */
    checkCurrent(root?: RootDatabase): void;
    writeSync<T>(work: () => T, flushes?: boolean): T;
    /** Gives the number of the last commit, at less cost if it is still `known`. */
    lastCommit(known?: number): number | undefined;
    /** Returns whether a reader has a snapshot from before that commit. With `pid`, only that process's count. */
    hasReaderBefore(transaction: number, pid?: number): boolean;
    flush(): Promise<void>;
    size(): {
        bytes: number;
        reclaimable: number;
    };
    /** No write of this thread may be under way, or this would become a part of its transaction. */
    compact(): void;
    close(): Promise<void>;
}
export {};
