import type { Bucket, CounterInfo, Taken } from "../commands/counters.js";
export interface Quota extends Readonly<Bucket> {
    readonly name: string;
    readonly interval: number;
    /** Milliseconds that a full counter takes to empty. */
    readonly window: number;
}
/** A name goes into keys and headers as it is. */
export declare function checkName(name: string): string;
export declare function quotaOf(name: string, bucket: Bucket): Quota;
/** Milliseconds until one more whole unit remains, or else until the counter is empty. */
export declare function refillIn(quota: Quota, { allowed, remaining, retryAfter, emptyIn }: Taken): number;
/** A counter as it stands, and whether `amount` would fit in it. */
export declare function standing(quota: Quota, counter: CounterInfo | null, amount: number): Taken;
