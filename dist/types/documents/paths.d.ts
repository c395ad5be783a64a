import type { FindOptions } from "../commands/documents.js";
/** This is what a path leads to. */
export interface Reached {
    /** This is what a query on the path would test: an array at its end gives its items. A value is undefined where a field is missing. */
    values: unknown[];
    /** Says whether the path went through each item of an array, or ended at one. */
    isList: boolean;
}
export declare function reach(document: unknown, path: string): Reached;
/** A projection closes up an array around the items that it picks, so to follow an index the whole array is needed. */
export declare function beforeIndex(path: string): string;
/** Returns a projection that leaves the `needed` paths as they are stored, and can still be cut down to the one that is given. */
export declare function widened({ fields, exclude }: FindOptions, needed: readonly string[]): FindOptions;
/** Projects a document as CRYPTO.HFIND's FIELDS and EXCLUDE do. */
export declare function project(document: unknown, { fields, exclude }: FindOptions): unknown;
