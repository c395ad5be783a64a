// Puts events in order of time, holding a bounded number. Those with the same time keep their order.
import { ValidationError } from "../core/errors.js";
/** A row may be below this many that are newer. */
export const WINDOW = 20_000;
/** More rows than this that are too late are no accident, and the result would mislead. */
const MOST_LATE = 100;
const HINT = "--sort sorts the whole file in memory";
/** Sorts events that come nearly in order. */
export class Sorter {
    window;
    bad;
    reordered = 0;
    #held = [];
    #isSorted = true;
    #isNewestFirst = true;
    #newest = Number.NEGATIVE_INFINITY;
    #released = Number.NEGATIVE_INFINITY;
    #late = 0;
    constructor(window, bad) {
        this.window = window;
        this.bad = bad;
    }
    /** Gives those whose turn has come. */
    push(events) {
        for (const event of events) {
            const { time } = event;
            if (time < this.#released) {
                this.#refuse(event);
                continue;
            }
            this.#isNewestFirst &&= time <= (this.#held.at(-1)?.time ?? time);
            if (time >= this.#newest)
                this.#newest = time;
            else {
                this.#isSorted = false;
                this.reordered++;
            }
            this.#held.push(event);
        }
        return this.#held.length < 1.25 * this.window ? [] : this.#release(this.#held.length - this.window);
    }
    rest() {
        // In a file that is newest first, the lower of two rows with the same time came first.
        if (this.#isNewestFirst && !this.#isSorted)
            this.#held.reverse();
        return this.#release(this.#held.length);
    }
    #release(count) {
        if (!this.#isSorted)
            this.#held.sort((a, b) => a.time - b.time);
        this.#isSorted = true;
        this.#isNewestFirst = false;
        const due = this.#held.splice(0, count);
        this.#released = due.at(-1)?.time ?? this.#released;
        return due;
    }
    #refuse({ line }) {
        if (++this.#late > MOST_LATE)
            throw new ValidationError(`line ${line}: the rows are newest first, or far out of order; ${HINT}`);
        this.bad.add(line, `it is out of order by over ${this.window.toLocaleString("en")} rows; ${HINT}`);
    }
}
