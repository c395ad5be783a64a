import { LRUCache } from "lru-cache";
import { optionCheck } from "../../core/options.js";
import { checkBound } from "../policies/policy.js";
const checkOptions = optionCheck("memoryBackend", { maxSize: true });
/** Makes a backend that keeps entries in this process, up to `maxSize` bytes (64 MiB). */
export function memoryBackend(options = {}) {
    checkOptions(options);
    const { maxSize = 64 << 20 } = options;
    const entries = new LRUCache({
        maxSize: checkBound("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
        sizeCalculation: (value, key) => value.length + key.length + 200,
        ttlResolution: 0,
    });
    const watchers = new Set();
    const announce = (key) => {
        for (const watcher of watchers)
            watcher.changed(key);
    };
    return {
        get: async (key) => entries.get(key),
        async set(key, value, ttl) {
            // It keeps a copy, as a small Buffer keeps its whole pool alive.
            entries.set(key, new Uint8Array(value), { ttl });
            announce(key);
        },
        async delete(key) {
            entries.delete(key);
            announce(key);
        },
        async claim(key, value, ttl) {
            const held = entries.get(key);
            const kept = held ?? new Uint8Array(value);
            if (!held || entries.getRemainingTTL(key) < ttl)
                entries.set(key, kept, { ttl });
            return kept;
        },
        watch(watcher) {
            watchers.add(watcher);
            watcher.connected(true);
            return () => watchers.delete(watcher);
        },
    };
}
