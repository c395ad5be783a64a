import type { SubjectSource } from "../../commands/policies.js";
import type { RuleId } from "../../commands/rules.js";
import type { SubjectId } from "../../commands/subject-arguments.js";
import type { DeadlineRunner } from "../../connections/deadline-runner.js";
import type { SendOptions } from "../../connections/link.js";
import type { Verdict } from "../../core/verdict.js";
import type { Attempt, EventCheck } from "../operations.js";
import { ServerPolicy } from "../server.js";
/** This is the backend for the module on a cluster. It differs from a server's wherever a command must declare a subject's key. */
export declare class ClusterPolicy extends ServerPolicy {
    #private;
    /** `refresh` is the milliseconds for which a fetched copy decides events. */
    constructor(runner: DeadlineRunner, id: RuleId, refresh: number);
    check(input: string, options: EventCheck, attempt: Attempt): Promise<Verdict>;
    /** The help desk fetches the policy for each call, so that it sees an edit at once. */
    protected sourceFor(subject: string, id: SubjectId, sending?: SendOptions): Promise<SubjectSource>;
}
