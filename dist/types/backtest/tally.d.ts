import type { BadRows, Judged, Observer, Setting, Summary } from "./types.js";
/** Counts verdicts by their rule, action and label. */
export declare class Tally implements Observer {
    #private;
    private readonly isLabelled;
    constructor({ policy, against }: Setting, isLabelled: boolean);
    observe(batch: readonly Judged[]): void;
    summary(badRows: BadRows, reordered: number): Summary;
}
