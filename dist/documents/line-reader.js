// This file reads rows from a file of JSON lines.
import { ValidationError, WeirError } from "../core/errors.js";
import { linesOf } from "../core/lines.js";
import { rowOf } from "./json-lines.js";
const MOST_NAMED = 20;
/** Reads a file's rows, and notes its bad lines. */
export class LineReader {
    badCount = 0;
    /** These are the first few bad lines. */
    bad = [];
    #reading;
    constructor(reading) {
        this.#reading = reading;
    }
    get name() {
        return this.#reading.name;
    }
    get complaint() {
        const more = this.badCount > this.bad.length ? [`  and ${this.badCount - this.bad.length} more`] : [];
        const title = `${this.name} has ${this.badCount === 1 ? "a bad line" : `${this.badCount} bad lines`}:`;
        return [title, ...this.bad.map(({ line, reason }) => `  line ${line}: ${reason}`), ...more].join("\n");
    }
    /** Yields the rows. Unless it `skips` a bad line, it gives the rows before it and throws. */
    async *rows(file, skips) {
        const { name, idField, idOption, warn } = this.#reading;
        let number = 0;
        for await (const lines of linesOf(file, name, warn)) {
            const rows = [];
            for (const line of lines) {
                number++;
                try {
                    if (line.trim())
                        rows.push(rowOf(line, idField, idOption));
                }
                catch (error) {
                    if (!(error instanceof WeirError))
                        throw error;
                    if (this.badCount++ < MOST_NAMED)
                        this.bad.push({ line: number, reason: error.message });
                    if (!skips)
                        break;
                }
            }
            yield rows;
            if (this.badCount && !skips)
                throw new ValidationError(this.complaint);
        }
    }
}
