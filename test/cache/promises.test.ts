import { setTimeout as sleep } from "node:timers/promises";
import Keyv from "keyv";
import KeyvFive from "keyv5";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { keyvBackend } from "../../client/cache/index.js";
import { openCache, slowLoader } from "../support/cache.js";
import { BACKENDS } from "../support/cache-backends.js";
import { named } from "../support/clients.js";
import { until } from "../support/redis.js";

const HOUR = 3_600_000;
const hang = () => new Promise(() => {});
const KINDS = {
  Redis: BACKENDS.Redis,
  memory: BACKENDS.memory,
  disk: BACKENDS.disk,
  "Keyv 5": async () => keyvBackend(new KeyvFive({ throwOnErrors: true })),
  "the HTTP example": BACKENDS["the HTTP example"],
};

describe.each(Object.keys(KINDS))("on %s", (name) => {
  async function twoCaches(options = {}) {
    const backend = await KINDS[name]();
    // On a busy machine, a first fetch can take longer than the default deadline.
    const open = () => openCache({ backend, deadline: "10s", ...options });
    return Promise.all([open(), open()]);
  }

  test("callers need two loads at most, though every load is overtaken", async () => {
    const [cache] = await twoCaches();
    const loader = vi.fn(() => cache.deleteTag("t").then(() => sleep(30, "v")));
    const calls = Array.from({ length: 30 }, () => cache.getOrSet("k", loader, { tags: ["t"] }));
    expect(await Promise.all(calls)).toEqual(Array(30).fill("v"));
    expect(loader.mock.calls.length).toBeLessThanOrEqual(2);
  });

  test("a cache whose loads store nothing lets a waiting one go first", async () => {
    const [busy, other] = await twoCaches();
    const spoilers = { fails: () => Promise.reject(new Error("down")), overtaken: () => busy.deleteTag("t") };
    for (const [key, spoil] of Object.entries(spoilers)) {
      let [loads, isAnswered] = [0, false];
      const loader = () => sleep(100, loads++).then(spoil);
      const asking = (async () => {
        while (!isAnswered && loads < 8) await busy.getOrSet(key, loader, { tags: ["t"] }).catch(() => {});
      })();
      await until(() => loads).toBeGreaterThan(0);
      expect(await other.getOrSet(key, () => loads, { tags: ["t"] })).toBeLessThanOrEqual(3);
      isAnswered = true;
      await asking;
    }
  });

  test("a refresh that hangs gives way when the stale value expires, or is deleted", async () => {
    const [cache, other] = await twoCaches({ lease: 300, timeout: "5s", tags: ["t"] });
    const endings = { expiry: () => sleep(400), key: () => other.delete("key"), tag: () => other.deleteTag("t") };
    for (const [key, end] of Object.entries(endings)) {
      const loader = slowLoader();
      await cache.set(key, 1, { ttl: 1, stale: key === "expiry" ? 400 : "1h" });
      await sleep(3);
      expect(await cache.getOrSet(key, loader)).toBe(1);
      await until(() => loader.started.length).toBe(1);
      await end();
      expect(await other.getOrSet(key, () => 2, { ttl: 1, stale: "1h" })).toBe(2);
      await until(() => cache.getOrSet(key, () => 3)).toBe(3);
      loader.started[0]("late");
      expect(await sleep(20).then(() => other.get(key))).toBe(3);
    }
  });

  test("a load that would wait for itself is refused", async () => {
    const [cache] = await twoCaches({ timeout: "2s" });
    const refused = named("ValidationError", "never end");
    const via = (key, next) => cache.getOrSet(key, () => sleep(30).then(next));
    await expect(via("j", () => via("j", hang))).rejects.toEqual(refused);
    await expect(via("j", () => via("i", () => via("j", hang)))).rejects.toEqual(refused);
    const crossed = [via("a", () => via("b", () => via("a", hang))), via("b", () => via("a", hang))];
    expect(await Promise.allSettled(crossed)).toEqual(Array(2).fill({ status: "rejected", reason: refused }));
    const leaf = () => via("leaf", () => 1);
    expect(await via("j", () => Promise.all([via("left", leaf), via("right", leaf), leaf()]))).toEqual([1, 1, 1]);
  });

  test("an entry that lacks one of the call's tags is a miss", async () => {
    const [cache, other] = await twoCaches();
    const ask = (value, ...tags) => cache.getOrSet("k", () => value, { tags });
    expect([await ask(1, "a"), await ask(2, "a"), await ask(3, "a", "b")]).toEqual([1, 1, 3]);
    await cache.deleteTag("b");
    expect([await ask(4, "b", "a"), await ask(5, "c"), await ask(6, "a"), await ask(7)]).toEqual([4, 5, 5, 5]);

    for (const [key, joiner] of Object.entries({ flight: cache, lease: other })) {
      const loader = slowLoader();
      const first = cache.getOrSet(key, loader, { tags: ["a"] });
      await until(() => loader.started.length).toBe(1);
      await cache.deleteTag("b");
      const second = joiner.getOrSet(key, () => "new", { tags: ["a", "b"] });
      await sleep(30).then(() => loader.started[0]("old"));
      expect([await first, await second]).toEqual(["old", "new"]);
    }
    await cache.namespace("n").set("k", 1);
    const tagged = cache.namespace("n", { tags: ["b"] });
    expect([await tagged.get("k"), await tagged.has("k")]).toEqual([undefined, false]);
  });

  test("a key's writes keep their order, though one has to fetch its tags", async () => {
    const [cache] = await twoCaches();
    await Promise.all([cache.set("a", "old", { tags: ["t"] }), cache.delete("a")]);
    await Promise.all([cache.set("b", "old", { tags: ["t"] }), cache.set("b", "new")]);
    expect([await cache.get("a"), await cache.get("b")]).toEqual([undefined, "new"]);
  });

  // Redis has its own clock, and its tags' TTLs are read in writes.test.ts.
  test.skipIf(name === "Redis")("a namespace and a tag last as long as their longest entry", async () => {
    let passed = 0;
    for (const clock of [Date, performance]) {
      const now = clock.now.bind(clock);
      const spy = vi.spyOn(clock, "now").mockImplementation(() => now() + passed);
      onTestFinished(() => spy.mockRestore());
    }
    const [cache] = await twoCaches({ local: false });
    const users = cache.namespace("users", { tags: ["t"] });
    await Promise.all([users.set("a", 1, { ttl: "1min" }), users.set("b", 2, { ttl: "7d" })]);
    passed += 167 * HOUR;
    expect([await users.get("a"), await users.get("b")]).toEqual([undefined, 2]);
    for (let i = 0; i < 4; i++) {
      await users.getOrSet(`${i}`, () => i, { ttl: "20d" });
      passed += 19 * 24 * HOUR;
      expect(await users.get(`${i}`)).toBe(i);
    }
    await Promise.all([users.set("c", 3, { ttl: "29d" }), users.clear()]);
    expect(await users.get("3")).toBeUndefined();
  });
});

test.each([
  ["Keyv 5", KeyvFive, { throwOnErrors: true }],
  ["Keyv 6", Keyv, {}],
])("a failure in %s is neither a miss nor a delete, though its errors have a listener", async (_, Kind, options) => {
  const store = new Map();
  const keyv = new Kind({ store, ...options });
  keyv.on("error", () => {});
  const backend = keyvBackend(keyv);
  expect(await backend.get("k")).toBeUndefined();
  await backend.set("k", Buffer.of(1), HOUR);
  store.get = store.delete = () => {
    throw new Error("the store is down");
  };
  await expect(backend.get("k")).rejects.toThrow("the store is down");
  await expect(backend.delete("k")).rejects.toThrow("the store is down");
});
