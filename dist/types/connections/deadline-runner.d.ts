import { type Duration } from "../core/duration.js";
import type { Link } from "./link.js";
import type { Watched } from "./watch.js";
/** Runs calls on a link, each under the same deadline. */
export declare class DeadlineRunner {
    readonly link: Link;
    /** This is how many milliseconds Redis may be silent before that is an outage. */
    readonly deadline: number;
    constructor(link: Link, deadline?: Duration);
    /** Runs one call. It rejects at the deadline, after which nothing more of `work` is sent. */
    timed<T>(work: (sending: Watched) => Promise<T>, size?: number): Promise<T>;
}
