import { type InlinePolicy } from "../../commands/policies.js";
import type { DeadlineRunner } from "../../connections/deadline-runner.js";
import type { Watched } from "../../connections/watch.js";
import type { Verdict } from "../../core/verdict.js";
import type { EventCheck, OnLoss } from "../operations.js";
import type { PolicyCopy } from "./copy.js";
import type { EventKeys } from "./event-keys.js";
import type { Gate } from "./gate.js";
/** This is an event, with the copy of the policy that decides it. */
export interface ClusterEvent {
    copy: PolicyCopy;
    /** Names the policy in every round, by its digest or by its text. */
    source: InlinePolicy;
    input: string;
    options: EventCheck;
}
/** Holds one attempt at an event, from its reservations to its settlement. */
export declare class Rounds {
    #private;
    private readonly runner;
    private readonly gate;
    readonly event: ClusterEvent;
    /** Says that round 2 was sent, and got no reply. With an `id`, `decide` may be called again, and goes on from there. */
    isInDoubt: boolean;
    constructor(runner: DeadlineRunner, gate: Gate, event: ClusterEvent, keys: EventKeys);
    isFor(input: string, { event, dryRun, withValues }: EventCheck): boolean;
    /** Runs rounds 1 and 2. If it succeeds, `finish` must follow. */
    decide(sending: Watched): Promise<void>;
    /**
     * Runs round 3, and gives the verdict. It throws if a shard refuses to record the verdict for a subject, as lockouts would
     * then never be set. Any other failure is only reported.
     */
    finish({ watch }: Watched, onLoss: OnLoss): Promise<Verdict>;
}
