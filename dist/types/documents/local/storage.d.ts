/** This is a key and its value. */
export type Entry = readonly [key: Uint8Array, value: Uint8Array];
/** This is a key and what it holds. With no value, the key is absent. */
export type Change = readonly [key: Uint8Array, value: Uint8Array | undefined];
/** Tells how much room a database takes. */
export interface Size {
    bytes: number;
    /** This is about how many of those bytes `compact` would give back. */
    reclaimable: number;
}
/** This is an ordered map of bytes to bytes, for `createDocuments({ storage })`. With keys, it sees only names and ids. */
export interface Storage {
    /** Returns a value for each key, or undefined. */
    get(keys: readonly Uint8Array[]): Promise<readonly (Uint8Array | undefined)[]>;
    /** Returns the first entries with `start <= key < end`, in the order of their bytes: at most `limit`, and one if there is one. */
    range(start: Uint8Array, end: Uint8Array, limit: number): Promise<readonly Entry[]>;
    /** Makes the changes in one transaction and gives true, if all is as `expected`. Otherwise it gives false. */
    write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean>;
    /** Counts how many keys the range has, if that is faster than reading it. */
    count?(start: Uint8Array, end: Uint8Array): Promise<number>;
    /** Gives a number that has grown after every write, by any process, that has resolved, or undefined if it cannot tell. */
    changeCount?(): number | undefined;
    /** Resolves once every write that has resolved is on the disk. */
    flush?(): Promise<void>;
    /** Gives back the room of what has been deleted. */
    compact?(): Promise<void>;
    size?(): Promise<Size>;
    close?(): Promise<void>;
}
