import type { Totals } from "../commands/documents.js";
export declare const NO_TOTALS: Totals;
export declare function add(left: Totals, right: Totals): Totals;
/** Of one document, as CRYPTO.HAGGREGATE counts it. */
export declare function totalsOf(document: unknown, path: string): Totals;
