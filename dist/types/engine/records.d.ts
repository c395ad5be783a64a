import type { CheckOptions, PolicyEvent, Time } from "./policy-types.js";
export declare function timeOf(time?: Time): number;
export declare function flagsOf({ dryRun, withValues, withSubjects }: CheckOptions): number;
/** Collects events in one buffer. */
export declare class Records {
    #private;
    size: number;
    /** Adds nothing if it throws. */
    add(given: PolicyEvent, flags?: number): this;
    /** Returns all that was added since the last time. It is good until the next `add`. */
    take(): Buffer;
}
