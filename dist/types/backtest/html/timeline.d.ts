export declare const MOST_PERIODS = 180;
/** Counts for each period. Periods grow as time passes, so that there are never more than MOST_PERIODS. */
export declare class Timeline {
    #private;
    private readonly seriesCount;
    /** This is the length of a period, in milliseconds. */
    step: number;
    start: number;
    constructor(seriesCount: number);
    get length(): number;
    /** Counts an event. Times never go back. */
    add(time: number, series: number): void;
    /** Returns the sum of those series for each period. */
    counts(series: number[]): number[];
}
