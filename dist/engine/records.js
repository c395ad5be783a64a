// This file writes events as a host takes them, many in one buffer. assembly/adapters/embedded/actions.ts reads each.
import { types } from "node:util";
import { LimitError, ValidationError } from "../core/errors.js";
import { encodeInput } from "../core/json.js";
/** The header holds the record's length, its time, its flags, and the lengths of its event's name and its ID. */
const HEADER_SIZE = 24;
/** This is the end of the year 9999, where CEL's timestamps stop. */
const LATEST = 253_402_300_799_999;
/** No part of an event can be longer and still be taken. */
const MAX_LENGTH = 16 << 20;
const FIRST_SIZE = 1024;
const SHORT = 16;
export function timeOf(time = Date.now()) {
    const value = typeof time !== "number" && types.isDate(time) ? time.getTime() : time;
    if (typeof value === "number" && value >= 0 && value <= LATEST)
        return Math.floor(value);
    throw new ValidationError("the time must be a Date or Unix milliseconds, from 1970 to 9999");
}
export function flagsOf({ dryRun, withValues, withSubjects }) {
    return (dryRun ? 1 : 0) | (withValues ? 2 : 0) | (withSubjects ? 4 : 0);
}
/** Collects events in one buffer. */
export class Records {
    #buffer = Buffer.allocUnsafe(FIRST_SIZE);
    #view = new DataView(this.#buffer.buffer, this.#buffer.byteOffset);
    size = 0;
    /** Adds nothing if it throws. */
    add(given, flags = 0) {
        if (typeof given !== "object" || !given)
            throw new ValidationError("an event must be an object with an input");
        const { event, id } = given;
        if (event !== undefined && typeof event !== "string")
            throw new ValidationError("an event's name must be a string");
        if (id !== undefined && typeof id !== "string")
            throw new ValidationError("an event's id must be a string");
        const time = timeOf(given.time);
        // A declared field that is undefined is then missing, which the policy itself judges.
        const input = encodeInput(given.input, "the input").text;
        const length = input.length + (event?.length ?? 0) + (id?.length ?? 0);
        if (length > 2 * MAX_LENGTH)
            throw new LimitError("an event's input is at most 16 MiB");
        this.#makeRoom(HEADER_SIZE + 3 * length);
        const start = this.size;
        this.size += HEADER_SIZE;
        this.#view.setFloat64(start + 4, time, true);
        this.#view.setInt32(start + 12, flags, true);
        this.#view.setInt32(start + 16, event === undefined ? -1 : this.#write(event), true);
        this.#view.setInt32(start + 20, id === undefined ? -1 : this.#write(id), true);
        this.#write(input);
        this.#view.setUint32(start, this.size - start - 4, true);
        return this;
    }
    /** Returns all that was added since the last time. It is good until the next `add`. */
    take() {
        const bytes = this.#buffer.subarray(0, this.size);
        this.size = 0;
        return bytes;
    }
    /** Copies text if it is short ASCII, for which a loop is quicker than a call into Node. */
    #copyAscii(text) {
        if (text.length > SHORT)
            return false;
        const buffer = this.#buffer;
        const start = this.size;
        for (let i = 0; i < text.length; i++) {
            const unit = text.charCodeAt(i);
            if (unit > 127)
                return false;
            buffer[start + i] = unit;
        }
        return true;
    }
    #write(text) {
        const size = this.#copyAscii(text) ? text.length : this.#buffer.write(text, this.size);
        this.size += size;
        return size;
    }
    #makeRoom(more) {
        if (this.size + more <= this.#buffer.length)
            return;
        const buffer = Buffer.allocUnsafe(2 * this.size + more);
        this.#buffer.copy(buffer, 0, 0, this.size);
        this.#buffer = buffer;
        this.#view = new DataView(buffer.buffer, buffer.byteOffset);
    }
}
