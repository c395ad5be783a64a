import type { WeirError } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import type { Verdict as ServerVerdict } from "../core/verdict.js";
/** Unix milliseconds, or a date. */
export type Time = number | Date;
export interface PolicyEvent {
    /** By default, now. */
    time?: Time;
    /** By default, `check`. */
    event?: string;
    /** A string is taken for JSON text. */
    input: JsonInput;
    /** For ten minutes of the events' time, a repeat gets the first verdict and records nothing. */
    id?: string;
}
export interface CheckOptions {
    withValues?: boolean;
    withSubjects?: boolean;
    dryRun?: boolean;
}
export interface Verdict extends ServerVerdict {
    /** With `withSubjects`: each subject's id, as `show` takes it, or null if it was left out. */
    subjects?: Record<string, string | null>;
    error?: undefined;
}
/** What a batch gives for each event. */
export type Outcome = Verdict | {
    error: WeirError;
};
export interface FieldOutline {
    name: string;
    type: "string" | "caseless" | "username" | "bool" | "list" | "map" | "int" | "number" | "ip" | "timestamp";
    optional: boolean;
}
export interface FeatureOutline {
    name: string;
    kind: "count" | "sum" | "distinct" | "new" | "last" | "since";
    horizon: "within" | "each" | "drains" | "halflife";
    on: string[];
}
export interface SubjectOutline {
    name: string;
    by: string[];
    features: FeatureOutline[];
    marks: string[];
    secrets: FieldOutline[];
}
/** A comparison in a rule's condition, turned so that the feature is on the left. A duration is in milliseconds. */
export interface Threshold {
    /** As `user.tries`. */
    feature: string;
    op: ">" | ">=" | "<" | "<=" | "==" | "!=";
    value: number;
}
export interface RuleOutline {
    name: string;
    action: string;
    shadow: boolean;
    on: string[];
    thresholds: Threshold[];
}
export interface PolicyOutline {
    input: FieldOutline[];
    subjects: SubjectOutline[];
    rules: RuleOutline[];
    default: string;
    events: string[];
}
