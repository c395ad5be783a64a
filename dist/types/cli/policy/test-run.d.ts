import type { Policy, Verdict } from "../../engine/index.js";
import type { YamlFile } from "../yaml-file.js";
import type { Case } from "./test-file.js";
export interface Failure {
    line: number;
    /** Which of a repeated event's, from 1. */
    repetition?: number;
    time: string;
    /** Only what differs. */
    expected: Record<string, unknown>;
    got: Pick<Verdict, "action" | "rule" | "wait" | "shadows"> | {
        error: string;
    };
    /** By names such as `user.tries`. */
    values: Record<string, unknown>;
}
export interface Result {
    name: string;
    /** How many were sent, up to a failure. */
    events: number;
    failure?: Failure;
}
/** The policy must have had no event yet. */
export declare function runCase(policy: Policy, { name, secrets, steps }: Case, file: YamlFile): Result;
