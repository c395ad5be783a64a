import { type Pair } from "./checked-storage.js";
import type { Plain } from "./engine.js";
import type { Head, Vault, View } from "./vault.js";
/** This is an id, and its envelope. */
export type Sealed = Pair;
/** Reads, opens and seals a collection's documents. */
export declare class Contents {
    readonly vault: Vault;
    readonly key: string;
    constructor(vault: Vault, key: string);
    view(): Promise<View>;
    seal([id, text]: Plain): Buffer;
    open([id, envelope]: Sealed): Plain;
    tryOpen(sealed: Sealed): Plain | undefined;
    /**
     * Opens a document for an index, or gives a blank. A blank is no JSON, so it is a candidate for every query, which then
     * fails as a scan would.
     */
    openOrBlank(sealed: Sealed): Plain;
    get(head: Head, ids: readonly (string | Buffer)[]): Promise<(Buffer | undefined)[]>;
    /** Yields documents in the order of their ids, from `first` on. */
    walk(head: Head, first?: Buffer): AsyncGenerator<Sealed[]>;
    /** Yields those that exist, about a megabyte at a time. */
    fetch(head: Head, ids: readonly Buffer[]): AsyncGenerator<Sealed[]>;
}
