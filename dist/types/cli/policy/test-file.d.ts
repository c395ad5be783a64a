import type { PolicyOutline } from "../../engine/index.js";
import type { YamlFile } from "../yaml-file.js";
/** This is what an event must get. */
export interface Expectation {
    action?: string;
    rule?: string | null;
    wait?: number;
    shadows?: string[];
    /** The values go by names such as `user.tries`. */
    values?: Map<string, unknown>;
    /** This is a part of the error's message. */
    error?: string;
}
/** This is a secret that a test sets. */
export interface Secret {
    subject: string;
    id: string;
    name: string;
    value: string | null;
    offset: number;
}
/** This is one event of a case, which may be repeated. */
export interface Step {
    offset: number;
    /** This is the time of its first event. */
    time: number;
    /** It is undefined for a single event, in which `$n` is only text. */
    repeat: number | undefined;
    every: number;
    event: string | undefined;
    id: string | undefined;
    /** Holds each field's JSON. */
    input: Map<string, string>;
    /** These secrets are set before it. */
    secrets: Secret[];
    expect: Expectation | undefined;
}
/** This is one case of a test file. */
export interface Case {
    name: string;
    secrets: Secret[];
    steps: Step[];
}
export declare function readCases(file: YamlFile, policy: PolicyOutline): Case[];
