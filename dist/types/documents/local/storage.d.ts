export type Entry = readonly [key: Uint8Array, value: Uint8Array];
/** With no value, the key is absent. */
export type Change = readonly [key: Uint8Array, value: Uint8Array | undefined];
/** An ordered map of bytes to bytes, for `createDocuments({ storage })`. It sees no plaintext but names and ids. */
export interface Storage {
    /** A value for each key, or undefined. */
    get(keys: readonly Uint8Array[]): Promise<readonly (Uint8Array | undefined)[]>;
    /** The first entries with `start <= key < end`, in the order of their bytes: at most `limit`, and one if there is one. */
    range(start: Uint8Array, end: Uint8Array, limit: number): Promise<readonly Entry[]>;
    /** In one transaction: if all is as `expected`, makes the changes and gives true. Otherwise it gives false. */
    write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean>;
    /** How many keys the range has, if that is faster than reading it. */
    count?(start: Uint8Array, end: Uint8Array): Promise<number>;
    close?(): Promise<void>;
}
