import type { AnyClient } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
import { type OptionNames } from "../core/options.js";
import type { Keys } from "../secrets/strength.js";
import type { Backend } from "./backends/backend.js";
import type { LocalEntry } from "./local-tier.js";
import { type Policy } from "./policies/policy.js";
import type { SerializerChoice } from "./serializers.js";
/** These options are for one call, or are the defaults of a namespace or the cache. */
export interface EntryOptions {
    /** The default is an hour. */
    ttl?: Duration;
    /** For this long after the TTL, `getOrSet` gives the old value while it loads a new one. */
    stale?: Duration;
    /** Shortens each TTL by a random share, up to this, so that entries do not all expire together. */
    jitter?: number;
    /** A read in the second half of the TTL starts it again. */
    renew?: boolean;
    tags?: readonly string[];
    /** This is the longest that `getOrSet` waits in all. The load goes on, and is stored. */
    timeout?: Duration;
}
/** These are the options of `createCache`. */
export interface CacheOptions extends EntryOptions {
    /** With neither this nor `backend`, entries stay in memory. */
    client?: AnyClient;
    backend?: Backend;
    /** Starts its Redis keys, and labels its metrics. The default is "cache". */
    name?: string;
    preset?: keyof typeof PRESETS;
    /** Seals every entry, in the local tier too. */
    keys?: Keys;
    /** The default keeps 10,000 entries, or 64 MiB, where the backend reports changes. */
    local?: false | Policy<string, LocalEntry>;
    /** This is the longest that the local tier keeps an entry. The default is a minute. */
    localTtl?: Duration;
    /** Says how values become bytes. The default is "messagepack". */
    serializer?: SerializerChoice;
    /** Entries of more than this many bytes are compressed. The default is 1,024. */
    compressAbove?: number;
    /** This deadline is for each use of the backend. The default is a second. */
    deadline?: Duration;
    /** Sets how soon another process takes over from one that died while loading. The default is 10 s. */
    lease?: Duration;
    /** After this many failures in a row (5), the backend is left alone for a pause (2 s). */
    breaker?: {
        failures?: number;
        pause?: Duration;
    };
    /** Sets how many loaders run at once while the backend fails. The default is 32. */
    concurrency?: number;
}
/** These are an entry's options, once they have been checked. */
export interface Lifetime {
    ttl: number;
    stale: number;
    jitter: number;
    renew: boolean;
    /** The tags are held as the backend's keys. */
    tags: string[];
    timeout?: number;
}
/** These are a cache's options, once they have been checked. */
export interface Settings {
    deadline: number;
    lease: number;
    failures: number;
    pause: number;
    concurrency: number;
}
declare const PRESETS: {
    readonly minimal: {
        readonly local: false;
        readonly compressAbove: number;
    };
    readonly production: {
        readonly stale: "5min";
        readonly jitter: 0.1;
    };
    readonly secure: {
        readonly stale: "5min";
        readonly jitter: 0.1;
        readonly compressAbove: number;
    };
};
export declare const DEFAULT_LIFETIME: Lifetime;
export declare const ENTRY_OPTIONS: OptionNames<EntryOptions>;
export declare function checkOptions(options: CacheOptions): void;
export declare function withPreset(options: CacheOptions): CacheOptions;
export declare function settingsOf({ deadline, lease, breaker, concurrency }: CacheOptions): Settings;
/** Returns a call's lifetime. Tags add to the inherited ones, and other options replace theirs. */
export declare function lifetimeOf(base: Lifetime, options: EntryOptions | undefined): Lifetime;
export {};
