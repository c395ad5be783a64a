import type { CompleteBackend } from "./backends/complete.js";
import type { Codec, Entry, Stamp } from "./codec.js";
import type { LocalTier } from "./local-tier.js";
import type { Monitor } from "./monitor.js";
import type { Lifetime, Settings } from "./options.js";
export declare function newEntry(value: unknown, stamps: Stamp[], { ttl, stale, jitter }: Omit<Lifetime, "tags" | "renew">): Entry;
export declare function isFresh(entry: Entry | undefined): entry is Entry;
/** Deleting a tag that the entry lacks would leave it standing, so it cannot answer a call that has that tag. */
export declare function hasTags({ stamps }: Entry, tags: string[]): boolean;
export declare function isDenial(error: unknown): boolean;
/** Reads and writes entries, and checks their tags. */
export declare class Storage {
    #private;
    private readonly backend;
    private readonly codec;
    private readonly local;
    private readonly monitor;
    private readonly settings;
    constructor(backend: CompleteBackend, codec: Codec, local: LocalTier | undefined, monitor: Monitor, settings: Pick<Settings, "deadline" | "failures" | "pause">);
    /** Uses the backend, unless the breaker is open. */
    guarded<T>(work: (backend: CompleteBackend) => Promise<T>, onLate?: () => void): Promise<T>;
    /** Uses the backend to tidy up in the background, so the breaker neither stops it nor learns from it. */
    unguarded<T>(work: (backend: CompleteBackend) => Promise<T>): Promise<T>;
    recall(key: string, now: number): Entry | undefined;
    /** Reads a fresh or stale entry whose tags stand. */
    read(key: string): Promise<Entry | undefined>;
    /** Returns the tags' stamps. Call it before the value is made, so that a tag deleted meanwhile voids the entry. */
    stamp(tags: string[], life: number): Promise<Stamp[]>;
    encode(key: string, entry: Entry): {
        value: Uint8Array;
        ttl: number;
    };
    write(key: string, content: unknown, lifetime: Lifetime): Promise<void>;
    /** Deletes an entry or a tag. */
    delete(key: string): Promise<void>;
    /** Stores an entry under a lease. False if its key or a tag was deleted, or set, since the lease began. */
    commit(key: string, token: string, encoded: {
        value: Uint8Array;
        ttl: number;
    }, stamps: Stamp[]): Promise<boolean>;
}
