import type { Totals } from "../../commands/documents.js";
import { type Bytes } from "../../engine/addon.js";
export type Plain = [id: Buffer, text: Buffer];
export interface Term {
    path: string;
    values: Buffer[];
}
/** Of a document at a path. Null if they cannot be listed, so that any query of the path must look at the document. */
export type Values = Buffer[] | null;
/** `args` are those of CRYPTO.HFIND. */
export declare function search(documents: readonly Plain[], args: readonly Bytes[]): Plain[];
/** `args` are those of CRYPTO.HAGGREGATE. */
export declare function total(documents: readonly Plain[], args: readonly Bytes[]): Totals[];
/** With no document, the change is only checked. */
export declare function change(action: string, key: string, id: string, source: string, text?: Buffer): Buffer | null;
/** The query must be known to compile. */
export declare function termsOf(query: string): Term[];
/** For each document, its values at each path. One that the engine refuses is left for a query to complain of. */
export declare function valuesOf(key: string, documents: readonly Plain[], paths: readonly string[]): Values[][];
