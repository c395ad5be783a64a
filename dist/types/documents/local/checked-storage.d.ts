import type { Change, Storage } from "./storage.js";
/** This is a range of keys, without its end. */
export type Range = readonly [start: Buffer, end: Buffer];
/** This is a key and its value. */
export type Pair = [key: Buffer, value: Buffer];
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
    close(): Promise<void>;
}
