import { milliseconds } from "../core/duration.js";
import { flag, keyAnd, manyKeys, oneKey, read, recordOf, same, write } from "./define.js";
export function intervalText(interval, name = "interval") {
    return `${milliseconds(interval, name)}ms`;
}
function pushDecay(parser, { degradeRate, interval, decay, halfLife }) {
    if (halfLife !== undefined)
        parser.push("HALFLIFE", intervalText(halfLife, "halfLife"));
    if (halfLife === undefined || interval !== undefined)
        parser.push("DEGRADE_RATE", `${degradeRate}`, "INTERVAL", intervalText(interval));
    if (decay)
        parser.push("DECAY", decay);
}
const valueOrNull = (reply) => (reply === null ? null : Number(reply));
const wait = (reply) => (Number(reply) < 0 ? Number.POSITIVE_INFINITY : Number(reply));
export const dc = {
    incr: write("DC.INCR", (parser, key, options) => {
        parser.pushKey(key);
        parser.push("AMOUNT", `${options.amount ?? 1}`);
        pushDecay(parser, options);
    }, (reply) => Number(reply)),
    decr: write("DC.DECR", (parser, key, amount = 1) => {
        parser.pushKey(key);
        parser.push(`${amount}`);
    }, valueOrNull),
    peek: read("DC.PEEK", oneKey, valueOrNull),
    mPeek: read("DC.MPEEK", manyKeys, (reply) => reply.map(valueOrNull)),
    take: write("DC.TAKE", (parser, key, options) => {
        parser.pushKey(key);
        parser.push("CAPACITY", `${options.capacity}`);
        if (options.amount !== undefined)
            parser.push("AMOUNT", `${options.amount}`);
        pushDecay(parser, options);
    }, (reply) => ({
        allowed: flag(reply[0]),
        remaining: Number(reply[1]),
        retryAfter: wait(reply[2]),
        emptyIn: wait(reply[3]),
    })),
    mTake: write("DC.MTAKE", (parser, buckets, amount = 1) => {
        parser.push(`${amount}`);
        for (const { key, capacity, degradeRate, interval } of buckets) {
            parser.pushKey(key);
            parser.push(`${capacity}`, `${degradeRate}`, intervalText(interval));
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
