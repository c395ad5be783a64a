import { type Snapshot } from "./lmdb-header.js";
/** Counts the pages that a packed copy would have. */
export declare function countPacked(file: number, from: Snapshot): number;
/** Writes a packed copy from that page on, and describes it. It has no free pages, and no header points to it yet. */
export declare function pack(file: number, from: Snapshot, first: number): Snapshot;
