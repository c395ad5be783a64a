import { type Sender } from "../commands/define.js";
import { type CheckOptions, type InlinePolicy, type Verdict } from "../commands/policies.js";
import { type SendOptions } from "../connections/adapter.js";
import type { EventKeys } from "./event-keys.js";
export interface Attempt {
    sending: SendOptions;
    /** When to stop waiting for round 3, by `performance.now()`. */
    answerBy: number;
}
export declare class Rounds {
    #private;
    private readonly link;
    private readonly source;
    private readonly input;
    readonly options: CheckOptions;
    /** Round 2 was sent, and got no reply. With an `id`, `run` may be called again, and goes on from there. */
    isInDoubt: boolean;
    constructor(link: Sender, source: InlinePolicy, input: string, options: CheckOptions, keys: EventKeys);
    isFor(input: string, { event, dryRun, withValues }: CheckOptions): boolean;
    run({ sending, answerBy }: Attempt): Promise<Verdict>;
}
