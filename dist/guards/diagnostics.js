// This file holds what guards tell `node:diagnostics_channel`. No message holds an input, a value or an ID, nor an error's text, which
// may name a subject's key.
import { channel } from "node:diagnostics_channel";
import { WeirError } from "../core/errors.js";
const verdicts = channel("weir:guard:verdict");
const outages = channel("weir:guard:outage");
const errors = channel("weir:guard:error");
function codeOf(error) {
    return error instanceof WeirError ? error.code : "UNKNOWN";
}
/** Reports on one call of `check`. */
export class Report {
    policy;
    #started = performance.now();
    constructor(policy) {
        this.policy = policy;
    }
    /** Starts a report. It gives none if nobody listens, so that not even the clock is read. */
    static start(policy) {
        return verdicts.hasSubscribers || outages.hasSubscribers || errors.hasSubscribers ? new Report(policy) : undefined;
    }
    #common() {
        return { policy: this.policy, duration: performance.now() - this.#started };
    }
    verdict(verdict, { event = "check", dryRun = false }) {
        const { action, rule, unavailable } = verdict;
        const shadows = [...verdict.shadows];
        verdicts.publish({
            ...this.#common(),
            event,
            dryRun,
            action,
            rule,
            shadows,
            unavailable,
        });
    }
    outage(error) {
        outages.publish({ ...this.#common(), reason: error.message });
    }
    error(error) {
        errors.publish({ ...this.#common(), code: codeOf(error) });
    }
    loss(error, lost) {
        errors.publish({ ...this.#common(), code: codeOf(error), lost });
    }
}
