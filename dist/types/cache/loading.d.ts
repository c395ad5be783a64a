import type { Entry } from "./codec.js";
import type { Monitor } from "./monitor.js";
import type { Lifetime, Settings } from "./options.js";
import { type Storage } from "./storage.js";
/** Makes a value that the cache lacks. */
export type Loader<T> = () => T | Promise<T>;
/** Runs loaders, and stores what they give. */
export declare class Loading {
    #private;
    private readonly storage;
    private readonly monitor;
    private readonly settings;
    constructor(storage: Storage, monitor: Monitor, settings: Pick<Settings, "lease" | "concurrency">);
    /** Later calls will not join the load that is under way. */
    forget(key: string): void;
    /** Loads a key. `unaided` is for a call that the backend has just failed. */
    load(key: string, loader: Loader<unknown>, lifetime: Lifetime, unaided: boolean): Promise<unknown>;
    /** Loads a stale entry again in the background or, with no loader, starts a fresh one's TTL again. */
    refresh(key: string, seen: Entry, loader: Loader<unknown> | undefined, lifetime: Lifetime): void;
}
