const DAY = 86_400_000;
const completed = new WeakMap();
function localLeases(backend) {
    const held = new Map();
    const holds = (key, token) => held.get(key)?.token === token;
    return {
        end: (key) => held.delete(key),
        async acquire(key, token, ttl) {
            if ((held.get(key)?.ends ?? 0) > performance.now())
                return false;
            held.set(key, { token, ends: performance.now() + ttl });
            return true;
        },
        async extend(key, token, ttl) {
            if (holds(key, token))
                held.set(key, { token, ends: performance.now() + ttl });
        },
        async release(key, token, entry) {
            if (!holds(key, token))
                return false;
            try {
                if (entry)
                    await backend.set(key, entry.value, entry.ttl);
                if (holds(key, token))
                    return true;
                // A delete came while the write was on its way, and may have arrived first.
                await backend.delete(key);
                return false;
            }
            finally {
                if (holds(key, token))
                    held.delete(key);
            }
        },
    };
}
/** Fills in what a backend leaves out, as well as one process can. */
export function complete(backend) {
    const known = completed.get(backend);
    if (known)
        return known;
    const local = backend.leases ? undefined : localLeases(backend);
    const claims = new Map();
    // Writing a claim again to prolong it could undo a delete, so it gets a long life at once.
    async function claim(key, value, ttl) {
        const held = await backend.get(key);
        if (!held)
            await backend.set(key, value, Math.max(ttl, DAY));
        return held ?? value;
    }
    const whole = {
        get: (key) => backend.get(key),
        set(key, value, ttl) {
            local?.end(key);
            return backend.set(key, value, ttl);
        },
        delete(key) {
            local?.end(key);
            return backend.delete(key);
        },
        claim(key, value, ttl) {
            if (backend.claim)
                return backend.claim(key, value, ttl);
            // Two claims at once would each overwrite the other's value.
            const pending = claims.get(key) ?? claim(key, value, ttl).finally(() => claims.delete(key));
            claims.set(key, pending);
            return pending;
        },
        leases: backend.leases ?? local,
        ping: async () => void (await (backend.ping?.() ?? backend.get("health"))),
    };
    completed.set(backend, whole);
    return whole;
}
