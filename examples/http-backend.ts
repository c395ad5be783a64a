// A cache backend on any HTTP service that has GET, PUT and DELETE.

import type { Backend } from "redis-weir/cache";

export function httpBackend(base: string): Backend {
  async function send(method: string, key: string, body?: Uint8Array, ttl?: number): Promise<Uint8Array | undefined> {
    const query = new URLSearchParams({ key, ...(ttl && { ttl: `${ttl}` }) });
    const response = await fetch(`${base}?${query}`, { method, body, signal: AbortSignal.timeout(5000) });
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (response.status === 404 && method !== "PUT") return undefined;
    if (!response.ok) throw new Error(`the cache service answered ${response.status}`);
    return bytes;
  }
  return {
    get: (key) => send("GET", key),
    set: async (key, value, ttl) => void (await send("PUT", key, value, ttl)),
    delete: async (key) => void (await send("DELETE", key)),
  };
}
