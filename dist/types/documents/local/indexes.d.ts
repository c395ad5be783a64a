import type { Contents, Sealed } from "./contents.js";
import { type Term } from "./engine.js";
import type { Head, Index } from "./vault.js";
/** This is an index, with the values to look up in it. */
export interface Lookup {
    index: Index;
    values: Buffer[];
}
/** Builds, chooses and drops one collection's indexes. */
export declare class Indexes {
    #private;
    constructor(contents: Contents);
    create(path: string, automatic: boolean): Promise<void>;
    drop(path: string): Promise<boolean>;
    /** Whoever has an old key may know the secrets that it sealed. */
    renewSecrets(): Promise<void>;
    finishAll(): Promise<void>;
    /** Chooses the index whose first candidates are fewest. */
    plan({ indexes }: Head, terms: readonly Term[]): Promise<Lookup | undefined>;
    /** Yields candidates in the order of their ids, as a scan would give them. If the index goes meanwhile, a scan takes over. */
    read(head: Head, { index, values }: Lookup): AsyncGenerator<Sealed[]>;
    /** Takes note of a query, and may start an index in the background. */
    notice({ indexes }: Head, terms: readonly Term[], read: number, matched: number): void;
}
