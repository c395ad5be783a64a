import { type Reading, type RowReader } from "./columns.js";
import type { TrafficEvent } from "./types.js";
type Members = Record<string, unknown>;
export declare function objectIn(line: string): Members | undefined;
/** Reads each line as an event. */
export declare class JsonEvents implements RowReader {
    #private;
    private readonly reading;
    constructor(reading: Reading, isLog?: boolean);
    read(lines: string[], isLast: boolean): TrafficEvent[];
}
export {};
