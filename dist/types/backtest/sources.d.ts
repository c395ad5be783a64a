import type { PolicyOperations } from "../policy/operations.js";
import type { Reading } from "./columns.js";
import type { TrafficEvent } from "./types.js";
/** This is where a backtest's events come from. */
export interface Source {
    /** Errors and warnings call the source by this name. */
    name: string;
    events(reading: Reading): AsyncIterable<TrafficEvent[]>;
}
/** This function is told how many more entries of a log have been read, and how many there are in all if that is known. */
export type OnLogProgress = (count: number, total: number | undefined) => void;
/** Returns the source for a file of CSV or JSON lines, which may be gzipped and in any common encoding. */
export declare function fileSource(name: string, bytes: AsyncIterable<Buffer>): Source;
/** Returns the source for a policy's log. It stops at the entry that was newest at the start, or a busy log would never end. */
export declare function logSource(name: string, policy: Pick<PolicyOperations, "log" | "logExtent">, onProgress?: OnLogProgress): Source;
