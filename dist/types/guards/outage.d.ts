import type { DeadlineRunner } from "../connections/deadline-runner.js";
import type { AnyClient } from "../connections/link.js";
import type { Watched } from "../connections/watch.js";
import type { Duration } from "../core/duration.js";
import { UnavailableError } from "../core/errors.js";
/** These options say which client to use, and what an outage means. */
export interface GuardOptions {
    client: AnyClient;
    /** Chooses between failing open and failing closed. There is no default. */
    whenUnavailable: "allow" | "deny";
    /** Sets how long Redis may be silent before that is an outage. The default is 250 ms. */
    deadline?: Duration;
}
/** This is the answer in an outage, in which `allowed` follows `whenUnavailable`. The attempt may be counted, but only once. */
export interface Unavailable {
    status: "unavailable";
    allowed: boolean;
    error: UnavailableError;
}
type Attempt = <T>(work: (sending: Watched) => Promise<T>) => Promise<T | Unavailable>;
/** Returns a function that runs a call, and turns an outage into an answer. It throws any other error, such as a denied permission. */
export declare function answeringOutages(runner: DeadlineRunner, whenUnavailable: GuardOptions["whenUnavailable"]): Attempt;
export {};
