import type { Verdict } from "../commands/policies.js";
import type { EventCheck, Loss } from "../policy/operations.js";
interface Message {
    /** This is the policy's name, as it was given to `createGuard`. */
    policy: string;
    /** Counts the milliseconds from the call of `check` to its end, retries included. */
    duration: number;
}
/** This is published on `weir:guard:verdict`, for each verdict, also in an outage. */
export interface GuardVerdictMessage extends Message, Pick<Verdict, "action" | "rule" | "shadows"> {
    event: string;
    dryRun: boolean;
    unavailable: boolean;
}
/** This is published on `weir:guard:outage`, before the verdict that `whenUnavailable` gave. */
export interface GuardOutageMessage extends Message {
    /** This is what the connection or the server said. */
    reason: string;
}
/** This is published on `weir:guard:error`, when `check` throws, or gives a verdict that a cluster could not wholly record. */
export interface GuardErrorMessage extends Message {
    code: string;
    /** It is there only if the verdict was given, and says what may be missing. */
    lost?: Loss;
}
/** Reports on one call of `check`. */
export declare class Report {
    #private;
    private readonly policy;
    private constructor();
    /** Starts a report. It gives none if nobody listens, so that not even the clock is read. */
    static start(policy: string): Report | undefined;
    verdict(verdict: Verdict & {
        unavailable: boolean;
    }, { event, dryRun }: EventCheck): void;
    outage(error: Error): void;
    error(error: unknown): void;
    loss(error: unknown, lost: Loss): void;
}
export {};
