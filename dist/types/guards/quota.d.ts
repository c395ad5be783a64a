import type { Bucket, CounterInfo, Taken } from "../commands/counters.js";
/** These are one limit's settings, once they have been checked. */
export interface Quota extends Readonly<Bucket> {
    readonly name: string;
    readonly interval: number;
    /** Counts the milliseconds that a full counter takes to empty. */
    readonly window: number;
}
/** Checks a limit's name, which goes into keys and headers as it is. */
export declare function checkName(name: string): string;
export declare function quotaOf(name: string, bucket: Bucket): Quota;
/** Returns the milliseconds until one more whole unit remains, or else until the counter is empty. */
export declare function refillIn(quota: Quota, { allowed, remaining, retryAfter, emptyIn }: Taken): number;
/** Returns a counter as it stands, and whether `amount` would fit in it. */
export declare function standing(quota: Quota, counter: CounterInfo | null, amount: number): Taken;
