import { type AnyClient, Link } from "../connections/link.js";
import type { Watched } from "../connections/watch.js";
import { type Duration } from "../core/duration.js";
import { UnavailableError } from "../core/errors.js";
export interface GuardOptions {
    client: AnyClient;
    /** Fail open or fail closed. There is no default. */
    whenUnavailable: "allow" | "deny";
    /** How long Redis may be silent before that is an outage. The default is 250 ms. */
    deadline?: Duration;
}
/** The attempt may have been counted, or may still be, but only once. `allowed` is the policy's answer. */
export interface Unavailable {
    status: "unavailable";
    allowed: boolean;
    error: UnavailableError;
}
export declare class Guard {
    #private;
    readonly link: Link;
    readonly deadline: number;
    constructor({ client, whenUnavailable, deadline }: GuardOptions);
    /** Rejects at the deadline, after which nothing more of `work` is sent. */
    timed<T>(work: (sending: Watched) => Promise<T>, size?: number): Promise<T>;
    /** Any other error, such as a denied permission, is a mistake to be mended, and is thrown. */
    attempt<T>(work: (sending: Watched) => Promise<T>): Promise<T | Unavailable>;
}
