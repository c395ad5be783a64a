import type { Range } from "./checked-storage.js";
/** This is the first byte of the root. */
export declare const FORMAT: {
    readonly sealed: 1;
    readonly plaintext: 2;
};
export declare const ROOT_KEY: Buffer;
export declare const NOTHING: Buffer;
export declare const HEADS: Range;
export declare function headKey(collection: string): Buffer;
export declare function collectionOf(key: Buffer): string;
/** A space holds a collection's documents, or one index. Its name is never used again, so it can be emptied at leisure. */
export declare function newSpace(): string;
/** Makes keys that are a prefix and an id. */
export declare class KeySpan {
    #private;
    private constructor();
    static of(space: string, hash?: Buffer): KeySpan;
    keyOf(id: string | Buffer): Buffer;
    idOf(key: Buffer): Buffer;
    /** Returns the range from that id on. */
    range(first?: Buffer): Range;
}
/** Returns the range of every key of a space, where hashes too may follow its name. */
export declare function wholeSpace(space: string): Range;
