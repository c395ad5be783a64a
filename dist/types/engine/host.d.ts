import type { Host } from "./interface.js";
export type { Replies, Table } from "./interface.js";
/** This is text, or raw bytes. */
export type Bytes = string | Uint8Array;
export declare function host(): Host;
export declare function call(...args: (Bytes | undefined)[]): Buffer;
