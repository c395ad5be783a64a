import { type Bindings, type RuleId } from "../commands/rules.js";
import { type Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import { type GuardOptions, type Unavailable } from "./outage.js";
export interface DeciderOptions<Result> extends GuardOptions {
    rule: RuleId;
    /** Whether to fetch the rule and send it with each decision. By default, only on a cluster. */
    inline?: boolean;
    /** How old a fetched rule may be while Redis answers. The default is 10 s. */
    refresh?: Duration;
    /** By default only `true` allows. */
    allows?(result: Result): boolean;
}
export type Decision<Result> = {
    status: "allowed" | "denied";
    allowed: boolean;
    result: Result;
} | Unavailable;
export interface Decider<Input, Result> {
    decide(input: Input, bindings?: Bindings): Promise<Decision<Result>>;
}
/** Makes a decider for a stored rule. */
export declare function createDecider<Input extends JsonInput = JsonInput, Result = unknown>(options: DeciderOptions<Result>): Decider<Input, Result>;
