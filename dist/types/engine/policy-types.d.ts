import type { WeirError } from "../core/errors.js";
import type { PolicyTerms } from "../core/policy-terms.js";
import type { Verdict as ServerVerdict } from "../core/verdict.js";
import type { HorizonName, InputTypeName, KindName } from "../generated/language.js";
/** Unix milliseconds, or a date. */
export type Time = number | Date;
/** An event for the engine to decide. */
export interface PolicyEvent<Terms extends PolicyTerms = PolicyTerms> {
    /** By default, now. */
    time?: Time;
    /** By default, `check`. */
    event?: Terms["event"];
    /** A string is taken for JSON text. */
    input: Terms["input"];
    /** For ten minutes of the events' time, a repeat gets the first verdict and records nothing. */
    id?: string;
}
/** What a check gives beside its verdict, and whether it records. */
export interface CheckOptions {
    withValues?: boolean;
    withSubjects?: boolean;
    dryRun?: boolean;
}
/** The engine's verdict. */
export interface Verdict<Terms extends PolicyTerms = PolicyTerms> extends ServerVerdict {
    action: Terms["action"];
    rule: Terms["rule"] | null;
    shadows: Terms["shadow"][];
    /** With `withSubjects`: each subject's id, as `show` takes it, or null if it was left out. */
    subjects?: Record<string, string | null>;
    error?: undefined;
}
/** What a batch gives for each event. */
export type Outcome<Terms extends PolicyTerms = PolicyTerms> = Verdict<Terms> | {
    error: WeirError;
};
/** A field of the input, or a secret. */
export interface FieldOutline {
    name: string;
    type: InputTypeName;
    optional: boolean;
}
/** A feature, with the events that feed it. */
export interface FeatureOutline {
    name: string;
    kind: KindName;
    horizon: HorizonName;
    on: string[];
}
/** A subject, with all that is kept about it. */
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
/** A rule, with the constants that it compares features with. */
export interface RuleOutline {
    name: string;
    action: string;
    shadow: boolean;
    on: string[];
    thresholds: Threshold[];
}
/** What `describe` tells of a policy. */
export interface PolicyOutline {
    input: FieldOutline[];
    subjects: SubjectOutline[];
    rules: RuleOutline[];
    default: string;
    events: string[];
}
