import type { FieldOutline } from "../engine/index.js";
import { type TimeOptions } from "./times.js";
export declare const DECIMALS: readonly ["point", "comma"];
/** These options say how cells are read. */
export interface CellOptions extends TimeOptions {
    decimal?: (typeof DECIMALS)[number];
    /** These are the labels that count as true, in lower case. */
    positive?: Set<string>;
}
export declare function cellReader(field: FieldOutline, options: CellOptions, delimiter: string): (text: string) => string;
/** Reads a label, and returns undefined for none. Once some labels are named as true, all others are false, and so is none. */
export declare function labelOf(text: string, { positive }: CellOptions): boolean | undefined;
