import { type CheckOptions, type InlinePolicy, type Verdict } from "../commands/policies.js";
import type { Watched } from "../connections/watch.js";
import type { EventKeys } from "./event-keys.js";
import type { Gate } from "./gate.js";
import type { Guard } from "./guard.js";
/** What a failure in round 3 may leave undone: an entry of the log, or what the verdict means for a subject. */
export type Loss = "log" | "subject";
export type OnLoss = (error: unknown, lost: Loss) => void;
export declare class Rounds {
    #private;
    private readonly guard;
    private readonly gate;
    readonly source: InlinePolicy;
    private readonly input;
    readonly options: CheckOptions;
    /** Round 2 was sent, and got no reply. With an `id`, `decide` may be called again, and goes on from there. */
    isInDoubt: boolean;
    constructor(guard: Guard, gate: Gate, source: InlinePolicy, input: string, options: CheckOptions, keys: EventKeys);
    isFor(input: string, { event, dryRun, withValues }: CheckOptions): boolean;
    /** Runs rounds 1 and 2. If it succeeds, `finish` must follow. */
    decide(sending: Watched): Promise<void>;
    /**
     * Runs round 3, and gives the verdict. It throws if a shard refuses to record the verdict for a subject, as lockouts would
     * then never be set. Any other failure is only reported.
     */
    finish({ watch }: Watched, onLoss: OnLoss): Promise<Verdict>;
}
