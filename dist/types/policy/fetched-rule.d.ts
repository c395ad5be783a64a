import type { DeadlineRunner } from "../connections/deadline-runner.js";
import type { SendOptions } from "../connections/link.js";
import type { Watched } from "../connections/watch.js";
/** Keeps a fresh copy of a stored rule or policy, for decisions that run away from its shard. */
export declare class FetchedRule<Source> {
    #private;
    private readonly runner;
    private readonly refresh;
    private readonly isSharded;
    constructor(runner: DeadlineRunner, fetch: (sending: SendOptions) => Promise<Source>, refresh: number, isSharded: boolean);
    /** Returns the copy that is held, however old it is. */
    get last(): Source | undefined;
    /** Runs `work` with the copy, and once more with a new one if that was outdated. It must have counted nothing if it fails. */
    use<T>(work: (source: Source) => Promise<T>, { watch }: Watched): Promise<T>;
    /** Returns whether the error may mean that the copy's key has been retired, or that a policy has become confidential. */
    dropIfOutdated(source: Source, error: unknown): boolean;
}
