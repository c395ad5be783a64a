import type { Outcome, PolicyEvent, PolicyOutline, Verdict } from "../engine/index.js";
/** This is an event that was read from a source. */
export interface TrafficEvent extends PolicyEvent {
    /** This is where its row starts in the file, or its number in the log. */
    line: number;
    /** The time is in Unix milliseconds. */
    time: number;
    event: string | undefined;
    /** The input is JSON text. */
    input: string;
    /** This is the input for the old policy, which may declare other fields. */
    oldInput: string;
    /** It is undefined if there is no column of labels, and for an event that has none. */
    label: boolean | undefined;
}
/** This is an event that got a verdict. Bad rows are only in the summary. */
export interface Judged {
    event: TrafficEvent;
    outcome: Verdict;
    /** This is the outcome under the old policy, with no values or subjects. */
    against: Outcome | undefined;
    label: boolean | undefined;
}
/** Follows a backtest as it runs. */
export interface Observer {
    /** Asks for more in each verdict, which slows the run. */
    needs?: {
        values?: boolean;
        subjects?: boolean;
    };
    /** Takes a batch of verdicts. Batches come in order of time. */
    observe(batch: readonly Judged[]): void;
    /** Takes the summary. It is not called if the run fails. */
    finish?(summary: Summary): void | Promise<void>;
}
/** This is what an observer can be made from. */
export interface Setting {
    policy: PolicyOutline;
    against: PolicyOutline | undefined;
}
/** Scores a rule on the events that have a label. A share is null if it would be one of nothing. */
export interface Accuracy {
    truePositives: number;
    falsePositives: number;
    precision: number | null;
    recall: number | null;
}
/** Tells what one rule did. */
export interface RuleSummary extends Partial<Accuracy> {
    name: string;
    action: string;
    shadow: boolean;
    /** Counts the events that it decided or, for a shadow rule, would have. */
    events: number;
}
/** This is an action, with the rule that gave it. */
export type Decision = Pick<Verdict, "action" | "rule">;
/** Counts the events whose decision changed in one way. */
export interface Change {
    from: Decision;
    to: Decision;
    events: number;
    /** These are the lines of the first few. */
    lines: number[];
}
/** This is a row that got no verdict. */
export interface BadRow {
    line: number;
    reason: string;
}
/** Counts the rows that got no verdict. */
export interface BadRows {
    count: number;
    /** These are those with the lowest lines. */
    first: BadRow[];
}
/** This is a backtest's result, which --json prints. */
export interface Summary {
    /** Counts the events that got a verdict. */
    events: number;
    /** The times are in RFC 3339, or null if there was no event. */
    from: string | null;
    to: string | null;
    actions: Record<string, number>;
    rules: RuleSummary[];
    /** Counts the events that no rule decided. */
    byDefault: number;
    neverFired: string[];
    /** Counts the rows that were older than one above them. */
    reordered: number;
    badRows: BadRows;
    labels?: {
        positive: number;
        negative: number;
        unlabelled: number;
    };
    against?: {
        /** Counts the events that have another action or rule. */
        changed: number;
        actionChanged: number;
        /** The commonest change comes first. */
        changes: Change[];
        /** These are the events that only the old policy refuses. They are not compared. */
        errors: BadRows;
    };
}
