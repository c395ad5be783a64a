// Searching inside Redis, beside scanning, decrypting and filtering in Node; and the hot tier of a folder.

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient, RESP_TYPES } from "redis";
import { createDocuments, generateKey } from "redis-weir/documents";
import { Keyring } from "../client/secrets/envelope.js";
import { parseKeys } from "../client/secrets/key-file.js";
import type { Figure } from "./footprint.js";
import { measureIndexes } from "./indexes.js";
import { BenchServer } from "./server.js";

const KEY = "documents:users";
const ROUNDS = 3;
const HOT_DOCUMENTS = 1000;
const GETS = 50_000;

/** 300 bytes each, of which one in a hundred is an admin in Oslo. */
const FILL = `
for i = ARGV[1], ARGV[2] do
  local head = string.format('{"id":%d,"name":"User %d","email":"user%d@example.com","role":"%s","age":%d,"active":true,' ..
    '"home":{"city":"%s","zip":"0150"},"tags":["new","beta"],"bio":"', i, i, i, i % 10 == 0 and 'admin' or 'guest', 18 + i % 60,
    i % 100 < 10 and 'Oslo' or 'Rome')
  redis.call('CRYPTO.HSET', KEYS[1], i, head .. string.rep('x', 298 - #head) .. '"}')
end`;

async function millisecondsOf(search: () => Promise<number>, expected: number): Promise<number> {
  const start = performance.now();
  if ((await search()) !== expected) throw new Error("a search found the wrong number of documents");
  return performance.now() - start;
}

async function measureScans(server: BenchServer): Promise<Figure[]> {
  await server.loadModule("auto-index", "no");
  const client = await createClient({ url: server.url }).connect();
  const keyring = new Keyring(parseKeys(readFileSync(server.keyfile)));
  const inRedis = async (name: string = "users"): Promise<number> =>
    (
      await createDocuments({ client })
        .collection(name)
        .find({ where: { role: "admin", "home.city": { $in: ["Oslo"] } } })
        .toArray()
    ).length;

  async function inNode(): Promise<number> {
    let found = 0;
    const bytes = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });
    let cursor = "0";
    do {
      const page = await bytes.hScan(KEY, cursor, { COUNT: 1000 });
      cursor = page.cursor.toString();
      for (const { field, value } of page.entries) {
        const user = JSON.parse(keyring.open(value, { key: KEY, field }).toString());
        if (user.role === "admin" && user.home.city === "Oslo") found++;
      }
    } while (cursor !== "0");
    return found;
  }

  await server.call("EVAL", FILL, 1, KEY, 1, 100_000);
  await server.call("EVAL", FILL, 1, "documents:many", 1, 1_000_000);
  await server.call("CONFIG", "SET", "slowlog-log-slower-than", 100, "slowlog-max-len", 10_000);
  let [ours, theirs, longest, million] = [Infinity, Infinity, Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    await server.call("SLOWLOG", "RESET");
    ours = Math.min(ours, await millisecondsOf(inRedis, 1000));
    const calls = await server.call<[number, number, number][]>("SLOWLOG", "GET", -1);
    longest = Math.min(longest, Math.max(...calls.map(([, , microseconds]) => microseconds / 1000)));
    theirs = Math.min(theirs, await millisecondsOf(inNode, 1000));
    million = Math.min(million, await millisecondsOf(() => inRedis("many"), 10_000));
  }
  client.destroy();
  return [
    { name: "The speed of find, to filtering in Node", value: theirs / ours, unit: "×", limit: 5, atLeast: true },
    { name: "The longest call", value: longest, unit: " ms", limit: 5 },
    { name: "The time for a million documents, to that for 100,000", value: million / ours, unit: "×", limit: 12 },
  ];
}

async function measureHotTier(): Promise<Figure> {
  const [folder, keys] = [mkdtempSync(join(tmpdir(), "weir-bench-")), generateKey()];
  const [cold, hot] = [createDocuments({ folder, keys }), createDocuments({ folder, keys, hotBytes: 16 << 20 })];
  const ids = Array.from({ length: HOT_DOCUMENTS }, (_, n) => `${n}`);
  const user = { role: "guest", age: 36, active: true, home: { city: "Oslo", zip: "0150" }, tags: ["new", "beta"] };
  async function getAll(database: typeof cold): Promise<number> {
    const users = database.collection("users");
    let found = 0;
    for (let i = 0; i < GETS; i++) if (await users.get(ids[i % HOT_DOCUMENTS] as string)) found++;
    return found;
  }
  try {
    await cold
      .collection("users")
      .setMany(
        ids.map((id) => [
          id,
          { id, name: `User ${id}`, email: `user${id}@example.com`, ...user, bio: "x".repeat(130) },
        ]),
      );
    let [without, within] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      without = Math.min(without, await millisecondsOf(() => getAll(cold), GETS));
      within = Math.min(within, await millisecondsOf(() => getAll(hot), GETS));
    }
    const name = "The speed of a repeated get with the hot tier, to without";
    return { name, value: without / within, unit: "×", limit: 5, atLeast: true };
  } finally {
    await Promise.all([cold.close(), hot.close()]);
    rmSync(folder, { recursive: true });
  }
}

export async function measureDocuments(): Promise<Figure[]> {
  return [...(await BenchServer.use(measureScans)), ...(await measureIndexes()), await measureHotTier()];
}
