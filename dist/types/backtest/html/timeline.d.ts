export declare const MOST_PERIODS = 180;
/** Counts for each period. Periods grow as time passes, so that there are never more than MOST_PERIODS. */
export declare class Timeline {
    #private;
    private readonly seriesCount;
    /** Milliseconds. */
    step: number;
    start: number;
    constructor(seriesCount: number);
    get length(): number;
    /** Times never go back. */
    add(time: number, series: number): void;
    /** Those series together, for each period. */
    counts(series: number[]): number[];
}
