import type { Adapter } from "./adapter.js";
/** This is how long a look waits for a node or a Sentinel, in milliseconds. */
export declare const PATIENCE = 2000;
export declare function lookAgain(client: object, adapter: Adapter): void;
