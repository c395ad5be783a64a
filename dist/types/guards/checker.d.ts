import { type EventOptions, type Verdict } from "../commands/policies.js";
import type { RuleId } from "../commands/rules.js";
import type { SendOptions } from "../connections/link.js";
import { type JsonInput } from "../core/json.js";
import type { Guard } from "./guard.js";
export interface EventCheck extends EventOptions {
    dryRun?: boolean;
    withValues?: boolean;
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
    /** One attempt, which records the event at most once. */
    check(input: JsonInput, options: EventCheck, sending: SendOptions): Promise<Verdict>;
}
