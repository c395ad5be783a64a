// Reading goes wrong in two ways: one row is left out, or the run stops.
import { ValidationError } from "../core/errors.js";
const MOST_SHOWN = 20;
const LONGEST_QUOTE = 60;
/** This is a cell that cannot be read. It is no Error, since a file may have millions and a stack is slow to take. */
export class BadCell {
    why;
    isAmbiguous;
    /** `why` follows the cell's name and text. With `isAmbiguous`, it names the flag that settles it. */
    constructor(why, isAmbiguous = false) {
        this.why = why;
        this.isAmbiguous = isAmbiguous;
    }
}
/** Returns the text on one line, with nothing that a terminal would act on. */
export function inert(text) {
    return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);
}
export function quoted(text) {
    return `"${inert(text.slice(0, LONGEST_QUOTE))}${text.length > LONGEST_QUOTE ? "..." : ""}"`;
}
/** Counts the bad rows, and keeps the first few. */
export class BadRowList {
    count = 0;
    first = [];
    add(line, reason) {
        this.count++;
        if (line > (this.first[MOST_SHOWN - 1]?.line ?? Number.POSITIVE_INFINITY))
            return;
        this.first.push({ line, reason: inert(reason.replace(/^ERR /, "")) });
        this.first.sort((a, b) => a.line - b.line).splice(MOST_SHOWN);
    }
    /** Counts the row, or throws if the cell is ambiguous, since then those that read well may be wrong too. */
    addCell(error, line, column, text) {
        if (!(error instanceof BadCell))
            throw error;
        const reason = `column ${quoted(column)}: ${quoted(text)} ${error.why}`;
        if (error.isAmbiguous)
            throw new ValidationError(`line ${line}, ${reason}`);
        this.add(line, reason);
    }
}
