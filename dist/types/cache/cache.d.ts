import type { EventEmitter } from "node:events";
import { type BreakerState, type CacheEvents, type CacheStats } from "./monitor.js";
import { type CacheOptions } from "./options.js";
import { Scope } from "./scope.js";
/** Tells how a cache is faring. */
export interface Health {
    /** Says whether the backend answered, and denies the cache no right that it needs. */
    ok: boolean;
    milliseconds: number;
    error?: string;
    breaker: BreakerState;
    /** Says whether the local tier is in use now. */
    local: boolean;
}
/** This is what `createCache` returns. */
export type Cache = Scope<unknown> & {
    events: EventEmitter<CacheEvents>;
    stats(): CacheStats;
    /** Returns the counts, in Prometheus's text format. */
    prometheus(): string;
    health(): Promise<Health>;
    /** Ends the cache's own connection, and the local tier. The client and the backend stay open. */
    close(): void;
};
export declare function createCache(given?: CacheOptions): Cache;
