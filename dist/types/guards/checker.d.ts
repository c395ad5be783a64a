import { type EventOptions, type Verdict } from "../commands/policies.js";
import type { RuleId } from "../commands/rules.js";
import type { Watched } from "../connections/watch.js";
import type { Guard } from "./guard.js";
import { type OnLoss } from "./rounds.js";
export interface EventCheck extends EventOptions {
    dryRun?: boolean;
    withValues?: boolean;
}
export interface Attempt {
    sending: Watched;
    onLoss: OnLoss;
}
export declare class Checker {
    #private;
    private readonly guard;
    private readonly policy;
    constructor(guard: Guard, policy: RuleId, 
    /** `refresh` is the milliseconds for which a fetched policy is used. */
    settings: {
        refresh: number;
    });
    /** One attempt, which records the event at most once. `input` is JSON text. */
    check(input: string, options: EventCheck, attempt: Attempt): Promise<Verdict>;
}
