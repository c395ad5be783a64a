import type { Policy, Verdict } from "../../engine/index.js";
import type { YamlFile } from "../yaml-file.js";
import type { Case } from "./test-file.js";
/** In a test file's words, where a wait of -1 is never. */
type Reply = Pick<Verdict, "action" | "rule" | "shadows"> & {
    wait: number;
};
export interface Failure {
    line: number;
    /** Which of a repeated event's, from 1. */
    repetition?: number;
    time: string;
    /** Only what differs. */
    expected: Record<string, unknown>;
    got: Reply | {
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
export {};
