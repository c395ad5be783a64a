import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { createCache, memoryBackend } from "../../client/cache/index.js";
import { openCache, slowLoader } from "../support/cache.js";
import { named, startProxy, userClient } from "../support/clients.js";
import { startRedis, until } from "../support/redis.js";

test("by default a lease is 10 s, and its holder extends it", async () => {
  const redis = await startRedis({ load: false });
  const cache = await openCache({ client: await userClient(redis.url) });
  const left = () => redis.run("PTTL cache{::k}:lease");
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  await cache.getOrSet("k", async () => {
    for (let i = 0; i < 4; i++) {
      expect(await left()).toSatisfy((ms) => ms > 8000 && ms <= 10_000);
      await redis.run("PEXPIRE cache{::k}:lease 5000");
      vi.advanceTimersByTime(3334);
      while ((await left()) <= 5000 && (await left()) > 0);
    }
  });
});

test("a commit that Redis refuses releases its lease, though it opens the breaker", async () => {
  const redis = await startRedis({ load: false });
  const cache = await openCache({ client: await userClient(redis.url), lease: "1h", breaker: { failures: 1 } });
  expect(await cache.getOrSet("k", () => redis.run("CONFIG SET maxmemory 1"))).toBe("OK");
  await until(() => redis.run("KEYS *"), 3000).toEqual([]);
});

test("a lease that could not be released in an outage is released after it", async () => {
  const redis = await startRedis({ load: false });
  const proxy = await startProxy(redis);
  const cache = await openCache({ client: await userClient(proxy.url, { disableOfflineQueue: true }), lease: "1h" });
  await cache.getOrSet("k", () => {
    proxy.refusing = true;
    proxy.cutAll();
    return sleep(50);
  });
  await sleep(100);
  proxy.refusing = false;
  await until(() => redis.run("KEYS *"), 5000).toEqual([]);
});

test("a write that is queued while reconnecting is dropped at its deadline", async () => {
  const redis = await startRedis({ load: false });
  const proxy = await startProxy(redis);
  const client = await userClient(proxy.url, { socket: { reconnectStrategy: 1000 } });
  const cache = await openCache({ client, deadline: 100, local: false });
  const other = await openCache({ client: await userClient(redis.url), local: false });
  await other.set("deleted", "old");
  // The first try comes at once. Once that has failed, commands wait in the client's queue.
  let tries = 0;
  client.on("error", () => tries++);
  proxy.refusing = true;
  proxy.cutAll();
  await until(() => tries).toBeGreaterThan(1);
  await expect(cache.set("set", "old")).rejects.toEqual(named("UnavailableError"));
  await expect(cache.delete("deleted")).rejects.toEqual(named("UnavailableError"));
  for (const key of ["set", "deleted"]) await other.set(key, "new");
  proxy.refusing = false;
  await client.ping();
  expect([await other.get("set"), await other.get("deleted")]).toEqual(["new", "new"]);
});

test.each([
  [undefined, (cache) => cache.delete("k")],
  ["new", (cache) => cache.set("k", "new")],
  ["loaded", (cache) => cache.getOrSet("k", () => "loaded")],
])("on one's own backend, a set that lands late does not undo a later write (%s)", async (expected, write) => {
  const memory = memoryBackend();
  const gate = slowLoader();
  const set = (...args) =>
    gate.started.length
      ? memory.set(...args)
      : gate()
          .then(() => memory.set(...args))
          .then(gate);
  const cache = await openCache({ backend: { get: memory.get, delete: memory.delete, set }, deadline: 50 });
  await expect(cache.set("k", "old")).rejects.toEqual(named("UnavailableError"));
  await write(cache);
  for (const stage of [0, 1]) {
    gate.started[stage]();
    await sleep(5);
    expect(await cache.get("k")).toBe(expected);
  }
  expect(await createCache({ backend: memory }).get("k")).toBe(expected);
});

test.each([
  ["resetchannels", "&cache:changes"],
  ["-publish", "+publish"],
])("a user with %s changes nothing, and health names the right", async (rule, right) => {
  const redis = await startRedis({ load: false });
  const other = await openCache({ client: await userClient(redis.url), local: false });
  const { client } = await redis.user(`~* &* +@all ${rule}`);
  const cache = createCache({ client });
  onTestFinished(() => cache.close());
  await other.set("k", "old", { tags: ["t"] });
  for (let i = 0; i < 3; i++)
    for (const write of [() => cache.set("k", "new"), () => cache.delete("k"), () => cache.deleteTag("t")])
      await expect(write()).rejects.toEqual(named("CommandError", right));
  expect([await other.get("k"), await cache.getOrSet("j", () => 1), await other.has("j")]).toEqual(["old", 1, false]);
  expect(await cache.health()).toMatchObject({ ok: false, error: expect.stringContaining(right), breaker: "closed" });
  await until(() => redis.run("KEYS *lease"), 3000).toEqual([]);
});

test.each(["get", "set", "del", "pttl", "pexpire"])("health names a missing +%s", async (command) => {
  const { client } = await (await startRedis({ load: false })).user(`~* &* +@all -${command}`);
  const health = await createCache({ client, local: false }).health();
  expect(health).toMatchObject({ ok: false, error: expect.stringContaining(`+${command}`) });
});

test("the rights in the manual are enough, and health names a missing subscribe until it is granted", async () => {
  const redis = await startRedis({ load: false });
  const rights = /^ACL SETUSER app on >\S+ (.*)$/m.exec(readFileSync("docs/cache.md", "utf8"))[1];
  const { client } = await redis.user(`${rights} -subscribe`);
  const cache = createCache({ client });
  onTestFinished(() => cache.close());
  await until(() => cache.health()).toMatchObject({ ok: false, error: expect.stringContaining("+subscribe") });
  await redis.call("ACL", "SETUSER", client.options.username, "+subscribe");
  await until(() => cache.health()).toMatchObject({ ok: true, local: true });
  const { backendErrors } = cache.stats();
  const users = cache.namespace("users");
  await users.set("a", 1, { ttl: "1min" });
  expect([await users.getOrSet("b", () => 2, { ttl: "7d" }), await users.get("b")]).toEqual([2, 2]);
  expect(await redis.run("TTL cache{:#/users}")).toBeGreaterThan(7 * 86_400);
  await users.clear();
  expect([await users.has("a"), cache.stats().backendErrors]).toEqual([false, backendErrors]);
});

test("a tag is written again only if its note of version 1 does not show that it lasts", async () => {
  const held = new Map([["#:t", Buffer.from("twelve bytes")]]);
  const set = vi.fn(async (key, value) => void held.set(key, value));
  const cache = await openCache({ backend: { get: async (key) => held.get(key), set, delete: async () => {} } });
  await cache.set("a", 1, { tags: ["t"] });
  held.set("~#:t", readFileSync("test/fixtures/cache-expiry-v1.bin"));
  await cache.set("b", 2, { tags: ["t"], ttl: "365d" });
  expect([set.mock.calls.map(([key]) => key), await cache.get("a")]).toEqual([["#:t", "~#:t", ":a", ":b"], 1]);
});
