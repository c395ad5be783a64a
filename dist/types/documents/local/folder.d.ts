import type { Change, Entry, Storage } from "./storage.js";
export { DATA_FILE } from "../../core/lmdb-header.js";
/** Keeps a storage's keys in a folder. */
export declare class FolderStorage implements Storage {
    #private;
    constructor(folder: string, checkPages?: boolean);
    get(keys: readonly Uint8Array[]): Promise<(Uint8Array | undefined)[]>;
    range(start: Uint8Array, end: Uint8Array, limit: number): Promise<Entry[]>;
    count(start: Uint8Array, end: Uint8Array): Promise<number>;
    write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean>;
    close(): Promise<void>;
}
