import type { Backend, Leases } from "./backend.js";
import { localClaims } from "./claims.js";
import { ordered } from "./ordered.js";

/** This is a backend whose missing methods have been filled in. */
export type CompleteBackend = Required<Omit<Backend, "watch" | "longestTtl">>;

const completed = new WeakMap<Backend, CompleteBackend>();
const inOrder = new WeakSet<Backend>();

/** Declares that this very object applies a key's writes in the order of the calls. A copy with other methods may not. */
export function keepsOrder(backend: Backend): Backend {
  inOrder.add(backend);
  return backend;
}

function localLeases(backend: Pick<Backend, "set">): Leases & { end(key: string): void } {
  const held = new Map<string, { token: string; ends: number }>();
  const holds = (key: string, token: string): boolean => held.get(key)?.token === token;
  return {
    end: (key) => held.delete(key),
    async acquire(key, token, ttl) {
      if ((held.get(key)?.ends ?? 0) > performance.now()) return false;
      held.set(key, { token, ends: performance.now() + ttl });
      return true;
    },
    async extend(key, token, ttl) {
      if (holds(key, token)) held.set(key, { token, ends: performance.now() + ttl });
    },
    async release(key, token, entry) {
      if (!holds(key, token)) return false;
      try {
        if (entry) await backend.set(key, entry.value, entry.ttl);
        return holds(key, token);
      } finally {
        if (holds(key, token)) held.delete(key);
      }
    },
  };
}

/** Fills in what a backend leaves out, as well as one process can. */
export function complete(backend: Backend): CompleteBackend {
  const known = completed.get(backend);
  if (known) return known;
  const basics = inOrder.has(backend) ? backend : ordered(backend);
  const local = backend.leases ? undefined : localLeases(basics);
  const claims = localClaims(basics, backend.longestTtl);

  const whole: CompleteBackend = {
    get: (key) => basics.get(key),
    set(key, value, ttl, signal) {
      local?.end(key);
      return basics.set(key, value, ttl, signal);
    },
    delete(key, signal) {
      local?.end(key);
      claims.cancel(key);
      return basics.delete(key, signal);
    },
    claim: (key, value, ttl) => backend.claim?.(key, value, ttl) ?? claims.claim(key, value, ttl),
    leases: backend.leases ?? (local as Leases),
    ping: async () => void (await (backend.ping?.() ?? backend.get("health"))),
    missedDeadline: () => backend.missedDeadline?.(),
  };
  completed.set(backend, whole);
  return whole;
}
