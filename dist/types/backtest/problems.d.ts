import type { BadRow, BadRows } from "./types.js";
/** This is a cell that cannot be read. It is no Error, since a file may have millions and a stack is slow to take. */
export declare class BadCell {
    readonly why: string;
    readonly isAmbiguous: boolean;
    /** `why` follows the cell's name and text. With `isAmbiguous`, it names the flag that settles it. */
    constructor(why: string, isAmbiguous?: boolean);
}
/** Returns the text on one line, with nothing that a terminal would act on. */
export declare function inert(text: string): string;
export declare function quoted(text: string): string;
/** Counts the bad rows, and keeps the first few. */
export declare class BadRowList implements BadRows {
    count: number;
    readonly first: BadRow[];
    add(line: number, reason: string): void;
    /** Counts the row, or throws if the cell is ambiguous, since then those that read well may be wrong too. */
    addCell(error: unknown, line: number, column: string, text: string): void;
}
