import type { Totals } from "../commands/documents.js";
export declare const NO_TOTALS: Totals;
export declare function add(left: Totals, right: Totals): Totals;
/** Returns the totals of one document, as CRYPTO.HAGGREGATE counts them. */
export declare function totalsOf(document: unknown, path: string): Totals;
