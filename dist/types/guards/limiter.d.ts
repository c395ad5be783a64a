import { type Bucket, type Taken } from "../commands/counters.js";
import { type GuardOptions, type Unavailable } from "./outage.js";
import { type Quota } from "./quota.js";
/** These are the options of a limiter with one limit. */
export interface LimiterOptions extends GuardOptions, Bucket {
    /** Goes before each id to make its key. Limiters with different settings need different ones. */
    prefix: string;
}
/** These are the options of a limiter with several limits. */
export interface JointLimiterOptions extends GuardOptions, Pick<LimiterOptions, "prefix"> {
    /** Gives each limit's settings under its name. An amount is taken from all of them, or from none. */
    limits: Record<string, Omit<Bucket, "decay">>;
}
/** This is a limiter's answer. Of several limits, it has the least that remains and the longest waits, and each one's own in `limits`. */
export type Limit = (Taken & {
    status: "allowed" | "limited";
    limits?: Record<string, Taken>;
}) | Unavailable;
/** Counts what each id takes. Only an amount that is left out is 1. One that is undefined is refused. */
export interface Limiter {
    /** This is the capacity, or of several limits, the smallest. */
    readonly capacity: number;
    /** Counts the milliseconds that a full counter of that capacity takes to empty. */
    readonly window: number;
    readonly quotas: readonly Quota[];
    take(id: string, amount?: number): Promise<Limit>;
    /** Tells what remains, and whether the amount would fit. It takes nothing. */
    peek(id: string, amount?: number): Promise<Limit>;
    /** Gives back what was taken. False if Redis was unavailable. */
    refund(id: string, amount?: number): Promise<boolean>;
    /** Gives back everything. False if Redis was unavailable. */
    reset(id: string): Promise<boolean>;
}
export declare function createLimiter(options: LimiterOptions | JointLimiterOptions): Limiter;
