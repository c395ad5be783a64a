import { type Reading, type RowReader } from "./columns.js";
import type { TrafficEvent } from "./types.js";
/** Reads the rows below a header as events. */
export declare class CsvEvents implements RowReader {
    #private;
    private readonly reading;
    /** `head` is the file's first lines, which `read` gets too. */
    constructor(head: string[], reading: Reading);
    read(lines: string[], isLast: boolean): TrafficEvent[];
}
