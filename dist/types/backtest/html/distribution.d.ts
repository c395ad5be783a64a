import type { FeatureOutline, RuleOutline, Threshold } from "../../engine/index.js";
export interface Limit extends Threshold {
    rule: RuleOutline;
}
export interface Range {
    /** Its values are above `above`, up to and including `upTo`. */
    above: number;
    upTo: number;
    /** For each group. */
    counts: number[];
}
export declare const GROUPS = 3;
export declare class Distribution {
    #private;
    readonly name: string;
    readonly feature: FeatureOutline | undefined;
    readonly limits: Limit[];
    readonly isWhole: boolean;
    /** How many values were true, false, and neither those nor numbers. */
    readonly others: {
        yes: number;
        no: number;
        rest: number;
    };
    /** `feature` is undefined for a mark. */
    constructor(name: string, feature: FeatureOutline | undefined, limits: Limit[]);
    /** The ends of the ranges after which the comparison changes its answer. */
    cutsOf({ op, value }: Threshold): number[];
    add(value: unknown, group: number): void;
    /** From the lowest to the highest that has a value or borders on a threshold. None if there was no number. */
    ranges(): Range[];
    /** How many values the comparison is true of. */
    meeting(limit: Threshold): number;
}
