import type { Change, Entry, Storage } from "./storage.js";
export declare const DATA_FILE = "data.mdb";
export declare class FolderStorage implements Storage {
    #private;
    constructor(folder: string);
    get(keys: readonly Uint8Array[]): Promise<(Uint8Array | undefined)[]>;
    range(start: Uint8Array, end: Uint8Array, limit: number): Promise<Entry[]>;
    count(start: Uint8Array, end: Uint8Array): Promise<number>;
    /** Writes that wait together share one commit. Each is a child of it, so one that fails leaves nothing. */
    write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean>;
    close(): Promise<void>;
}
