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
    /** Writes that wait together share one commit. Each is a child of it, so one that throws leaves nothing. */
    write<T>(work: () => T): Promise<T>;
    /** Waits for the writes that have been asked for. */
    close(): Promise<void>;
}
