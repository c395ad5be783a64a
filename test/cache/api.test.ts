import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createCache, DiskLru, lru, memoryBackend, tinyLfu } from "../../client/cache/index.js";
import { generateKey } from "../../client/secrets/index.js";
import { openCache } from "../support/cache.js";
import { named, userClient } from "../support/clients.js";
import { scratch, startRedis, until } from "../support/redis.js";

/** Moves only the date, so that timers and sockets still work. */
function fakeDate() {
  let now = Date.now();
  const spy = vi.spyOn(Date, "now").mockImplementation(() => now);
  onTestFinished(() => spy.mockRestore());
  return (ms) => {
    now += ms;
  };
}

test("an entry is fresh, then stale, then gone", async () => {
  const pass = fakeDate();
  const cache = await openCache({ ttl: "1min", stale: "1min" });
  await cache.set("k", "old");
  pass(59_999);
  expect(await cache.get("k")).toBe("old");
  pass(1);
  const failing = () => Promise.reject(new Error("down"));
  expect([await cache.get("k"), await cache.has("k"), await cache.getOrSet("k", failing)]).toEqual([
    undefined,
    false,
    "old",
  ]);
  pass(60_000);
  await expect(cache.getOrSet("k", failing)).rejects.toThrow("down");
  expect(await cache.getOrSet("k", () => "new")).toBe("new");
});

test("renew keeps an entry that is read, but cannot undo its tag's deletion", async () => {
  const pass = fakeDate();
  const redis = await startRedis({ load: false });
  const cache = await openCache({ client: await userClient(redis.url), ttl: "1min", renew: true, tags: ["t"] });
  await cache.set("k", "v");
  for (let i = 0; i < 3; i++) {
    const before = await redis.bytes("GET", "cache{::k}");
    pass(40_000);
    expect(await cache.get("k")).toBe("v");
    await until(() => redis.bytes("GET", "cache{::k}")).not.toEqual(before);
  }
  pass(40_000);
  await Promise.all([cache.get("k"), cache.deleteTag("t")]);
  await until(() => redis.run("KEYS *lease")).toEqual([]);
  expect(await cache.has("k")).toBe(false);
});

test("jitter spreads TTLs, and every key in Redis has one", async () => {
  const redis = await startRedis({ load: false });
  const cache = await openCache({ client: await userClient(redis.url), ttl: "1000s", jitter: 0.5 });
  for (let i = 0; i < 100; i++) await cache.getOrSet(`${i}`, () => i, { tags: ["t"] });
  const ttls = await Promise.all((await redis.run("KEYS cache{::*")).map((key) => redis.call("TTL", key)));
  expect([Math.min(...ttls), Math.max(...ttls)]).toEqual([
    expect.toSatisfy((s) => s > 440 && s < 650),
    expect.toSatisfy((s) => s > 850 && s <= 1000),
  ]);
  expect(await redis.run("INFO keyspace")).toContain("keys=101,expires=101");
});

test("wrap makes one key for equal arguments, and different keys for different ones", async () => {
  const cache = await openCache();
  let calls = 0;
  const count = cache.wrap((..._) => ++calls);
  const distinct = [
    [],
    [undefined],
    [null],
    ["null"],
    [1],
    ["1"],
    [1n],
    [[1]],
    [1, 2],
    ["1,2"],
    [{}],
    [new Map()],
    [new Set()],
    [new Date(1)],
    [Uint8Array.of(1)],
    [{ a: 1, b: [2] }],
    [new Set([1, 2])],
    [new URL("http://a")],
  ];
  for (const [i, args] of distinct.entries()) expect(await count(...args)).toBe(i + 1);
  expect([await count({ b: [2], a: 1 }), await count(new Set([2, 1]))]).toEqual([16, 17]);
  await count.delete(1);
  expect([await count(1), await count("1")]).toEqual([19, 6]);
  await count.clear();
  expect(await count("1")).toBe(20);

  const circular = [];
  circular.push(circular);
  for (const argument of [() => 1, Symbol(), new (class Hidden {})(), circular])
    await expect(count(argument)).rejects.toEqual(named("ValidationError"));
  const times = (n) => cache.wrap((x) => x * n);
  times(2);
  expect(() => times(3)).toThrow("name option");
  expect(() => cache.wrap(Math.abs)).toThrow("name option");
});

test("the secure preset seals entries in the local tier and on disk", async () => {
  const folder = scratch();
  const backend = new DiskLru(folder);
  onTestFinished(() => backend.close());
  const local = lru({ max: 9 });
  const keys = generateKey();
  const cache = await openCache({ backend, local, preset: "secure", keys });
  await cache.set("k", { card: "4111-1111" });
  expect([await cache.get("k"), await cache.get("k"), cache.stats().localHits]).toEqual([
    { card: "4111-1111" },
    { card: "4111-1111" },
    1,
  ]);
  expect(Buffer.concat([local.peek(":k").content, readFileSync(join(folder, "data.mdb"))]).includes("4111-1111")).toBe(
    false,
  );

  await backend.set(":moved", await backend.get(":k"));
  await createCache({ backend }).set("plain", "forged");
  expect([await cache.get("moved"), await cache.get("plain"), cache.stats().damaged]).toEqual([
    undefined,
    undefined,
    2,
  ]);
  expect(await createCache({ backend, keys: [generateKey(), keys] }).has("k")).toBe(true);
});

test("an entry cut or changed anywhere is a miss", async () => {
  const backend = memoryBackend();
  const cache = await openCache({ backend, local: false });
  await cache.set("k", ["text ".repeat(300), 1]);
  const whole = await backend.get(":k");
  for (let at = 0; at < whole.length; at++)
    for (const damaged of [whole.slice(0, at), whole.with(at, whole[at] ^ 1)])
      await backend.set(":k", damaged, 9000).then(() => cache.get("k"));
  expect(cache.stats()).toMatchObject({
    backendHits: 0,
    damaged: 2 * whole.length,
    misses: 2 * whole.length,
    breaker: "closed",
  });
});

test("what happens is offered as events and in Prometheus's form", async () => {
  const cache = await openCache({ name: 'a"b', local: tinyLfu({ max: 9 }) });
  const seen = [];
  for (const event of ["hit", "miss", "load"])
    cache.events.on(event, (key, tier) =>
      seen.push([event, key, typeof tier === "string" ? tier : ""].join(" ").trim()),
    );
  for (let i = 0; i < 3; i++) await cache.getOrSet("k", () => 1);
  expect(seen).toEqual(["miss :k", "load :k", "hit :k backend", "hit :k local"]);
  expect(cache.prometheus()).toContain(
    '# TYPE weir_cache_local_hits_total counter\nweir_cache_local_hits_total{cache="a\\"b"} 1\n',
  );
  expect(cache.prometheus()).toMatch(/^weir_cache_breaker_state\{.*\} 0$/m);
});

test("bad options and values are refused, and leave no lease behind", async () => {
  for (const options of [
    { ttl: 0 },
    { ttl: "soon" },
    { jitter: 1 },
    { tags: "t" },
    { preset: "secure" },
    { preset: "fast" },
    { concurrency: 0 },
    { keys: "0".repeat(64) },
  ])
    expect(() => createCache(options)).toThrow(named("ValidationError"));
  const cache = await openCache({ lease: "1h" });
  const circular = {};
  circular.self = circular;
  await expect(cache.getOrSet("k", () => circular)).rejects.toEqual(named("ValidationError", "circular"));
  await expect(cache.get(undefined)).rejects.toEqual(named("ValidationError"));
  expect(await cache.getOrSet("k", () => 1)).toBe(1);
});

test("a cache refuses a second function for the same entries, through any handle", async () => {
  const cache = await openCache();
  const from = (table) => async (id) => `${table} ${id}`;
  const user = from("user");
  expect(await cache.wrap(user, { name: "get" })(1)).toBe("user 1");
  for (const second of [from("order"), async (id) => `order ${id}`])
    expect(() => cache.wrap(second, { name: "get" })).toThrow('wrapped as "get"');
  expect(() => cache.cached({ name: "get" })(from("order"), {})).toThrow('wrapped as "get"');
  cache.namespace("n").wrap(user);
  expect(() => cache.namespace("n").wrap(from("order"))).toThrow("name option");
  expect(await cache.wrap(user, { name: "get" })(1)).toBe("user 1");
  expect(await cache.namespace("m").wrap(from("order"), { name: "get" })(1)).toBe("order 1");
});

test("a listener that throws or rejects harms neither the call nor other listeners", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const cache = await openCache();
  const heard = [];
  for (const event of ["miss", "load", "hit", "loadError"])
    cache.events
      .on(event, () => JSON.parse("{"))
      .on(event, () => Promise.reject(new Error("x")))
      .once(event, () => heard.push(event));
  expect([await cache.getOrSet("k", () => 1), await cache.get("k"), await cache.get("k")]).toEqual([1, 1, 1]);
  await expect(cache.getOrSet("j", () => Promise.reject(new Error("down")))).rejects.toThrow("down");
  expect([heard, warn.mock.calls.length]).toEqual([["miss", "load", "hit", "loadError"], 4]);
});
