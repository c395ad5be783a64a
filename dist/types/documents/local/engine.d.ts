import type { Totals } from "../../commands/documents.js";
import { type Bytes } from "../../engine/host.js";
/** This is a document's id and its text. */
export type Plain = [id: Buffer, text: Buffer];
/** This is a part of a query that an index could answer. */
export interface Term {
    path: string;
    values: Buffer[];
}
/**
 * These are a document's values at a path. They are null if they cannot be listed, so that any query of the path must look
 * at the document.
 */
export type Values = Buffer[] | null;
/** Searches documents. `args` are those of CRYPTO.HFIND. */
export declare function search(documents: readonly Plain[], args: readonly Bytes[]): Plain[];
/** Totals documents. `args` are those of CRYPTO.HAGGREGATE. */
export declare function total(documents: readonly Plain[], args: readonly Bytes[]): Totals[];
/** Applies a change. With no document, the change is only checked. */
export declare function change(action: string, key: string, id: string, source: string, text?: Buffer): Buffer | null;
/** Returns the terms of a query, which must be known to compile. */
export declare function termsOf(query: string): Term[];
/** Returns each document's values at each path. One that the engine refuses is left for a query to complain of. */
export declare function valuesOf(key: string, documents: readonly Plain[], paths: readonly string[]): Values[][];
