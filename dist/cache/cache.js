import { milliseconds } from "../core/duration.js";
import { messageOf } from "../core/errors.js";
import { Keyring } from "../secrets/envelope.js";
import { readKeys } from "../secrets/strength.js";
import { complete } from "./backends/complete.js";
import { memoryBackend } from "./backends/memory.js";
import { redisBackend } from "./backends/redis.js";
import { Codec } from "./codec.js";
import { Loading } from "./loading.js";
import { LocalTier } from "./local-tier.js";
import { Monitor } from "./monitor.js";
import { isTagKey } from "./names.js";
import { checkOptions, DEFAULT_LIFETIME, lifetimeOf, settingsOf, withPreset } from "./options.js";
import { sized } from "./policies/by-recency.js";
import { Scope } from "./scope.js";
import { serializerOf } from "./serializers.js";
import { isDenial, Storage } from "./storage.js";
export function createCache(given = {}) {
    checkOptions(given);
    const options = withPreset(given);
    const { name = "cache", client, keys, compressAbove = 1024, localTtl = "1min" } = options;
    const settings = settingsOf(options);
    const lifetime = lifetimeOf(DEFAULT_LIFETIME, options);
    const keyring = keys === undefined ? undefined : new Keyring(readKeys(keys));
    const codec = new Codec(compressAbove, keyring, serializerOf(options.serializer));
    const backend = options.backend ?? (client ? redisBackend(client, { name }) : memoryBackend());
    const policy = options.local ?? (backend.watch && sized({ max: 10_000, maxSize: 64 << 20 }));
    const local = policy ? new LocalTier(policy, milliseconds(localTtl, "localTtl"), isTagKey) : undefined;
    const monitor = new Monitor();
    let denial;
    const stopWatching = local &&
        backend.watch?.({
            changed: (key) => local.changed(key),
            connected(is) {
                if (is)
                    denial = undefined;
                local.connected(is);
            },
            failed(error) {
                denial = isDenial(error) ? error.message : undefined;
                monitor.count("backendErrors", "backendError", error);
            },
        });
    if (!backend.watch)
        local?.connected(true);
    const storage = new Storage(complete(backend), codec, local, monitor, settings);
    const loading = new Loading(storage, monitor, settings);
    const scope = new Scope({ storage, monitor, loading, owners: new Map() }, "", lifetime);
    return Object.assign(scope, {
        events: monitor.events,
        stats: () => ({ ...monitor.stats }),
        prometheus: () => monitor.prometheus(name),
        async health() {
            const start = performance.now();
            const error = await storage.guarded(({ ping }) => ping()).then(() => denial, messageOf);
            const state = { breaker: monitor.stats.breaker, local: local?.active ?? false };
            return { ok: error === undefined, milliseconds: performance.now() - start, error, ...state };
        },
        close() {
            stopWatching?.();
            local?.connected(false);
        },
    });
}
