import { type Bucket, type Taken } from "../commands/counters.js";
import { type GuardOptions, type Unavailable } from "./guard.js";
export interface LimiterOptions extends GuardOptions, Bucket {
    /** Goes before each id to make its key. Limiters with different settings need different ones. */
    prefix: string;
}
export type Limit = (Taken & {
    status: "allowed" | "limited";
}) | Unavailable;
export interface Limiter {
    readonly capacity: number;
    /** Milliseconds that a full counter takes to empty. */
    readonly window: number;
    take(id: string, amount?: number): Promise<Limit>;
    /** Gives back what was taken. False if Redis was unavailable. */
    refund(id: string, amount?: number): Promise<boolean>;
}
export declare function createLimiter(options: LimiterOptions): Limiter;
