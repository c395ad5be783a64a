import { type Bindings, type RuleId } from "../commands/rules.js";
import { type Duration } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import { type GuardOptions, type Unavailable } from "./outage.js";
/** These are the options of `createDecider`. */
export interface DeciderOptions<Result> extends GuardOptions {
    rule: RuleId;
    /** Says whether to fetch the rule and send it with each decision. By default it does so only on a cluster. */
    inline?: boolean;
    /** Sets how old a fetched rule may be while Redis answers. The default is 10 s. */
    refresh?: Duration;
    /** Says whether a result allows the request. By default only `true` allows. */
    allows?(result: Result): boolean;
}
/** This is a rule's result, or the answer in an outage. */
export type Decision<Result> = {
    status: "allowed" | "denied";
    allowed: boolean;
    result: Result;
} | Unavailable;
/** Runs one stored rule under a deadline. */
export interface Decider<Input, Result> {
    decide(input: Input, bindings?: Bindings): Promise<Decision<Result>>;
}
/** Makes a decider for a stored rule. */
export declare function createDecider<Input extends JsonInput = JsonInput, Result = unknown>(options: DeciderOptions<Result>): Decider<Input, Result>;
