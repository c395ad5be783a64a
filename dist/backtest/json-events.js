// This file reads events from JSON lines. A line whose fields are where the policy looks for them goes to it as it is.
import { readExact, writeExact } from "../core/exact-json.js";
import { labelOf } from "./cells.js";
import { folded, missingColumns } from "./columns.js";
import { BadCell } from "./problems.js";
import { TimeReader } from "./times.js";
/** A column that every event needs is missing if none of this many has it. */
const WITNESSES = 1000;
function isObject(value) {
    return typeof value === "object" && value !== null && !Array.isArray(value);
}
export function objectIn(line) {
    try {
        const value = JSON.parse(line);
        return isObject(value) ? value : undefined;
    }
    catch {
        return undefined;
    }
}
function textOf(value) {
    return typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);
}
/** Reads each line as an event. */
export class JsonEvents {
    reading;
    #times;
    #fields;
    #unseen;
    #folds = new Map();
    /** Says whether `input` can be the object that holds the fields, as in a policy's log. */
    #mayNest;
    #names = [];
    #line = 0;
    #count = 0;
    /** This is the value being read, which an error names. */
    #column;
    #text = "";
    constructor(reading, isLog = false) {
        this.reading = reading;
        const { columns, options } = reading;
        this.#times = new TimeReader(options);
        this.#fields = [...columns.fields.values()];
        this.#unseen = new Set(columns.all.filter(({ isRequired }) => isRequired));
        this.#mayNest = isLog || !this.#fields.some(({ name }) => name === "input");
        this.#column = columns.time;
    }
    read(lines, isLast) {
        const { bad, columns } = this.reading;
        const events = [];
        for (const text of lines) {
            const line = ++this.#line;
            if (!text.trim())
                continue;
            const record = objectIn(text);
            if (!record) {
                bad.add(line, "it is not a JSON object");
                continue;
            }
            if (!this.#count++)
                this.#names = [record, this.#nested(record) ?? {}].flatMap(Object.keys);
            for (const column of this.#unseen)
                if (this.#field(record, column) !== undefined)
                    this.#unseen.delete(column);
            if (this.#count === WITNESSES) {
                const needed = columns.inputs.flat().flatMap(({ name, optional }) => (optional ? [] : [name]));
                this.#require(({ field }) => ["time", ...needed].includes(field));
            }
            try {
                events.push(this.#event(record, text, line));
            }
            catch (error) {
                bad.addCell(error, line, this.#column.name, this.#text);
            }
        }
        if (isLast && this.#count)
            this.#require(() => true);
        return events;
    }
    #require(isDue) {
        const missing = [...this.#unseen].filter(isDue);
        if (missing.length)
            throw missingColumns(this.reading.name, missing, this.#names);
    }
    #fold(name) {
        let fold = this.#folds.get(name);
        if (fold === undefined) {
            fold = folded(name);
            if (this.#folds.size < 1000)
                this.#folds.set(name, fold);
        }
        return fold;
    }
    /** Finds a member by its name, that name in another case, or a path with dots. */
    #member(record, name) {
        if (Object.hasOwn(record, name))
            return record[name];
        const fold = this.#fold(name);
        for (const key in record)
            if (this.#fold(key) === fold)
                return record[key];
        const dot = name.indexOf(".");
        const inner = dot < 0 ? undefined : this.#member(record, name.slice(0, dot));
        return isObject(inner) ? this.#member(inner, name.slice(dot + 1)) : undefined;
    }
    #nested(record) {
        return this.#mayNest && isObject(record.input) ? record.input : undefined;
    }
    #field(record, { name, field }) {
        const nested = this.#nested(record);
        const value = nested && this.#member(nested, name);
        // A logged verdict's `action` must not stand in for a field of that name.
        const isSettled = value !== undefined || (nested && name === field && name !== "time" && "shadows" in record);
        return isSettled ? value : this.#member(record, name);
    }
    #cell(column, value) {
        this.#column = column;
        this.#text = textOf(value).trim();
        return this.#text;
    }
    #input(record, text) {
        const isInPlace = (column) => Object.hasOwn(record, column.field)
            ? column.name === column.field
            : this.#field(record, column) === undefined;
        if (!this.#nested(record) && this.#fields.every(isInPlace))
            return text;
        let exact;
        const members = [];
        for (const column of this.#fields) {
            const value = this.#field(record, column);
            if (value === undefined)
                continue;
            const mayBeRounded = typeof value === "number" ? !Number.isSafeInteger(value) : value && typeof value === "object";
            if (mayBeRounded)
                exact ??= readExact(text);
            const json = exact && mayBeRounded ? writeExact(this.#field(exact, column)) : JSON.stringify(value);
            members.push(`${JSON.stringify(column.field)}:${json}`);
        }
        return `{${members}}`;
    }
    #event(record, text, line) {
        const { columns, options } = this.reading;
        const when = this.#cell(columns.time, this.#member(record, columns.time.name));
        if (!when)
            throw new BadCell("is missing or empty");
        const time = this.#times.read(when);
        const event = this.#cell(columns.event, this.#member(record, columns.event.name)) || undefined;
        const label = columns.label && labelOf(this.#cell(columns.label, this.#field(record, columns.label)), options);
        const input = this.#input(record, text);
        return { line, time, event, input, oldInput: input, label };
    }
}
