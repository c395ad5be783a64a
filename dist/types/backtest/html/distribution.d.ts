import type { FeatureOutline, RuleOutline, Threshold } from "../../engine/index.js";
/** This is a threshold, with the rule that sets it. */
export interface Limit extends Threshold {
    rule: RuleOutline;
}
/** This is one range of a feature's values. */
export interface Range {
    /** Its values are above `above`, up to and including `upTo`. */
    above: number;
    upTo: number;
    /** Holds a count for each group. */
    counts: number[];
}
export declare const GROUPS = 3;
/** Counts the values of one feature or mark. */
export declare class Distribution {
    #private;
    readonly name: string;
    readonly feature: FeatureOutline | undefined;
    readonly limits: Limit[];
    readonly isWhole: boolean;
    /** Counts how many values were true, false, and neither those nor numbers. */
    readonly others: {
        yes: number;
        no: number;
        rest: number;
    };
    /** `feature` is undefined for a mark. */
    constructor(name: string, feature: FeatureOutline | undefined, limits: Limit[]);
    /** Returns the ends of the ranges after which the comparison changes its answer. */
    cutsOf({ op, value }: Threshold): number[];
    add(value: unknown, group: number): void;
    /**
     * Returns the ranges from the lowest to the highest that has a value or borders on a threshold. There are none if there
     * was no number.
     */
    ranges(): Range[];
    /** Returns how many values the comparison is true of. */
    meeting(limit: Threshold): number;
}
