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
    users: number;
    /** It writes nothing to a data file that fails a check. If it opens, it owns `file`, the data file's descriptor. */
    constructor(lmdb: Lmdb, path: string, file: number, layout: FolderLayout, checkPages: boolean);
    /** This is the first step of every transaction that writes. The library gives only the low 32 bits of its number. */
    checkCurrent(root?: RootDatabase): void;
    writeSync<T>(work: () => T): T;
    close(): Promise<void>;
}
export {};
