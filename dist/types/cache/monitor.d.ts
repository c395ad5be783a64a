import { EventEmitter } from "node:events";
/** Says whether the cache is using its backend. */
export type BreakerState = "closed" | "open" | "half-open";
/** These are the events that a cache announces. A key is given with its namespaces. */
export interface CacheEvents {
    hit: [key: string, tier: "local" | "backend", stale: boolean];
    miss: [key: string];
    damaged: [key: string];
    load: [key: string, milliseconds: number];
    loadError: [key: string, error: unknown];
    backendError: [error: unknown];
    breaker: [state: BreakerState];
}
declare const COUNTS: {
    localHits: string;
    backendHits: string;
    staleHits: string;
    misses: string;
    damaged: string;
    loads: string;
    loadErrors: string;
    backendErrors: string;
};
/** These are a cache's counts, and the state of its breaker. */
export type CacheStats = Record<keyof typeof COUNTS, number> & {
    breaker: BreakerState;
};
/** Counts what happens, and tells listeners. */
export declare class Monitor {
    #private;
    readonly events: EventEmitter<CacheEvents>;
    readonly stats: CacheStats;
    hit(key: string, tier: "local" | "backend", stale: boolean): void;
    count<Name extends keyof CacheEvents>(counter: keyof typeof COUNTS, event: Name, ...details: CacheEvents[Name]): void;
    breaker(state: BreakerState): void;
    prometheus(name: string): string;
}
export {};
