// This file holds what the stores for other packages' limiters share: their options, their times, and how they fail.
import { Link } from "../connections/link.js";
import { LONGEST, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
export const STORE_OPTIONS = { client: true, prefix: true, deadline: true };
export function connectionOf({ client, prefix, deadline = 250 }) {
    const link = new Link(client);
    if (typeof prefix !== "string")
        throw new ValidationError("prefix must be a string");
    return { link, prefix, sending: { timeout: milliseconds(deadline, "deadline", 1, LONGEST_TIMER) } };
}
/** These packages' own stores take a number as text too, which is how it comes from the environment. */
export function numberOf(given, name) {
    const value = typeof given === "string" && given.trim() ? Number(given) : given;
    if (typeof value === "number" && !Number.isNaN(value))
        return value;
    throw new ValidationError(`${name} must be a number`);
}
/** Returns a time in whole milliseconds. These packages take 0 for no time at all, and Infinity for ever, which is a hundred years here. */
export function spanOf(time, name) {
    return Math.min(Math.max(Math.ceil(numberOf(time, name)), 0), LONGEST);
}
/** An error of the package http-errors has these members. Nest 12 answers with 500 unless it finds all three. */
const SERVICE_UNAVAILABLE = { status: 503, statusCode: 503, expose: true };
/** Throws an outage as a 503. Each framework answers with the error's status, and some show its message, which must not name a server. */
export function failRequest(error) {
    if (!(error instanceof UnavailableError))
        throw error;
    throw Object.assign(new UnavailableError("the rate limiter is unavailable", { cause: error }), SERVICE_UNAVAILABLE);
}
