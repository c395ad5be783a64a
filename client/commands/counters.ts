import type { RedisArgument } from "redis";
import { type Duration, milliseconds } from "../core/duration.js";
import { type OptionNames, optionCheck } from "../core/options.js";
import { amountText, lastAmount, listOf, manyKeys, numberText, objectOf, read, write } from "./checked.js";
import { flag, keyAnd, oneKey, type Parser, recordOf, same } from "./define.js";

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

type Amount = { amount?: number };
type KeyedBucket = Omit<Bucket, "decay"> & { key: RedisArgument };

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

const LINEAR_OPTIONS: OptionNames<LinearDecay> = { degradeRate: true, interval: true, decay: true };
export const DECAY_OPTIONS: OptionNames<Decay> = { ...LINEAR_OPTIONS, halfLife: true };
export const BUCKET_OPTIONS: OptionNames<Bucket> = { ...LINEAR_OPTIONS, capacity: true };

const checkIncr = optionCheck<Decay & Amount>("dc.incr", { ...DECAY_OPTIONS, amount: true });
const checkTake = optionCheck<(Bucket | Decay) & Amount>("dc.take", {
  ...BUCKET_OPTIONS,
  ...DECAY_OPTIONS,
  amount: true,
});
const checkKeyedBucket = optionCheck<KeyedBucket>("a bucket of dc.mTake", {
  key: true,
  capacity: true,
  degradeRate: true,
  interval: true,
});

export function intervalText(interval: Duration, name: string = "interval"): string {
  return `${milliseconds(typeof interval === "boolean" ? Number.NaN : interval, name)}ms`;
}

function pushDecay(parser: Parser, { degradeRate, interval, decay, halfLife }: Decay): void {
  if (halfLife !== undefined) parser.push("HALFLIFE", intervalText(halfLife, "halfLife"));
  if (halfLife === undefined || interval !== undefined)
    parser.push("DEGRADE_RATE", numberText(degradeRate, "degradeRate"), "INTERVAL", intervalText(interval));
  if (decay) parser.push("DECAY", decay);
}

const valueOrNull = (reply: unknown): number | null => (reply === null ? null : Number(reply));
export const wait = (reply: unknown): number => (Number(reply) < 0 ? Number.POSITIVE_INFINITY : Number(reply));

export const dc = {
  incr: write(
    "DC.INCR",
    (parser, key: RedisArgument, options: Decay & Amount) => {
      checkIncr(options);
      parser.pushKey(key);
      parser.push("AMOUNT", amountText(options));
      pushDecay(parser, options);
    },
    (reply: unknown): number => Number(reply),
  ),
  decr: write(
    "DC.DECR",
    (parser, key: RedisArgument, ...amount: [amount?: number]) => {
      parser.pushKey(key);
      parser.push(lastAmount(amount));
    },
    valueOrNull,
  ),
  peek: read("DC.PEEK", oneKey, valueOrNull),
  mPeek: read("DC.MPEEK", manyKeys, (reply: unknown[]) => reply.map(valueOrNull)),
  take: write(
    "DC.TAKE",
    (parser, key: RedisArgument, options: Bucket & Amount) => {
      checkTake(options);
      parser.pushKey(key);
      const amount = amountText(options);
      parser.push("CAPACITY", numberText(options.capacity, "capacity"));
      if ("amount" in options) parser.push("AMOUNT", amount);
      pushDecay(parser, options);
    },
    (reply: unknown[]): Taken => ({
      allowed: flag(reply[0]),
      remaining: Number(reply[1]),
      retryAfter: wait(reply[2]),
      emptyIn: wait(reply[3]),
    }),
  ),
  mTake: write(
    "DC.MTAKE",
    (parser, buckets: readonly KeyedBucket[], ...amount: [amount?: number]) => {
      parser.push(lastAmount(amount));
      for (const bucket of listOf(buckets, "the buckets")) {
        checkKeyedBucket(bucket);
        const { key, capacity, degradeRate, interval } = objectOf(bucket, "a bucket");
        parser.pushKey(key);
        parser.push(numberText(capacity, "capacity"), numberText(degradeRate, "degradeRate"), intervalText(interval));
      }
    },
    ([allowed, retryAfter, refused]: [unknown, unknown, unknown[]]): TakenFromAll => ({
      allowed: flag(allowed),
      retryAfter: wait(retryAfter),
      refused: refused.map(String),
    }),
  ),
  info: read("DC.INFO", oneKey, (reply: object | null): CounterInfo | null => {
    if (!reply) return null;
    const info = recordOf(reply);
    return {
      value: Number(info.value),
      decay: String(info.decay) as CounterInfo["decay"],
      degradeRate: Number(info.degrade_rate),
      interval: Number(info.interval_ms),
      emptyIn: wait(info.empty_in_ms),
    };
  }),
  restore: write("DC.RESTORE", keyAnd<[state: Buffer]>(), same<"OK">),
};
