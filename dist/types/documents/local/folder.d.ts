import type { Change, Entry, Size, Storage } from "./storage.js";
export { DATA_FILE } from "../../core/lmdb-header.js";
/** Keeps a storage's keys in a folder. */
export declare class FolderStorage implements Storage {
    #private;
    constructor(folder: string, checkPages?: boolean, inBackground?: boolean);
    get(keys: readonly Uint8Array[]): Promise<(Uint8Array | undefined)[]>;
    range(start: Uint8Array, end: Uint8Array, limit: number): Promise<Entry[]>;
    count(start: Uint8Array, end: Uint8Array): Promise<number>;
    write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean>;
    changeCount(): number | undefined;
    flush(): Promise<void>;
    compact(): Promise<void>;
    size(): Promise<Size>;
    close(): Promise<void>;
}
