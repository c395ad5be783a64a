import type { Policy } from "../engine/index.js";
import type { CellOptions } from "./cells.js";
import { type ColumnMap } from "./columns.js";
import type { Source } from "./sources.js";
import type { Observer, Summary } from "./types.js";
export { fileSource, logSource, type Source } from "./sources.js";
export type { Judged, Observer, Summary } from "./types.js";
/** These options say what to run, and how to read the events. */
export interface BacktestOptions extends CellOptions {
    /** The events are recorded in this policy, which must already have any secrets that it reads. */
    policy: Policy;
    /** The verdicts are compared with those of this policy. */
    against?: Policy;
    maps?: readonly ColumnMap[];
    /** Names the column that says which events were truly bad. */
    label?: string;
    /** Sorts all the events in memory, where otherwise only those that are near each other are sorted. */
    sort?: boolean;
    /** Each is given every verdict, and then the summary. */
    observers?: readonly Observer[];
}
/** Sends a source's events through a policy in order of time, and returns what came of them. */
export declare function runBacktest(source: Source, given: BacktestOptions): Promise<Summary>;
