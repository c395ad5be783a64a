// This file turns a time on the wall into a moment.
import { ValidationError } from "../core/errors.js";
import { BadCell } from "./problems.js";
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
/** Clocks change on a quarter of an hour. */
const STEP = 15 * MINUTE;
/** A step back of less than this is taken for disorder, not for the clocks' change. */
const DISORDER = 5 * MINUTE;
export const REPEATED_HOURS = ["first", "second", "in-order"];
/** Returns the offset of Z, UTC, GMT, +02, +0200 or GMT+02:00, in milliseconds. */
export function offsetOf(text) {
    const match = /^(?:z|utc|gmt|(?:utc|gmt)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d)(?::\d\d)?)?(?: utc)?)$/i.exec(text);
    if (!match)
        return undefined;
    const [, sign, hours = 0, minutes = 0] = match;
    return (sign === "-" ? -MINUTE : MINUTE) * (60 * Number(hours) + Number(minutes));
}
/** This is a time zone, or a fixed offset. */
export class Zone {
    name;
    repeatedHour;
    #fixed;
    #format;
    #offsets = new Map();
    constructor(name, repeatedHour) {
        this.name = name;
        this.repeatedHour = repeatedHour;
        this.#fixed = offsetOf(name);
        try {
            if (this.#fixed === undefined)
                this.#format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
        }
        catch {
            throw new ValidationError("--zone must be a time zone such as Europe/Oslo or UTC, or an offset such as +02:00");
        }
    }
    #offsetAt(time) {
        const step = Math.floor(time / STEP);
        let offset = this.#offsets.get(step);
        if (offset === undefined) {
            if (this.#offsets.size > 10_000)
                this.#offsets.clear();
            offset = offsetOf(this.#format?.format(time).split(" ").at(-1) ?? "");
            this.#offsets.set(step, offset);
        }
        return offset;
    }
    /** Returns a time's moment. `wall` is the time as if it were in UTC, and `previous` the moment of the row above. */
    moment(wall, previous) {
        if (this.#fixed !== undefined)
            return wall - this.#fixed;
        const before = this.#offsetAt(wall - DAY);
        const after = this.#offsetAt(wall + DAY);
        if (before === after)
            return wall - before;
        const [first, second] = [before, after].filter((offset) => this.#offsetAt(wall - offset) === offset);
        if (first === undefined)
            throw new BadCell(`never came in ${this.name}, as the clocks went forward`);
        if (second === undefined || this.repeatedHour === "first")
            return wall - first;
        if (this.repeatedHour === "second")
            return wall - second;
        if (this.repeatedHour)
            return wall - (wall - first < previous - DISORDER ? second : first);
        throw new BadCell(`came twice in ${this.name}, as the clocks went back; give --repeated-hour first, second or in-order`, true);
    }
}
