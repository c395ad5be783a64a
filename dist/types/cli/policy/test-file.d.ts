import type { PolicyOutline } from "../../engine/index.js";
import type { YamlFile } from "../yaml-file.js";
export interface Expectation {
    action?: string;
    rule?: string | null;
    wait?: number;
    shadows?: string[];
    /** By names such as `user.tries`. */
    values?: Map<string, unknown>;
    /** A part of its message. */
    error?: string;
}
export interface Secret {
    subject: string;
    id: string;
    name: string;
    value: string | null;
    offset: number;
}
export interface Step {
    offset: number;
    /** Of its first event. */
    time: number;
    /** Undefined for a single event, in which `$n` is only text. */
    repeat: number | undefined;
    every: number;
    event: string | undefined;
    id: string | undefined;
    /** Each field's JSON. */
    input: Map<string, string>;
    /** To set before it. */
    secrets: Secret[];
    expect: Expectation | undefined;
}
export interface Case {
    name: string;
    secrets: Secret[];
    steps: Step[];
}
export declare function readCases(file: YamlFile, policy: PolicyOutline): Case[];
