// A limiter and a decider give the same kind of answer when the server gives none. This file makes it.
import { UnavailableError, ValidationError } from "../core/errors.js";
/** Returns a function that runs a call, and turns an outage into an answer. It throws any other error, such as a denied permission. */
export function answeringOutages(runner, whenUnavailable) {
    if (whenUnavailable !== "allow" && whenUnavailable !== "deny")
        throw new ValidationError('whenUnavailable must be "allow" or "deny"');
    return async (work) => {
        try {
            return await runner.timed(work);
        }
        catch (error) {
            if (!(error instanceof UnavailableError))
                throw error;
            return { status: "unavailable", allowed: whenUnavailable === "allow", error };
        }
    };
}
