import { readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { expect, test } from "vitest";
import { createCache, memoryBackend } from "../../client/cache/index.js";
import { generateKey } from "../../client/secrets/index.js";
import { named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const V8 = { name: "v8", serialize, deserialize };
const TEXT = { name: "text", serialize: String, deserialize: String };

test.each([undefined, generateKey()])(
  "an entry is read by its own serializer, and is a miss to others (%#)",
  async (keys) => {
    const backend = memoryBackend();
    const serializers = ["messagepack", "json", V8, TEXT, { ...TEXT, name: "text2" }];
    const caches = serializers.map((serializer) => createCache({ backend, serializer, keys, local: false }));
    for (const writer of caches)
      for (const value of ["1", "é".repeat(2000)]) {
        await writer.set("k", value, { tags: ["t"] });
        for (const reader of caches) expect(await reader.get("k")).toBe(reader === writer ? value : undefined);
      }
  },
);

test("JSON refuses what it would give back changed, and says where", async () => {
  const cache = createCache({ serializer: "json" });
  await cache.set("k", { a: [1, null, -0] });
  for (const part of [new Date(0), Buffer.of(1), new Map(), new Set(), 1n, Number.NaN, undefined, () => {}])
    await expect(cache.set("k", { part: [part] })).rejects.toThrow(/cannot be cached.*part.*\[0\]/);
  expect(await cache.get("k")).toEqual({ a: [1, null, -0] });
});

test("a serializer that is not whole is refused, and one that fails stores or gives nothing", async () => {
  for (const serializer of [
    "JSON",
    null,
    { ...V8, name: undefined },
    { ...V8, name: "json" },
    { name: "a", serialize },
  ])
    expect(() => createCache({ serializer })).toThrow(named("ValidationError", "serializer"));
  const late = createCache({ serializer: { ...TEXT, serialize: async () => "" } });
  await expect(late.set("k", 1)).rejects.toEqual(named("ValidationError", "gave neither"));
  const broken = createCache({ serializer: { ...TEXT, deserialize } });
  await broken.set("k", 1);
  expect([await broken.get("k"), broken.stats().damaged]).toEqual([undefined, 1]);
});

test("the fixture of entries of version 2 opens", async () => {
  const files = { "dump.rdb": readFileSync("test/fixtures/cache-entries-v2.rdb") };
  const client = await userClient((await startRedis({ load: false, files })).url);
  expect(await createCache({ client, local: false, serializer: "json" }).get("json")).toEqual({ a: [1, "é"] });
  expect(await createCache({ client, local: false, serializer: TEXT }).get("own")).toBe("text ".repeat(999));
});
