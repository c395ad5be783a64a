import type { EventEmitter } from "node:events";
import { milliseconds } from "../core/duration.js";
import { messageOf } from "../core/errors.js";
import { Keyring } from "../secrets/envelope.js";
import { readKeys } from "../secrets/strength.js";
import { complete } from "./backends/complete.js";
import { memoryBackend } from "./backends/memory.js";
import { redisBackend } from "./backends/redis.js";
import { Codec } from "./codec.js";
import { Loading } from "./loading.js";
import { type LocalEntry, LocalTier } from "./local-tier.js";
import { type BreakerState, type CacheEvents, type CacheStats, Monitor } from "./monitor.js";
import { isTagKey } from "./names.js";
import { type CacheOptions, checkOptions, DEFAULT_LIFETIME, lifetimeOf, settingsOf, withPreset } from "./options.js";
import { sized } from "./policies/by-recency.js";
import { Scope } from "./scope.js";
import { serializerOf } from "./serializers.js";
import { isDenial, Storage } from "./storage.js";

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

export function createCache(given: CacheOptions = {}): Cache {
  checkOptions(given);
  const options = withPreset(given);
  const { name = "cache", client, keys, compressAbove = 1024, localTtl = "1min" } = options;
  const settings = settingsOf(options);
  const lifetime = lifetimeOf(DEFAULT_LIFETIME, options);
  const keyring = keys === undefined ? undefined : new Keyring(readKeys(keys));
  const codec = new Codec(compressAbove, keyring, serializerOf(options.serializer));
  const backend = options.backend ?? (client ? redisBackend(client, { name }) : memoryBackend());

  const policy = options.local ?? (backend.watch && sized<string, LocalEntry>({ max: 10_000, maxSize: 64 << 20 }));
  const local = policy ? new LocalTier(policy, milliseconds(localTtl, "localTtl"), isTagKey) : undefined;
  const monitor = new Monitor();
  let denial: string | undefined;
  const stopWatching =
    local &&
    backend.watch?.({
      changed: (key) => local.changed(key),
      connected(is) {
        if (is) denial = undefined;
        local.connected(is);
      },
      failed(error) {
        denial = isDenial(error) ? error.message : undefined;
        monitor.count("backendErrors", "backendError", error);
      },
    });
  if (!backend.watch) local?.connected(true);

  const storage = new Storage(complete(backend), codec, local, monitor, settings);
  const loading = new Loading(storage, monitor, settings);
  const scope = new Scope({ storage, monitor, loading, owners: new Map() }, "", lifetime);
  return Object.assign(scope, {
    events: monitor.events,
    stats: () => ({ ...monitor.stats }),
    prometheus: () => monitor.prometheus(name),
    async health(): Promise<Health> {
      const start = performance.now();
      const error = await storage.guarded(({ ping }) => ping()).then(() => denial, messageOf);
      const state = { breaker: monitor.stats.breaker, local: local?.active ?? false };
      return { ok: error === undefined, milliseconds: performance.now() - start, error, ...state };
    },
    close(): void {
      stopWatching?.();
      local?.connected(false);
    },
  });
}
