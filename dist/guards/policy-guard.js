// A stored policy as an application uses it: an event goes in, and a verdict comes out, even in an outage.
import { milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import { Checker } from "./checker.js";
import { Guard } from "./guard.js";
export function createGuard(options) {
    const { client, policy, whenUnavailable, deadline, refresh = "10s" } = options;
    const guard = new Guard({ client, deadline, whenUnavailable: "deny" });
    if (typeof whenUnavailable !== "string" || !whenUnavailable)
        throw new ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
    const checker = new Checker(guard, policy, { refresh: milliseconds(refresh, "refresh") });
    return {
        async check(input, how = {}) {
            try {
                return { ...(await guard.timed((sending) => checker.check(input, how, sending))), unavailable: false };
            }
            catch (error) {
                if (!(error instanceof UnavailableError))
                    throw error;
                return { action: whenUnavailable, rule: null, retryAfter: 0, shadows: [], unavailable: true };
            }
        },
    };
}
