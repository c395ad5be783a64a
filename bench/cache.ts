// The cache beside bentocache and cache-manager, each on the Redis client that it is made for.

import { setTimeout as sleep } from "node:timers/promises";
import { createKeyv } from "@keyv/redis";
import { BentoCache, bentostore } from "bentocache";
import { memoryDriver } from "bentocache/drivers/memory";
import { redisDriver } from "bentocache/drivers/redis";
import { createCache as createManager } from "cache-manager";
import { createClient } from "redis";
import { createCache, lru, tinyLfu } from "redis-weir/cache";
import type { Figure } from "./footprint.js";
import { RACE_KEYS, race } from "./race.js";
import type { BenchServer } from "./server.js";
import { hitRate } from "./zipf.js";

interface User {
  id: number;
}
type GetOrSet = (key: string, loader: () => Promise<User>) => Promise<User>;

const HOUR = 3_600_000;
const NAMES = Array.from({ length: RACE_KEYS }, (_, id) => `user:${id}`);

/** Fills the cache, and gives a work that fails on any miss. */
async function hitsOf(getOrSet: GetOrSet): Promise<(id: number) => Promise<void>> {
  for (const [id, key] of NAMES.entries())
    await getOrSet(key, async () => ({
      id,
      name: "Ada Example",
      email: "ada@example.com",
      roles: ["admin", "editor"],
      visits: 42,
    }));
  const missed = (): Promise<User> => Promise.reject(new Error("a cache missed"));
  return async (id) => {
    if ((await getOrSet(NAMES[id] as string, missed)).id !== id) throw new Error("a cache gave the wrong value");
  };
}

async function hits(server: BenchServer, tier: "Local" | "Redis", atLeast: number): Promise<Figure> {
  const local = tier === "Local";
  const client = await createClient({ url: server.url }).connect();
  const ours = createCache({ client, name: tier, local: local && undefined });
  while (local && !(await ours.health()).local) await sleep(10);
  // Without serializing, which is the fastest that its memory tier gets.
  const store = local
    ? bentostore().useL1Layer(memoryDriver({ maxItems: 10_000, serialize: false }))
    : bentostore().useL2Layer(redisDriver({ connection: { host: "127.0.0.1", port: server.port } }));
  const bento = new BentoCache({ default: "store", stores: { store } });
  // Its types still name Keyv 5, whose calls Keyv 6 also takes.
  const manager = createManager(local ? {} : { stores: [createKeyv(server.url) as never] });

  const value = await race(await hitsOf((key, loader) => ours.getOrSet(key, loader, { ttl: HOUR })), [
    await hitsOf((key, factory) => bento.getOrSet({ key, factory, ttl: HOUR })),
    await hitsOf((key, loader) => manager.wrap(key, loader, HOUR)),
  ]);
  ours.close();
  await Promise.all([client.close(), bento.disconnectAll(), manager.disconnect()]);
  return {
    name: `${tier} cache hits' speed, to the faster of bentocache and cache-manager`,
    value,
    unit: "×",
    limit: atLeast,
    atLeast: true,
  };
}

export async function measureCache(server: BenchServer): Promise<Figure[]> {
  const [tiny, plain] = [hitRate(tinyLfu), hitRate(lru)].map((rate) => Math.round(1000 * rate) / 10) as [
    number,
    number,
  ];
  return [
    await hits(server, "Local", 2),
    await hits(server, "Redis", 1),
    {
      name: "TinyLFU's hit rate on a Zipf trace with scans",
      value: tiny,
      unit: "%",
      limit: plain,
      atLeast: true,
    },
    { name: "LRU's hit rate on the same trace", value: plain, unit: "%" },
  ];
}
