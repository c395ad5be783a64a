import type { Database, DatabaseOptions, Key } from "lmdb";
import { type FolderLayout, type TableName } from "./lmdb-environment.js";
export type { FolderLayout };
/** Runs transactions on a folder, and turns its faults into errors. */
export declare class LmdbFolder {
    #private;
    constructor(folder: string, layout: FolderLayout, checkPages?: boolean);
    /** Runs a transaction that is part of opening. If it fails, the folder is closed. */
    setUp<T>(work: () => T): T;
    /** It is made if need be, as part of opening. */
    table<V, K extends Key>(name: TableName, options?: DatabaseOptions): Database<V, K>;
    read<T>(work: () => T): T;
    /** The library keeps a snapshot for a while, which would hide another process's writes, and hold up its compaction. */
    readLatest<T>(work: () => T): T;
    /** While it gives the same number, what `readLatest` has read since it first did is still so. */
    changeCount(): number | undefined;
    size(): {
        bytes: number;
        reclaimable: number;
    };
    /** Writes that wait together share one commit. Each is a child of it, so one that throws leaves nothing. */
    write<T>(work: () => T): Promise<T>;
    /** Resolves once it is committed, and flushes afterwards. It commits in this thread, as the library's waits for the disk. */
    writeUnflushed<T>(work: () => T): Promise<T>;
    /** Resolves once every write that has resolved is on the disk. */
    flush(): Promise<void>;
    /** It waits for the writes that have been asked for, and then blocks the thread. */
    compact(): Promise<void>;
    /** Waits for the writes that have been asked for. */
    close(): Promise<void>;
}
