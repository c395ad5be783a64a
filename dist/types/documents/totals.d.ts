import type { Totals } from "../commands/documents.js";
export declare const NO_TOTALS: Totals;
export declare function add(left: Totals, right: Totals): Totals;
