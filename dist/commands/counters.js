import { milliseconds } from "../core/duration.js";
import { optionCheck } from "../core/options.js";
import { amountText, lastAmount, listOf, manyKeys, numberText, objectOf, read, write } from "./checked.js";
import { flag, keyAnd, oneKey, recordOf, same } from "./define.js";
const LINEAR_OPTIONS = { degradeRate: true, interval: true, decay: true };
export const DECAY_OPTIONS = { ...LINEAR_OPTIONS, halfLife: true };
export const BUCKET_OPTIONS = { ...LINEAR_OPTIONS, capacity: true };
const checkIncr = optionCheck("dc.incr", { ...DECAY_OPTIONS, amount: true });
const checkTake = optionCheck("dc.take", {
    ...BUCKET_OPTIONS,
    ...DECAY_OPTIONS,
    amount: true,
});
const checkKeyedBucket = optionCheck("a bucket of dc.mTake", {
    key: true,
    capacity: true,
    degradeRate: true,
    interval: true,
});
export function intervalText(interval, name = "interval") {
    return `${milliseconds(typeof interval === "boolean" ? Number.NaN : interval, name)}ms`;
}
function pushDecay(parser, { degradeRate, interval, decay, halfLife }) {
    if (halfLife !== undefined)
        parser.push("HALFLIFE", intervalText(halfLife, "halfLife"));
    if (halfLife === undefined || interval !== undefined)
        parser.push("DEGRADE_RATE", numberText(degradeRate, "degradeRate"), "INTERVAL", intervalText(interval));
    if (decay)
        parser.push("DECAY", decay);
}
const valueOrNull = (reply) => (reply === null ? null : Number(reply));
export const wait = (reply) => (Number(reply) < 0 ? Number.POSITIVE_INFINITY : Number(reply));
export const dc = {
    incr: write("DC.INCR", (parser, key, options) => {
        checkIncr(options);
        parser.pushKey(key);
        parser.push("AMOUNT", amountText(options));
        pushDecay(parser, options);
    }, (reply) => Number(reply)),
    decr: write("DC.DECR", (parser, key, ...amount) => {
        parser.pushKey(key);
        parser.push(lastAmount(amount));
    }, valueOrNull),
    peek: read("DC.PEEK", oneKey, valueOrNull),
    mPeek: read("DC.MPEEK", manyKeys, (reply) => reply.map(valueOrNull)),
    take: write("DC.TAKE", (parser, key, options) => {
        checkTake(options);
        parser.pushKey(key);
        const amount = amountText(options);
        parser.push("CAPACITY", numberText(options.capacity, "capacity"));
        if ("amount" in options)
            parser.push("AMOUNT", amount);
        pushDecay(parser, options);
    }, (reply) => ({
        allowed: flag(reply[0]),
        remaining: Number(reply[1]),
        retryAfter: wait(reply[2]),
        emptyIn: wait(reply[3]),
    })),
    mTake: write("DC.MTAKE", (parser, buckets, ...amount) => {
        parser.push(lastAmount(amount));
        for (const bucket of listOf(buckets, "the buckets")) {
            checkKeyedBucket(bucket);
            const { key, capacity, degradeRate, interval } = objectOf(bucket, "a bucket");
            parser.pushKey(key);
            parser.push(numberText(capacity, "capacity"), numberText(degradeRate, "degradeRate"), intervalText(interval));
        }
    }, ([allowed, retryAfter, refused]) => ({
        allowed: flag(allowed),
        retryAfter: wait(retryAfter),
        refused: refused.map(String),
    })),
    info: read("DC.INFO", oneKey, (reply) => {
        if (!reply)
            return null;
        const info = recordOf(reply);
        return {
            value: Number(info.value),
            decay: String(info.decay),
            degradeRate: Number(info.degrade_rate),
            interval: Number(info.interval_ms),
            emptyIn: wait(info.empty_in_ms),
        };
    }),
    restore: write("DC.RESTORE", keyAnd(), same),
};
