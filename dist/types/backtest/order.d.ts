import type { BadRowList } from "./problems.js";
import type { TrafficEvent } from "./types.js";
/** A row may be below this many that are newer. */
export declare const WINDOW = 20000;
/** Sorts events that come nearly in order. */
export declare class Sorter {
    #private;
    private readonly window;
    private readonly bad;
    reordered: number;
    constructor(window: number, bad: BadRowList);
    /** Gives those whose turn has come. */
    push(events: TrafficEvent[]): TrafficEvent[];
    rest(): TrafficEvent[];
}
