import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { openCache, slowLoader } from "../support/cache.js";
import { BACKENDS } from "../support/cache-backends.js";
import { until } from "../support/redis.js";

const VALUES = [
  null,
  undefined,
  false,
  0,
  -1.5,
  Number.NaN,
  2 ** 53,
  "",
  "Zoë 😀",
  1n,
  -(2n ** 200n),
  new Date(1234),
  Buffer.from([0, 255]),
  new Uint8Array([1]),
  new Float32Array([0.5]),
  new Map([
    [1, new Set(["a"])],
    ["b", {}],
  ]),
  { nested: [{ at: new Date(0), map: new Map() }] },
  "long ".repeat(50_000),
  randomBytes(5000),
  { set: new Set([{ a: [1n] }]), bare: Object.create(null) },
  [new Set([new Map([[1, 2]])])],
];

describe.each(Object.keys(BACKENDS))("on %s", (name) => {
  test("bytes are stored, replaced, deleted and expired, under any key", async () => {
    const backend = await BACKENDS[name]();
    const keys = ["", "a", "A", "}{", "a b\r\n*", "é".repeat(1000)];
    for (const [i, key] of keys.entries())
      await backend.set(key, Uint8Array.of(9), 60_000).then(() => backend.set(key, Uint8Array.of(0, i, 255), 60_000));
    await backend.delete("a");
    await backend.delete("absent");
    for (const [i, key] of keys.entries())
      expect(await backend.get(key).then((bytes) => (bytes ? [...bytes] : undefined))).toEqual(
        key === "a" ? undefined : [0, i, 255],
      );
    await Promise.all([backend.get("raced"), backend.set("raced", Uint8Array.of(1), 60_000)]);
    expect(await backend.get("raced")).toHaveLength(1);
    await backend.set("brief", Uint8Array.of(1), 30);
    await until(() => backend.get("brief")).toBeFalsy();
  });

  test("values round-trip, and damage is a counted miss", async () => {
    const backend = await BACKENDS[name]();
    const cache = await openCache({ backend });
    for (const [i, value] of VALUES.entries()) {
      await cache.set(`${i}`, value);
      expect(await cache.getOrSet(`${i}`, () => "loaded")).toEqual(value);
    }
    const stored = await backend.get(":17");
    expect(stored.length).toBeLessThan(5000);
    await backend.set(
      ":17",
      Uint8Array.from(stored, (byte, at) => (at === 99 ? byte ^ 1 : byte)),
      60_000,
    );
    await until(() => cache.getOrSet("17", () => "loaded")).toBe("loaded");
    expect(cache.stats()).toMatchObject({
      misses: 1,
      loads: 1,
      backendErrors: 0,
      damaged: expect.toSatisfy((n) => n > 0),
    });
    expect(await cache.health()).toMatchObject({ ok: true });
  });

  test("a load runs once, and a delete, a tag or a clear during it holds", async () => {
    const backend = await BACKENDS[name]();
    const [cache, other] = [await openCache({ backend }), await openCache({ backend })];
    const [users, theirs] = [cache, other].map((each) => each.namespace("a").namespace("users", { tags: ["t"] }));
    await cache.namespace("b").set("k", "kept");
    for (const invalidate of [
      () => theirs.delete("k"),
      () => other.deleteTag("t"),
      () => other.namespace("a").clear(),
    ]) {
      const loader = slowLoader();
      const calls = Promise.all([users, theirs, users].map((each) => each.getOrSet("k", loader)));
      await until(() => loader.started.length).toBe(1);
      await sleep(30);
      loader.started[0]("once");
      expect([await calls, loader.started.length]).toEqual([["once", "once", "once"], 1]);
      await invalidate();
      await until(async () => (await users.has("k")) || theirs.has("k")).toBe(false);

      const slow = users.getOrSet("k", loader);
      await until(() => loader.started.length).toBe(2);
      await invalidate();
      loader.started[1]("outdated");
      expect([await slow, await users.has("k"), await theirs.has("k")]).toEqual(["outdated", false, false]);
    }
    expect(await other.namespace("b").get("k")).toBe("kept");
  });
});
