import type { Verdict } from "../commands/policies.js";
import type { EventCheck, Loss } from "../policy/operations.js";
interface Message {
    /** As it was given to `createGuard`. */
    policy: string;
    /** Milliseconds from the call of `check` to its end, retries included. */
    duration: number;
}
/** On `weir:guard:verdict`, for each verdict, also in an outage. */
export interface GuardVerdictMessage extends Message, Pick<Verdict, "action" | "rule" | "shadows"> {
    event: string;
    dryRun: boolean;
    unavailable: boolean;
}
/** On `weir:guard:outage`, before the verdict that `whenUnavailable` gave. */
export interface GuardOutageMessage extends Message {
    /** What the connection or the server said. */
    reason: string;
}
/** On `weir:guard:error`, when `check` throws, or gives a verdict that a cluster could not wholly record. */
export interface GuardErrorMessage extends Message {
    code: string;
    /** It is there only if the verdict was given, and says what may be missing. */
    lost?: Loss;
}
/** The report on one call of `check`. */
export declare class Report {
    #private;
    private readonly policy;
    private constructor();
    /** Nothing if nobody listens, so that not even the clock is read. */
    static start(policy: string): Report | undefined;
    verdict(verdict: Verdict & {
        unavailable: boolean;
    }, { event, dryRun }: EventCheck): void;
    outage(error: Error): void;
    error(error: unknown): void;
    loss(error: unknown, lost: Loss): void;
}
export {};
