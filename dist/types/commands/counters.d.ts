import type { RedisArgument } from "redis";
import { type Duration } from "../core/duration.js";
import { type OptionNames } from "../core/options.js";
/** The value falls by `degradeRate` in each `interval`: at its end, or with "smooth", all the time. */
export interface LinearDecay {
    degradeRate: number;
    interval: Duration;
    decay?: "step" | "smooth";
    halfLife?: never;
}
/** The value falls by half in each `halfLife`. */
export interface ExponentialDecay {
    halfLife: Duration;
    degradeRate?: never;
    interval?: never;
    decay?: never;
}
/** Says how a counter's value falls. */
export type Decay = LinearDecay | ExponentialDecay;
/** These are the settings of a counter that has a capacity. */
export interface Bucket extends LinearDecay {
    capacity: number;
}
type Amount = {
    amount?: number;
};
type KeyedBucket = Omit<Bucket, "decay"> & {
    key: RedisArgument;
};
/** This is the answer to taking an amount. Times are milliseconds, and Infinity for never. */
export interface Taken {
    allowed: boolean;
    remaining: number;
    retryAfter: number;
    emptyIn: number;
}
/** This is the answer to taking an amount from several counters at once. */
export interface TakenFromAll {
    allowed: boolean;
    retryAfter: number;
    refused: string[];
}
/** Describes a counter as it stands. */
export interface CounterInfo {
    value: number;
    decay: "step" | "smooth" | "halflife";
    degradeRate: number;
    interval: number;
    emptyIn: number;
}
export declare const DECAY_OPTIONS: OptionNames<Decay>;
export declare const BUCKET_OPTIONS: OptionNames<Bucket>;
export declare function intervalText(interval: Duration, name?: string): string;
export declare const wait: (reply: unknown) => number;
export declare const dc: {
    incr: import("./define.js").Definition<[key: RedisArgument, options: Decay & Amount], number>;
    decr: import("./define.js").Definition<[key: RedisArgument, amount?: number | undefined], number | null>;
    peek: import("./define.js").Definition<[key: RedisArgument], number | null>;
    mPeek: import("./define.js").Definition<[keys: readonly RedisArgument[]], (number | null)[]>;
    take: import("./define.js").Definition<[key: RedisArgument, options: Bucket & Amount], Taken>;
    mTake: import("./define.js").Definition<[buckets: readonly KeyedBucket[], amount?: number | undefined], TakenFromAll>;
    info: import("./define.js").Definition<[key: RedisArgument], CounterInfo | null>;
    restore: import("./define.js").Definition<[key: RedisArgument, state: Buffer<ArrayBufferLike>], "OK">;
};
export {};
