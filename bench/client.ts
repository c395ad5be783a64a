// The TypeScript package beside raw calls and other libraries, by the clock of one Node process.

import { Redis } from "ioredis5";
import { createClient } from "redis";
import { modules } from "redis-weir";
import { createStore, generateKey } from "redis-weir/secrets";
import SecureStore, { SecretValidator } from "secure-store-redis";
import { measureCache } from "./cache.js";
import type { Figure } from "./footprint.js";
import { race } from "./race.js";
import type { BenchServer } from "./server.js";

async function typedCommands(server: BenchServer): Promise<Figure[]> {
  const client = await createClient({ url: server.url, modules }).connect();
  const typed = async (i: number): Promise<void> => {
    await client.dc.incr(`c:${i}`, { amount: 1, degradeRate: 1, interval: "1h" });
    await client.crypto.set(`s:${i}`, "value");
    await client.crypto.get(`s:${i}`);
  };
  const raw = async (i: number): Promise<void> => {
    await client.sendCommand(["DC.INCR", `c:${i}`, "AMOUNT", "1", "DEGRADE_RATE", "1", "INTERVAL", "1h"]);
    await client.sendCommand(["CRYPTO.SET", `s:${i}`, "value"]);
    await client.sendCommand(["CRYPTO.GET", `s:${i}`]);
  };
  const speeds = {
    "Typed commands' time, to sendCommand's, with one caller": await race(typed, [raw], 1),
    "The same, with 50 callers": await race(typed, [raw]),
    "The same, for node-redis's own get": await race(
      (i) => client.get(`s:${i}`),
      [(i) => client.sendCommand(["GET", `s:${i}`])],
    ),
  };
  client.destroy();
  return Object.entries(speeds).map(([name, speed]) => ({ name, value: 1 / speed, unit: "×", limit: 1.1 }));
}

interface Store {
  save(key: string, value: object): Promise<void>;
  get(key: string): Promise<unknown>;
}

async function store(server: BenchServer): Promise<Figure> {
  const client = new Redis(server.url);
  const theirs = new SecureStore({ uid: "theirs", secret: SecretValidator.generate(), redis: { client } });
  await theirs.connect();
  const roundTrip =
    (each: Store) =>
    async (i: number): Promise<void> => {
      await each.save(`k${i}`, { id: i, token: "t".repeat(200) });
      if (((await each.get(`k${i}`)) as { id: number }).id !== i) throw new Error("a store gave the wrong value");
    };
  const speed = await race(roundTrip(createStore({ client, name: "ours", keys: generateKey() })), [roundTrip(theirs)]);
  client.disconnect();
  return {
    name: "The store's speed, to secure-store-redis's",
    value: speed,
    unit: "×",
    limit: 1,
    atLeast: true,
  };
}

export async function measureClient(server: BenchServer): Promise<Figure[]> {
  return [...(await typedCommands(server)), await store(server), ...(await measureCache(server))];
}
