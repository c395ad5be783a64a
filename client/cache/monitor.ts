import { EventEmitter } from "node:events";

export type BreakerState = "closed" | "open" | "half-open";

/** A key is given with its namespaces. */
export interface CacheEvents {
  hit: [key: string, tier: "local" | "backend", stale: boolean];
  miss: [key: string];
  damaged: [key: string];
  load: [key: string, milliseconds: number];
  loadError: [key: string, error: unknown];
  backendError: [error: unknown];
  breaker: [state: BreakerState];
}

const COUNTS = {
  localHits: "Calls answered by the local tier",
  backendHits: "Calls answered by the backend",
  staleHits: "Hits that were past their TTL",
  misses: "Calls that found nothing",
  damaged: "Entries that failed their checks",
  loads: "Loaders that returned",
  loadErrors: "Loaders that threw",
  backendErrors: "Backend calls that failed",
};

export type CacheStats = Record<keyof typeof COUNTS, number> & { breaker: BreakerState };

/** Counts what happens, and tells listeners. */
export class Monitor {
  readonly events: EventEmitter<CacheEvents> = new EventEmitter();
  readonly stats: CacheStats = {
    localHits: 0,
    backendHits: 0,
    staleHits: 0,
    misses: 0,
    damaged: 0,
    loads: 0,
    loadErrors: 0,
    backendErrors: 0,
    breaker: "closed",
  };

  hit(key: string, tier: "local" | "backend", stale: boolean): void {
    if (tier === "local") this.stats.localHits++;
    else this.stats.backendHits++;
    if (stale) this.stats.staleHits++;
    this.events.emit("hit", key, tier, stale);
  }

  count<Name extends keyof CacheEvents>(
    counter: keyof typeof COUNTS,
    event: Name,
    ...details: CacheEvents[Name]
  ): void {
    this.stats[counter]++;
    (this.events as EventEmitter).emit(event, ...details);
  }

  breaker(state: BreakerState): void {
    this.stats.breaker = state;
    this.events.emit("breaker", state);
  }

  prometheus(name: string): string {
    const label = `cache="${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
    const family = (metric: string, type: string, help: string, value: number): string =>
      `# HELP ${metric} ${help}.\n# TYPE ${metric} ${type}\n${metric}{${label}} ${value}\n`;
    const counters = Object.entries(COUNTS).map(([counter, help]) => {
      const metric = `weir_cache_${counter.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}_total`;
      return family(metric, "counter", help, this.stats[counter as keyof typeof COUNTS]);
    });
    const state = ["closed", "half-open", "open"].indexOf(this.stats.breaker);
    return counters.join("") + family("weir_cache_breaker_state", "gauge", "0 closed, 1 half-open, 2 open", state);
  }
}
