import type { Deployment } from "../../deployment.js";
import type { Reading } from "./columns.js";
import type { TrafficEvent } from "./types.js";
export type Source = AsyncIterable<TrafficEvent[]>;
export declare function fileEvents(path: string, reading: Reading): Source;
/** Up to the entry that was newest at the start, or a busy log would never end. */
export declare function logEvents(deployment: Deployment, id: string, reading: Reading): Source;
