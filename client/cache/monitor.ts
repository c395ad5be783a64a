import { EventEmitter } from "node:events";
import { types } from "node:util";
import { messageOf } from "../core/errors.js";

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

/** These are a cache's counts, and the state of its breaker. */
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

  readonly #warned = new Set<string>();

  /** A listener that fails harms neither the call nor the other listeners. */
  #tell<Name extends keyof CacheEvents>(event: Name, ...details: CacheEvents[Name]): void {
    const events = this.events as EventEmitter;
    if (!events.listenerCount(event)) return;
    for (const listener of events.rawListeners(event)) {
      try {
        const result: unknown = Reflect.apply(listener, events, details);
        if (types.isPromise(result)) result.catch((error) => this.#warn(event, error));
      } catch (error) {
        this.#warn(event, error);
      }
    }
  }

  #warn(event: string, error: unknown): void {
    if (this.#warned.has(event)) return;
    this.#warned.add(event);
    process.emitWarning(`a listener for the cache's ${event} event threw: ${messageOf(error)}`, "WeirWarning");
  }

  hit(key: string, tier: "local" | "backend", stale: boolean): void {
    if (tier === "local") this.stats.localHits++;
    else this.stats.backendHits++;
    if (stale) this.stats.staleHits++;
    this.#tell("hit", key, tier, stale);
  }

  count<Name extends keyof CacheEvents>(
    counter: keyof typeof COUNTS,
    event: Name,
    ...details: CacheEvents[Name]
  ): void {
    this.stats[counter]++;
    this.#tell(event, ...details);
  }

  breaker(state: BreakerState): void {
    this.stats.breaker = state;
    this.#tell("breaker", state);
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
