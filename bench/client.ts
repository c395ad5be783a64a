// The TypeScript package beside raw calls and other libraries, by the clock of one Node process.

import { Redis } from "ioredis";
import { createClient } from "redis";
import { modules } from "redis-weir";
import { createStore, generateKey, type Store } from "redis-weir/secrets";
import SecureStore, { SecretValidator } from "secure-store-redis";
import type { Figure } from "./footprint.js";
import { race } from "./race.js";
import type { BenchServer } from "./server.js";

async function typedCommands(server: BenchServer): Promise<Figure> {
  const client = await createClient({ url: server.url, modules }).connect();
  const [typed = 0, raw = 0] = await race([
    async (i) => {
      await client.dc.incr(`c:${i}`, { amount: 1, degradeRate: 1, interval: "1h" });
      await client.crypto.set(`s:${i}`, "value");
      await client.crypto.get(`s:${i}`);
    },
    async (i) => {
      await client.sendCommand(["DC.INCR", `c:${i}`, "AMOUNT", "1", "DEGRADE_RATE", "1", "INTERVAL", "1h"]);
      await client.sendCommand(["CRYPTO.SET", `s:${i}`, "value"]);
      await client.sendCommand(["CRYPTO.GET", `s:${i}`]);
    },
  ]);
  client.destroy();
  return { name: "Typed commands' time, to sendCommand's", value: typed / raw, unit: "×", limit: 1.1 };
}

async function store(server: BenchServer): Promise<Figure> {
  const client = new Redis(server.url);
  const theirs = new SecureStore({ uid: "theirs", secret: SecretValidator.generate(), redis: { client } });
  await theirs.connect();
  const stores: Pick<Store<Record<string, unknown>>, "save" | "get">[] = [
    createStore({ client, name: "ours", keys: generateKey() }),
    theirs,
  ];
  const [ours = 0, other = 0] = await race(
    stores.map((each) => async (i: number) => {
      await each.save(`k${i}`, { id: i, token: "t".repeat(200) });
      if (((await each.get(`k${i}`)) as { id: number }).id !== i) throw new Error("a store gave the wrong value");
    }),
  );
  client.disconnect();
  return {
    name: "The store's speed, to secure-store-redis's",
    value: other / ours,
    unit: "×",
    limit: 1,
    atLeast: true,
  };
}

export async function measureClient(server: BenchServer): Promise<Figure[]> {
  return [await typedCommands(server), await store(server)];
}
