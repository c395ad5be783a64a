import type { DeadlineRunner } from "../../connections/deadline-runner.js";
import type { Verdict } from "../../core/verdict.js";
import type { FetchedRule } from "../fetched-rule.js";
import type { Attempt, EventCheck } from "../operations.js";
import type { PolicyCopy } from "./copy.js";
/** Sends the events of one policy to a cluster. */
export declare class Checker {
    #private;
    private readonly runner;
    private readonly fetched;
    constructor(runner: DeadlineRunner, fetched: FetchedRule<PolicyCopy>);
    /** Makes one attempt, which records the event at most once. `input` is JSON text. */
    check(input: string, options: EventCheck, { sending, onLoss }: Attempt): Promise<Verdict>;
}
