// What a limiter and a decider do about a server that does not answer.
import { Link } from "../connections/link.js";
import { LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
export class Guard {
    link;
    deadline;
    #failsOpen;
    constructor({ client, whenUnavailable, deadline = 250 }) {
        this.link = new Link(client);
        if (whenUnavailable !== "allow" && whenUnavailable !== "deny")
            throw new ValidationError('whenUnavailable must be "allow" or "deny"');
        this.deadline = milliseconds(deadline, "deadline", 1, LONGEST_TIMER);
        this.#failsOpen = whenUnavailable === "allow";
    }
    /** Rejects at the deadline, after which nothing more of `work` is sent. */
    timed(work, size) {
        return this.link.timed(this.deadline, work, size);
    }
    /** Any other error, such as a denied permission, is a mistake to be mended, and is thrown. */
    async attempt(work) {
        try {
            return await this.timed(work);
        }
        catch (error) {
            if (!(error instanceof UnavailableError))
                throw error;
            return { status: "unavailable", allowed: this.#failsOpen, error };
        }
    }
}
