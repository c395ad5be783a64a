import type { Policy, Verdict } from "../../engine/index.js";
import type { YamlFile } from "../yaml-file.js";
import type { Case } from "./test-file.js";
/** This is a verdict in a test file's words, where a wait of -1 is never. */
type Reply = Pick<Verdict, "action" | "rule" | "shadows"> & {
    wait: number;
};
/** Describes the first event of a case that did not get what was expected. */
export interface Failure {
    line: number;
    /** Says which of a repeated event's sendings it was, from 1. */
    repetition?: number;
    time: string;
    /** Holds only what differs. */
    expected: Record<string, unknown>;
    got: Reply | {
        error: string;
    };
    /** The values go by names such as `user.tries`. */
    values: Record<string, unknown>;
}
/** This is what came of one case. */
export interface Result {
    name: string;
    /** Counts the events that were sent, up to a failure. */
    events: number;
    failure?: Failure;
}
/** Runs one case. The policy must have had no event yet. */
export declare function runCase(policy: Policy, { name, secrets, steps }: Case, file: YamlFile): Result;
export {};
