import type { Entry, Stamp } from "./codec.js";
import type { Lifetime } from "./options.js";
import { type Storage } from "./storage.js";
/** This is one cache's turn at a key. */
export interface Turn {
    token: string;
    /** This is what the backend held once the lease was ours, if that has the call's tags. */
    entry: Entry | undefined;
    stamps: Stamp[];
}
/** Takes, keeps and releases leases. */
export declare class Turns {
    #private;
    private readonly storage;
    private readonly lease;
    constructor(storage: Storage, lease: number);
    /** Takes a turn, or returns undefined if someone else has the lease. */
    take(key: string, { tags, ttl, stale }: Lifetime): Promise<Turn | undefined>;
    /** Waits for the lease, or for the entry that its holder stores. */
    wait(key: string, lifetime: Lifetime): Promise<Turn | Entry>;
    /** Keeps the lease until the function that it returns is called. */
    keep(key: string, token: string): () => void;
    /** Notes that the key's load stored nothing. */
    cameToNothing(key: string): void;
    /** Others are waiting, so it tries whatever the breaker says, until the lease would have ended anyway. */
    release(key: string, token: string): Promise<void>;
}
