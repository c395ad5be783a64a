// This file holds one limit's settings, and the times that follow from them and from what the server has told of a counter.
import { milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
/** The server takes a value at or below this for zero. */
const EPSILON = 1e-9;
/** Checks a limit's name, which goes into keys and headers as it is. */
export function checkName(name) {
    if (typeof name === "string" && /^[\w.-]{1,64}$/.test(name))
        return name;
    throw new ValidationError("a limit's name must be 1 to 64 letters, digits, _ . or -");
}
/** Returns how long `amount` takes to drain, from the start of an interval. */
function timeFor(amount, { degradeRate, interval, decay }) {
    if (amount <= EPSILON)
        return 0;
    const intervals = (amount - EPSILON) / degradeRate;
    return Math.ceil((decay === "smooth" ? intervals : Math.ceil(intervals)) * interval);
}
export function quotaOf(name, bucket) {
    const { capacity, degradeRate, interval } = bucket;
    for (const [option, value] of Object.entries({ capacity, degradeRate }))
        if (!Number.isFinite(value) || value < 0)
            throw new ValidationError(`${option} must be a number, and not negative`);
    const decay = String(bucket.decay || "step").toLowerCase();
    if (decay !== "step" && decay !== "smooth")
        throw new ValidationError('decay must be "step" or "smooth"');
    const settings = {
        name: checkName(name),
        capacity,
        degradeRate,
        interval: milliseconds(interval, "interval"),
        decay,
    };
    return Object.freeze({ ...settings, window: timeFor(capacity, settings) });
}
/** Returns the milliseconds until a counter is down to `target`. Only `emptyIn` tells how far its current step has gone. */
function waitFor(target, quota, level, emptyIn) {
    if (!quota.degradeRate || !Number.isFinite(emptyIn))
        return emptyIn;
    return Math.max(emptyIn - timeFor(level, quota) + timeFor(level - target, quota), 1);
}
/** Returns the milliseconds until one more whole unit remains, or else until the counter is empty. */
export function refillIn(quota, { allowed, remaining, retryAfter, emptyIn }) {
    const target = Math.max(quota.capacity - Math.floor(remaining) - 1, 0);
    const wait = Math.min(waitFor(target, quota, quota.capacity - remaining, emptyIn), emptyIn);
    return allowed ? wait : Math.min(wait, retryAfter);
}
/** Returns a counter as it stands, and whether `amount` would fit in it. */
export function standing(quota, counter, amount) {
    const { value = 0, emptyIn = 0 } = counter ?? {};
    const left = Math.max(quota.capacity - value, 0);
    // Decimals add up as on paper, as they do in the server.
    const onPaper = Math.round(left * 1e6) / 1e6;
    const remaining = Math.abs(onPaper - left) <= EPSILON ? onPaper : left;
    const room = quota.capacity - amount;
    const allowed = value <= room + Math.min(EPSILON, amount / 1000);
    if (allowed)
        return { allowed, remaining, retryAfter: 0, emptyIn };
    return { allowed, remaining, retryAfter: room < 0 ? Infinity : waitFor(room, quota, value, emptyIn), emptyIn };
}
