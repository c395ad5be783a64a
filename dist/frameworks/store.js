// What the stores for other packages' limiters share: their options, their times, and how they fail.
import { Link } from "../connections/link.js";
import { LONGEST, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
export function connectionOf({ client, prefix, deadline = 250 }) {
    const link = new Link(client);
    if (typeof prefix !== "string")
        throw new ValidationError("prefix must be a string");
    return { link, prefix, sending: { timeout: milliseconds(deadline, "deadline", 1, LONGEST_TIMER) } };
}
export function numberOf(value, name) {
    if (typeof value === "number" && !Number.isNaN(value))
        return value;
    throw new ValidationError(`${name} must be a number`);
}
/** Whole milliseconds. These packages take 0 for no time at all, and Infinity for ever, which is a hundred years here. */
export function spanOf(time, name) {
    return Math.min(Math.max(Math.ceil(numberOf(time, name)), 0), LONGEST);
}
/** Each framework answers with an error's `statusCode`, and some show its message, which must not name a server. */
export function failRequest(error) {
    if (!(error instanceof UnavailableError))
        throw error;
    throw Object.assign(new UnavailableError("the rate limiter is unavailable", { cause: error }), { statusCode: 503 });
}
