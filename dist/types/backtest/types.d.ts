import type { Outcome, PolicyEvent, PolicyOutline, Verdict } from "../engine/index.js";
export interface TrafficEvent extends PolicyEvent {
    /** Where its row starts in the file, or its number in the log. */
    line: number;
    /** Unix milliseconds. */
    time: number;
    event: string | undefined;
    /** JSON text. */
    input: string;
    /** For the policy of --against, which may declare other fields. */
    oldInput: string;
    /** Undefined without --label, and for an event that has none. */
    label: boolean | undefined;
}
/** An event that got a verdict. Bad rows are only in the summary. */
export interface Judged {
    event: TrafficEvent;
    outcome: Verdict;
    /** Under the policy of --against, with no values or subjects. */
    against: Outcome | undefined;
    label: boolean | undefined;
}
export interface Observer {
    /** Each slows the run. */
    needs?: {
        values?: boolean;
        subjects?: boolean;
    };
    /** Batches come in order of time. */
    observe(batch: readonly Judged[]): void;
    /** Not called if the run fails. */
    finish?(summary: Summary): void | Promise<void>;
}
/** What an observer can be made from. */
export interface Setting {
    policy: PolicyOutline;
    against: PolicyOutline | undefined;
}
/** Of events with a label. A share is null if it would be one of nothing. */
export interface Accuracy {
    truePositives: number;
    falsePositives: number;
    precision: number | null;
    recall: number | null;
}
export interface RuleSummary extends Partial<Accuracy> {
    name: string;
    action: string;
    shadow: boolean;
    /** How many it decided or, for a shadow rule, would have. */
    events: number;
}
export type Decision = Pick<Verdict, "action" | "rule">;
export interface Change {
    from: Decision;
    to: Decision;
    events: number;
    /** Of the first few. */
    lines: number[];
}
export interface BadRow {
    line: number;
    reason: string;
}
export interface BadRows {
    count: number;
    /** Those with the lowest lines. */
    first: BadRow[];
}
/** What --json prints. */
export interface Summary {
    /** How many got a verdict. */
    events: number;
    /** RFC 3339. Null if there was no event. */
    from: string | null;
    to: string | null;
    actions: Record<string, number>;
    rules: RuleSummary[];
    /** How many no rule decided. */
    byDefault: number;
    neverFired: string[];
    /** How many rows were older than one above them. */
    reordered: number;
    badRows: BadRows;
    labels?: {
        positive: number;
        negative: number;
        unlabelled: number;
    };
    against?: {
        /** How many have another action or rule. */
        changed: number;
        actionChanged: number;
        /** The commonest first. */
        changes: Change[];
        /** Events that only the old policy refuses. They are not compared. */
        errors: BadRows;
    };
}
