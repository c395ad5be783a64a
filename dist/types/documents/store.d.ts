import type { FindOptions, Totals } from "../commands/documents.js";
import type { Found } from "./order.js";
/** Describes one index. */
export interface IndexInfo {
    path: string;
    /** Says that it was made because queries kept testing the path, and not by `createIndex`. */
    automatic: boolean;
    /** It is false while it is being built. */
    ready: boolean;
}
/** Tells how a query would run. */
export interface Plan {
    /** This is the path of the index that the query would use, or null if it would scan. */
    index: string | null;
}
/** These are the operations on indexes. A collection has methods of the same names. */
export interface Indexing {
    /** Resolves once the index is ready. */
    createIndex(path: string): Promise<void>;
    /** Drops an index, and gives false if there was none. */
    dropIndex(path: string): Promise<boolean>;
    listIndexes(): Promise<IndexInfo[]>;
    explain(query: string): Promise<Plan>;
}
/** Reads documents through a hot tier. Each that it gives is the caller's own. */
export interface HotReads {
    /** Gives a document at once if the tier has it and knows it to be current, and otherwise undefined. */
    peek(id: string): unknown;
    /** Gives each document, or null. */
    get(ids: readonly string[]): Promise<unknown[]>;
}
/** This is where one collection's documents are kept. */
export interface Store extends Indexing {
    /** This is the name that documents are bound to. */
    readonly key: string;
    /** Says whether `find` can give a document twice. */
    readonly repeats: boolean;
    readonly hot?: HotReads;
    /** Stores all the documents, or none. */
    set(entries: readonly (readonly [id: string, text: string])[]): Promise<void>;
    get(ids: readonly string[]): Promise<(Buffer | null)[]>;
    patch(id: string, patch: string): Promise<boolean>;
    /** Changes a document with update operators. */
    update(id: string, update: string): Promise<boolean>;
    delete(id: string): Promise<boolean>;
    drop(): Promise<void>;
    size(): Promise<number>;
    /** Yields the matches in pages, none of them empty. */
    find(query: string, options: FindOptions): AsyncIterable<Found[]>;
    /** Totals the matches, and counts no document twice. */
    total(query: string, path: string): Promise<Totals>;
}
