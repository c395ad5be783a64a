import { type RuleId, type RuleSource } from "../commands/rules.js";
import type { Link, SendOptions } from "../connections/link.js";
import type { Watched } from "../connections/watch.js";
import type { Guard } from "./guard.js";
export declare function fetchRule(link: Link, id: RuleId, sending: SendOptions): Promise<RuleSource>;
export declare class FetchedRule<Source> {
    #private;
    private readonly guard;
    private readonly refresh;
    private readonly isSharded;
    constructor(guard: Guard, fetch: (sending: SendOptions) => Promise<Source>, refresh: number, isSharded: boolean);
    /** `work` must have counted nothing if it fails. */
    use<T>(work: (source: Source) => Promise<T>, { watch }: Watched): Promise<T>;
    /** Returns whether the error may mean that the copy's key has been retired, or that a policy has become confidential. */
    dropIfOutdated(source: Source, error: unknown): boolean;
}
