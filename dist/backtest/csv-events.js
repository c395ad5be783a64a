// This file reads events from CSV.
import { ValidationError } from "../core/errors.js";
import { cellReader, labelOf } from "./cells.js";
import { folded, missingColumns } from "./columns.js";
import { CsvSplitter } from "./csv.js";
import { quoted } from "./problems.js";
import { TimeReader } from "./times.js";
const DELIMITERS = [",", ";", "\t", "|"];
const isBlank = (cell) => !cell.trim();
/** Finds the first row that names the most of what is wanted, with whichever delimiter that takes. */
function findHeader(head, wanted) {
    const names = new Set(wanted.map(({ name }) => folded(name)));
    let best = { delimiter: ",", line: 0, cells: [], score: -1 };
    for (const delimiter of DELIMITERS)
        new CsvSplitter(delimiter, (cells, line) => {
            if (!cells || cells.every(isBlank))
                return;
            const found = new Set(cells.map(folded).filter((name) => names.has(name))).size;
            const score = 2 * found + (cells.filter((cell) => !isBlank(cell)).length > 1 ? 1 : 0);
            if (score > best.score)
                best = { delimiter, line, cells, score };
        }).push(head, true);
    return best;
}
/** Reads the rows below a header as events. */
export class CsvEvents {
    reading;
    #header;
    #names;
    #splitter;
    #times;
    #inputs;
    #at;
    /** A header with spaces around its names shows that those around cells mean nothing. */
    #isPadded;
    #events = [];
    /** This is the cell being read, which an error names. */
    #index = 0;
    /** `head` is the file's first lines, which `read` gets too. */
    constructor(head, reading) {
        this.reading = reading;
        const { name, columns, options } = reading;
        this.#header = findHeader(head, columns.all);
        const { cells, delimiter } = this.#header;
        this.#names = cells.map((cell) => cell.trim());
        this.#isPadded = cells.some((cell) => cell !== cell.trim());
        while (this.#names.at(-1) === "")
            this.#names.pop();
        const missing = columns.all.filter((column) => column.isRequired && this.#indexOf(column) < 0);
        if (missing.length)
            throw missingColumns(name, missing, this.#names);
        for (const column of columns.fields.values())
            if (this.#indexOf(column) < 0)
                options.warn?.(`${name} has no column ${quoted(column.name)}, so that field is always null`);
        const label = columns.label ? this.#indexOf(columns.label) : -1;
        this.#at = { time: this.#indexOf(columns.time), event: this.#indexOf(columns.event), label };
        this.#inputs = columns.inputs.map((fields, isOld) => fields
            .map((field) => ({ field, index: this.#indexOf(columns.fields.get(field.name)) }))
            .filter(({ index }) => index >= 0)
            .map(({ field, index }, position) => ({
            start: `${position ? "," : ""}${JSON.stringify(field.name)}:`,
            index,
            // What only the old policy requires is that policy's error, and no bad row.
            read: cellReader(isOld ? { ...field, optional: true } : field, options, delimiter),
        })));
        this.#times = new TimeReader(options);
        this.#splitter = new CsvSplitter(delimiter, (row, line) => this.#row(row, line));
    }
    read(lines, isLast) {
        this.#events = [];
        this.#splitter.push(lines, isLast);
        return this.#events;
    }
    #indexOf({ name }) {
        const exact = this.#names.includes(name);
        const found = this.#names.flatMap((each, i) => (exact ? each === name : folded(each) === folded(name)) ? [i] : []);
        if (found.length > 1)
            throw new ValidationError(`${this.reading.name} has ${found.length} columns called ${quoted(name)}; rename one`);
        return found[0] ?? -1;
    }
    #row(cells, line) {
        const { bad } = this.reading;
        const width = this.#names.length;
        if (line <= this.#header.line || cells?.every(isBlank))
            return;
        if (!cells)
            bad.add(line, "a quote is not closed at the end of its cell");
        else if (cells.length < width || (cells.length > width && !cells.slice(width).every(isBlank)))
            bad.add(line, `the header has ${width} cells, and this row has ${cells.length}`);
        else
            try {
                this.#events.push(this.#event(this.#isPadded ? cells.map((cell) => cell.trim()) : cells, line));
            }
            catch (error) {
                bad.addCell(error, line, this.#names[this.#index], cells[this.#index]);
            }
    }
    #cell(cells, index) {
        this.#index = index;
        return cells[index];
    }
    #input(cells, members) {
        // Joined, it is one object for the collector to move while it waits to be sorted, and not a tree of them.
        const parts = ["{"];
        for (const { start, index, read } of members)
            parts.push(start, read(this.#cell(cells, index)));
        parts.push("}");
        return parts.join("");
    }
    /** Returns an event's name as the policy spells it, since a spreadsheet likes to start a word with a capital. */
    #eventName(text) {
        const { events } = this.reading;
        if (!text)
            return undefined;
        return events.find((name) => name === text) ?? events.find((name) => folded(name) === folded(text)) ?? text;
    }
    #event(cells, line) {
        const at = this.#at;
        const time = this.#times.read(this.#cell(cells, at.time).trim());
        const input = this.#input(cells, this.#inputs[0]);
        return {
            line,
            time,
            event: at.event < 0 ? undefined : this.#eventName(this.#cell(cells, at.event).trim()),
            input,
            oldInput: this.#inputs[1] ? this.#input(cells, this.#inputs[1]) : input,
            label: at.label < 0 ? undefined : labelOf(this.#cell(cells, at.label), this.reading.options),
        };
    }
}
