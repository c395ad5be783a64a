import type { Watcher } from "./backends/backend.js";
import type { Entry } from "./codec.js";
import { type Policy } from "./policies/policy.js";
/** This is one entry of the local tier. */
export interface LocalEntry {
    /** The content is sealed bytes where the cache seals. */
    readonly content: Entry | Uint8Array;
    readonly byteLength: number;
    readonly until: number;
    readonly since: number;
    readonly tagSlots: number[];
}
/** Keeps entries until the backend reports a change. */
export declare class LocalTier implements Watcher {
    #private;
    private readonly entries;
    private readonly longest;
    private readonly isTag;
    /** Counts changes. Read it before asking the backend, and pass it to `put`. */
    clock: number;
    constructor(entries: Policy<string, LocalEntry>, longest: number, isTag: (key: string) => boolean);
    get active(): boolean;
    connected(is: boolean): void;
    changed(key: string): void;
    get(key: string, now: number): Entry | Uint8Array | undefined;
    put(key: string, entry: Entry & {
        size: number;
    }, sealed: Uint8Array | undefined, since: number): void;
}
