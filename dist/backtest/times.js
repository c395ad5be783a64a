// This file reads times as files have them.
import { BadCell } from "./problems.js";
import { offsetOf } from "./zone.js";
export const DATE_ORDERS = ["dmy", "mdy", "ymd"];
/** Says how many places the point moves to give milliseconds. */
export const TIME_UNITS = { s: 3, ms: 0, us: -3, ns: -6 };
const UNIX = /^(\d+)(?:[.,](\d+))?$/;
const WRITTEN = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s*([AP])M)?\s*(.*))?$/i;
/** Matches what follows the minute in the commonest form. */
const SECONDS = /:[0-5]\d(?:[.,]\d+)?/y;
const MINUTE_LENGTH = "2026-03-02T09:00".length;
const UNREADABLE = "is not a time such as 2026-03-02T09:00:00Z, or Unix seconds or milliseconds";
/** Returns the milliseconds of the seconds that follow the minute, up to `end`. Further places are dropped. */
function millisecondsOf(text, end) {
    const digit = (place) => MINUTE_LENGTH + place < end ? text.charCodeAt(MINUTE_LENGTH + place) - 48 : 0;
    return 10_000 * digit(1) + 1000 * digit(2) + 100 * digit(4) + 10 * digit(5) + digit(6);
}
/** Reads one column, whose rows mostly share their minute with the row above. */
export class TimeReader {
    options;
    #previous = 0;
    #hasReadUnix = false;
    #minute = "";
    #suffix = "";
    #minuteStart = 0;
    constructor(options) {
        this.options = options;
    }
    /** Returns a cell's time in Unix milliseconds. */
    read(text) {
        SECONDS.lastIndex = MINUTE_LENGTH;
        if (SECONDS.test(text)) {
            const end = SECONDS.lastIndex;
            const [minute, suffix] = [text.slice(0, MINUTE_LENGTH), text.slice(end)];
            if (minute !== this.#minute || suffix !== this.#suffix) {
                this.#minuteStart = this.#written(`${minute}:00 ${suffix}`);
                [this.#minute, this.#suffix] = [minute, suffix];
            }
            this.#previous = this.#minuteStart + millisecondsOf(text, end);
        }
        else {
            const unix = UNIX.exec(text);
            this.#previous = unix ? this.#unix(unix[1], unix[2] ?? "") : this.#written(text);
        }
        return this.#previous;
    }
    /** Reads a Unix time by its digits, so that no fraction is rounded. */
    #unix(whole, fraction) {
        const unit = this.options.timeUnit ?? this.#unitOf(whole);
        const places = TIME_UNITS[unit];
        const time = Number(places < 0 ? whole.slice(0, places) : whole + fraction.padEnd(places, "0").slice(0, places));
        if (time >= Date.UTC(10_000, 0))
            throw new BadCell("is after the year 9999");
        return time;
    }
    #unitOf(whole) {
        const value = Number(whole);
        const isFirst = !this.#hasReadUnix;
        if (value >= 1e13)
            throw new BadCell("is too large for Unix milliseconds; give --time-unit us or ns", isFirst);
        if (value < 1e8 && this.#previous >= 1e11)
            throw new BadCell("is too small for a Unix time like those above it");
        if (isFirst && value < 1e8) {
            if (/^([3-5]\d{4}|20\d\d[01]\d[0-3]\d)$/.test(whole))
                throw new BadCell("may be a spreadsheet's date; write it as 2026-03-02 09:00:00, or give --time-unit s", true);
            this.options.warn?.(`the time ${whole} is read as Unix seconds; --time-unit s or ms settles it`);
        }
        this.#hasReadUnix = true;
        return value < 1e11 ? "s" : "ms";
    }
    #date(a, b, c) {
        const [first, second, third] = [Number(a), Number(b), Number(c)];
        if (a.length === 4)
            return [first, second, third];
        if (a.length === 3 || c.length % 2)
            throw new BadCell(UNREADABLE);
        let order = this.options.dateOrder;
        if (!order && c.length === 4 && (first > 12 || second > 12 || first === second))
            order = second > 12 ? "mdy" : "dmy";
        if (!order)
            throw new BadCell("may have the day or the month first; give --date-order dmy or mdy", true);
        if (order === "ymd")
            return [2000 + first, second, third];
        const year = c.length === 2 ? 2000 + third : third;
        return order === "dmy" ? [year, second, first] : [year, first, second];
    }
    #written(text) {
        const [, a, b = "", c = "", hours = "0", minutes = "0", seconds = "0", fraction = "", half, suffix] = WRITTEN.exec(text) ?? [];
        const offset = suffix ? offsetOf(suffix) : undefined;
        if (!a || (suffix && offset === undefined))
            throw new BadCell(UNREADABLE);
        const [year, month, day] = this.#date(a, b, c);
        const midnight = new Date(Date.UTC(year, month - 1, day));
        const isDate = year >= 100 && midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
        if (!isDate || Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 60)
            throw new BadCell("is not a real date and time");
        const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
        const clock = ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
        const wall = midnight.getTime() + clock + Number(fraction.padEnd(3, "0").slice(0, 3));
        if (offset !== undefined)
            return wall - offset;
        if (!this.options.zone)
            throw new BadCell("has no offset; give --zone, such as --zone UTC or Europe/Oslo", true);
        return this.options.zone.moment(wall, this.#previous);
    }
}
