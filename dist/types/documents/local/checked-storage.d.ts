import type { Change, Size, Storage } from "./storage.js";
/** This is a range of keys, without its end. */
export type Range = readonly [start: Buffer, end: Buffer];
/** This is a key and its value. */
export type Pair = [key: Buffer, value: Buffer];
/** This is how many entries are read at a time. */
export declare const PAGE = 256;
/** Returns the least key that is greater. */
export declare function after(key: Buffer): Buffer;
export declare function same(left: Uint8Array | undefined, right: Uint8Array | undefined): boolean;
/** Wraps a storage, and checks each of its answers. */
export declare class CheckedStorage {
    #private;
    constructor(storage: Storage);
    get(keys: readonly Buffer[]): Promise<(Buffer | undefined)[]>;
    range([start, end]: Range, limit: number): Promise<Pair[]>;
    /** Yields a range in pages, none of them empty. Each is read when it is asked for, so no transaction stays open. */
    pages([start, end]: Range, limit: number): AsyncGenerator<Pair[]>;
    write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean>;
    count(range: Range): Promise<number>;
    changeCount(): number | undefined;
    flush(): Promise<void>;
    compact(): Promise<void>;
    /** If the storage cannot say, its keys and values are added up. */
    size(): Promise<Size>;
    close(): Promise<void>;
}
