import { type Sender } from "../commands/define.js";
import { type DeskReport, type InlinePolicy, type PolicyLayout, type SubjectId } from "../commands/policies.js";
import { type RuleId } from "../commands/rules.js";
import type { SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
/** The key of a stored policy, with which its subjects' keys start. */
export declare function policyKey(link: Pick<Sender, "fullName">, id: RuleId): string;
export interface FetchedPolicy extends InlinePolicy {
    layout: PolicyLayout;
}
export declare function fetchPolicy(link: Sender, id: RuleId, sending?: SendOptions): Promise<FetchedPolicy>;
/** Whether the server wants the forms with declared keys. A sharded database behind a proxy says so only in this way. */
export declare function needsDeclaredKeys(error: unknown): boolean;
export declare class HelpDesk {
    #private;
    private readonly link;
    private readonly policy;
    constructor(link: Sender, policy: RuleId);
    /** Its counts, sums, distinct counts and marks. */
    show(subject: string, id: SubjectId, sending?: SendOptions): Promise<Record<string, number | boolean>>;
    /** A duration of 0 lifts the mark. */
    mark(subject: string, id: SubjectId, mark: string, duration: Duration, sending?: SendOptions): Promise<void>;
    /** Resolves to whether anything was known. */
    forget(subject: string, id: SubjectId, sending?: SendOptions): Promise<boolean>;
    /** As `mark`, with a report. */
    markReporting(subject: string, id: SubjectId, mark: string, duration: Duration): Promise<DeskReport>;
    /** As `forget`, with a report. */
    forgetReporting(subject: string, id: SubjectId): Promise<DeskReport>;
}
