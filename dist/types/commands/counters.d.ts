import type { RedisArgument } from "redis";
import { type Duration } from "../core/duration.js";
/** The value falls by `degradeRate` in each `interval`: at its end, or with "smooth", all the time. */
export interface LinearDecay {
    degradeRate: number;
    interval: Duration;
    decay?: "step" | "smooth";
    halfLife?: never;
}
export interface ExponentialDecay {
    halfLife: Duration;
    degradeRate?: never;
    interval?: never;
    decay?: never;
}
export type Decay = LinearDecay | ExponentialDecay;
export interface Bucket extends LinearDecay {
    capacity: number;
}
/** Times are milliseconds, and Infinity for never. */
export interface Taken {
    allowed: boolean;
    remaining: number;
    retryAfter: number;
    emptyIn: number;
}
export interface TakenFromAll {
    allowed: boolean;
    retryAfter: number;
    refused: string[];
}
export interface CounterInfo {
    value: number;
    decay: "step" | "smooth" | "halflife";
    degradeRate: number;
    interval: number;
    emptyIn: number;
}
export declare function intervalText(interval: Duration, name?: string): string;
export declare const wait: (reply: unknown) => number;
export declare const dc: {
    incr: import("./define.js").Definition<[key: RedisArgument, options: Decay & {
        amount?: number;
    }], number>;
    decr: import("./define.js").Definition<[key: RedisArgument, amount?: number | undefined], number | null>;
    peek: import("./define.js").Definition<[key: RedisArgument], number | null>;
    mPeek: import("./define.js").Definition<[keys: readonly RedisArgument[]], (number | null)[]>;
    take: import("./define.js").Definition<[key: RedisArgument, options: Bucket & {
        amount?: number;
    }], Taken>;
    mTake: import("./define.js").Definition<[buckets: readonly (Omit<Bucket, "decay"> & {
        key: RedisArgument;
    })[], amount?: number | undefined], TakenFromAll>;
    info: import("./define.js").Definition<[key: RedisArgument], CounterInfo | null>;
    restore: import("./define.js").Definition<[key: RedisArgument, state: Buffer<ArrayBufferLike>], "OK">;
};
