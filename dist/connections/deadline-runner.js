import { LONGEST_TIMER, milliseconds } from "../core/duration.js";
/** Runs calls on a link, each under the same deadline. */
export class DeadlineRunner {
    link;
    /** This is how many milliseconds Redis may be silent before that is an outage. */
    deadline;
    constructor(link, deadline = 250) {
        this.link = link;
        this.deadline = milliseconds(deadline, "deadline", 1, LONGEST_TIMER);
        link.followHandshakes();
    }
    /** Runs one call. It rejects at the deadline, after which nothing more of `work` is sent. */
    timed(work, size) {
        return this.link.timed(this.deadline, work, size);
    }
}
