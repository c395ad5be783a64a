import { createDocuments } from "redis-weir/documents";
import { describe, expect, test } from "vitest";
import { expectAsScanned, figure, fill, idsOf, makeIndex, scanOf } from "../support/indexes.js";
import { fromPairs, startRedis, until } from "../support/redis.js";

const MINUTE = 60_000;

const listed = async (redis, key = "c") => (await redis.call("CRYPTO.HINDEXES", key)).map(fromPairs);
const explained = (redis, query) => redis.call("CRYPTO.HEXPLAIN", "c", query);
const repeat = async (times, action) => {
  for (let i = 0; i < times; i++) await action(i);
};

/** A stopped clock leaves only COUNT to end a step, however slow the machine is. */
async function filled(size, groups, options) {
  const redis = await startRedis(options);
  await redis.clock(0);
  await fill(redis, "c", size, groups);
  return redis;
}

describe("an automatic index", () => {
  test("is dropped an hour after the last query that needed it, and one that was made by hand is not", async () => {
    const redis = await filled(2000, 100);
    const paths = async () => (await listed(redis)).map(({ path }) => path).sort();
    await fill(redis, "other", 2000);
    await makeIndex(redis, "c", "n");
    for (const key of ["c", "other"]) await repeat(4, (g) => idsOf(redis, key, { g }));
    await redis.clock(59 * MINUTE);
    await idsOf(redis, "c", { g: 1 });
    await redis.clock(61 * MINUTE);
    await until(() => listed(redis, "other")).toEqual([]);
    expect(await paths()).toEqual(["g", "n"]);
    await redis.clock(120 * MINUTE);
    await until(paths).toEqual(["n"]);
  });

  test("appears after a handful of scans, and then a query is one call", async () => {
    const redis = await filled(5000, 250);
    await repeat(2, (g) => idsOf(redis, "c", { g }));
    expect(await listed(redis)).toEqual([]);
    await repeat(2, (g) => idsOf(redis, "c", { g: { $in: [g, 9] } }));
    expect(await listed(redis)).toMatchObject([{ path: "g", automatic: 1, state: "ready", entries: 5000 }]);
    expect(await explained(redis, { g: 7, n: { $gt: 1 } })).toBe("g");
    expect(await explained(redis, { g: { $gt: 7 } })).toBe(null);
    expect(await redis.call("CRYPTO.HAGGREGATE", "c", 0, { g: 7 }, "g")).toEqual(["0", 20, 20, "140", "7", "7"]);
  });

  test("is joined by a better one, which is preferred", async () => {
    const redis = await filled(2000, 2);
    await makeIndex(redis, "c", "g");
    await repeat(6, async () => expect(await idsOf(redis, "c", { g: 1, n: 7 })).toEqual(["7"]));
    expect(await explained(redis, { g: 1, n: 7 })).toBe("n");
  });

  test.each([
    ["a small collection", 999, {}],
    ["auto-index no", 2000, { args: ["auto-index", "no"] }],
    ["index-memory 0", 2000, { args: ["index-memory", "0"] }],
  ])("does not appear with %s", async (_, size, options) => {
    const redis = await filled(size, 100, options);
    await repeat(6, () => idsOf(redis, "c", { g: 1 }));
    expect(await redis.info("weir")).toMatchObject({ weir_indexes: "0", weir_index_memory: "0" });
  });

  test("does not show a path that only a query has had", async () => {
    const redis = await filled(1000, 100);
    await repeat(5, () => idsOf(redis, "c", { "tokens.hunter2": true }));
    expect(await listed(redis)).toMatchObject([{ path: null, state: "ready" }]);
    const reader = await redis.user("+@read ~*");
    expect(await reader.error("CRYPTO.HINDEXES", "c")).toMatch(/NOPERM/);
  });
});

describe("an index made by hand", () => {
  test("is built in steps, comes back after it is reset, and can be dropped", async () => {
    const redis = await filled(5000, 250, { args: ["auto-index", "no"] });
    expect(await redis.run("CRYPTO.HINDEX c g")).toBe(0);
    await redis.call("CRYPTO.HSET", "c", ...Array.from({ length: 50 }, (_, n) => [n, { g: "late" }]).flat());
    await makeIndex(redis, "c", "g");
    expect(await idsOf(redis, "c", { g: "late" })).toHaveLength(50);
    await redis.call("RESTORE", "c", 0, await redis.bytes("DUMP", "c"), "REPLACE");
    expect(await listed(redis)).toMatchObject([{ path: "g", automatic: 0, state: "building", entries: 0 }]);
    await repeat(2, () => idsOf(redis, "c", { g: 1 }));
    expect(await explained(redis, { g: 1 })).toBe("g");
    expect([await redis.run("CRYPTO.HUNINDEX c g"), await redis.run("CRYPTO.HUNINDEX c g")]).toEqual([1, 0]);
    await until(() => figure(redis, "index_memory")).toBe(0);
  });

  test("is refused with the reason", async () => {
    const redis = await filled(10, 10);
    await repeat(8, (i) => makeIndex(redis, "c", `p${i}`));
    expect(await redis.error("CRYPTO.HINDEX", "c", "g")).toMatch(/at most 8 indexes/);
    expect(await redis.error("CRYPTO.HINDEX", "d", "0.1.a.2.3")).toMatch(/3 may be numbers/);
    expect(await redis.run("CRYPTO.HINDEX d 0.1.a.2.3rd.b.c.d")).toBe(1);
    expect(await redis.error("CRYPTO.HINDEX", "d", "$or")).toMatch(/cannot start with \$/);
    expect(await redis.error("CRYPTO.HINDEX", "k".repeat(2049), "g")).toMatch(/2,048 bytes/);
    await redis.restart({ args: ["index-memory", "0"] });
    expect(await redis.error("CRYPTO.HINDEX", "c", "g")).toMatch(/turned off/);
    await expect(redis.restart({ args: ["index-memory", "lots"] })).rejects.toThrow(/a size such as 256mb/);
  });

  test("is a method of a collection, and may come before its documents", async () => {
    const redis = await startRedis();
    const users = createDocuments({ client: redis.client }).collection("users");
    await users.createIndex("role");
    await users.setMany([
      ["ada", { role: "admin" }],
      ["bob", { role: "guest" }],
    ]);
    expect(await users.count({ role: "admin" })).toBe(1);
    expect(await users.listIndexes()).toEqual([{ path: "role", automatic: false, ready: true }]);
    expect(await users.explain({ role: "admin" })).toEqual({ index: "role" });
    expect(await users.dropIndex("role")).toBe(true);
    expect(await users.explain({ role: "admin" })).toEqual({ index: null });
  });
});

describe("a cursor", () => {
  const EVEN = Array.from({ length: 1500 }, (_, n) => `${2 * n}`).sort();

  test.each([1, 2, 7])("gives each match once if the index goes, comes back or appears at call %i", async (at) => {
    const redis = await filled(3000, 2, { args: ["auto-index", "no"] });
    const drop = () => redis.run("CRYPTO.HUNINDEX c g");
    const make = () => makeIndex(redis, "c", "g");
    for (const events of [{ [at]: make }, { [at]: drop, [at + 2]: make }, { [at]: () => drop().then(make) }]) {
      const ids = await idsOf(redis, "c", { g: 0 }, { count: 100, between: (calls) => events[calls]?.() });
      expect(ids.sort()).toEqual(EVEN);
    }
  });

  test("goes on at another server, whether or not that has the index", async () => {
    const redis = await filled(3000, 2);
    const replica = await redis.replica();
    await makeIndex(redis, "c", "g");
    const [cursor, flat] = await redis.call("CRYPTO.HFIND", "c", 0, { g: 0 }, "COUNT", 400);
    await replica.run("REPLICAOF NO ONE");
    await repeat(2, async () => {
      const rest = await idsOf(replica, "c", { g: 0 }, { cursor });
      expect([...flat.filter((_, i) => i % 2 === 0), ...rest].sort()).toEqual(EVEN);
      await makeIndex(replica, "c", "g");
    });
  });

  test("waits for a large write to be taken in", async () => {
    const redis = await filled(10_000, 1000);
    await makeIndex(redis, "c", "g");
    await redis.call(
      "CRYPTO.HSET",
      "c",
      ...Array.from({ length: 9000 }, (_, n) => [`new${n}`, { g: n % 1000 }]).flat(),
    );
    expect(await redis.call("CRYPTO.HFIND", "c", 0, { g: 5 })).toEqual([`${2 ** 51}`, []]);
    expect(await expectAsScanned(redis, "c", { g: 5 }, { cursor: `${2 ** 51}` })).toHaveLength(19);
    expect(await figure(redis, "index_resets")).toBe(0);
  });
});

test("long lists, large documents and long ids are still found", async () => {
  const redis = await filled(3000, 1000);
  const many = Array.from({ length: 1000 }, (_, n) => n);
  await redis.call("CRYPTO.HSET", "c", "list", { g: many }, "large", { g: 5, pad: "x".repeat(2 << 20) }, "", { g: 5 });
  await makeIndex(redis, "c", "g");
  expect(await expectAsScanned(redis, "c", { g: 5 })).toHaveLength(6);
  for (const $in of [many, [...many, 1000], many.map(() => 5), []]) await expectAsScanned(redis, "c", { g: { $in } });
  await redis.call("CRYPTO.HSET", "c", "i".repeat(3000), { g: 5 });
  await repeat(3, async () => expect(await expectAsScanned(redis, "c", { g: 5 })).toHaveLength(7));
});

test("a large index stays right while it grows and shrinks, with ids of any length", async () => {
  const redis = await filled(1, 1);
  const idOf = (n) => `${n}`.padEnd(n % 50 ? n % 40 : n % 2048, "-");
  const write = (groupOf) =>
    repeat(12, async (part) => {
      const numbers = Array.from({ length: 1000 }, (_, i) => 1000 * part + i);
      await redis.call("CRYPTO.HSET", "c", ...numbers.flatMap((n) => [idOf(n), { g: groupOf(n) }]));
      await idsOf(redis, "c", { g: "none" });
    });
  await makeIndex(redis, "c", "g");
  await write((n) => n % 2);
  await write((n) => (n % 100 ? 2 : 0));
  for (const g of [0, 1, 2, 0]) await expectAsScanned(redis, "c", { g });
  expect(await listed(redis)).toMatchObject([{ state: "ready", entries: 12_000 }]);
  await write((n) => n % 2);
  expect(await expectAsScanned(redis, "c", { g: 1 })).toHaveLength(6000);
  expect(await figure(redis, "index_resets")).toBe(0);
});

test("writes keep an index current and small with no query, whatever they hold", async () => {
  const redis = await filled(200, 100);
  await makeIndex(redis, "c", "g");
  await redis.call("CRYPTO.HSET", "c", "bad", "{");
  await repeat(20, (round) => fill(redis, "c", 200, 100 - (round % 2)));
  expect(await expectAsScanned(redis, "c", { g: 99 })).toMatch(/invalid document/);
  await redis.run("HDEL c bad");
  expect(await expectAsScanned(redis, "c", { g: 0 })).toEqual(["0", "198", "99"]);
  expect(await redis.info("weir")).toMatchObject({ weir_index_resets: "0", weir_index_lookups: "2" });
  await repeat(20, (g) => redis.call("CRYPTO.HSET", "c", ...Array.from({ length: 200 }, (_, n) => [n, { g }]).flat()));
  expect((await listed(redis))[0].entries).toBeLessThan(1700);
});

describe("memory", () => {
  test("is in used_memory, near what INFO says, and is given back", async () => {
    const redis = await filled(30_000, 100);
    const used = async () => Number((await redis.info("memory")).used_memory);
    await idsOf(redis, "c", scanOf({ g: 1 }));
    for (const path of ["g", "n"]) {
      const before = await used();
      await makeIndex(redis, "c", path);
      const stated = await figure(redis, "index_memory");
      const share = ((await used()) - before) / stated;
      expect(share).toBeGreaterThan(0.8);
      expect(share).toBeLessThan(1.25);
      await redis.call("CRYPTO.HUNINDEX", "c", path);
      await until(() => figure(redis, "index_memory")).toBe(0);
      expect((await used()) - before).toBeLessThan(stated / 5);
    }
  });

  test("is capped, and queries then scan", async () => {
    const redis = await filled(5000, 250, { args: ["index-memory", "50kb"] });
    await expect(makeIndex(redis, "c", "g")).rejects.toThrow(/does not fit in index-memory/);
    await until(() => figure(redis, "index_memory")).toBe(0);
    await repeat(6, async () => {
      expect(await idsOf(redis, "c", { g: 1 })).toHaveLength(20);
      expect(await figure(redis, "index_memory")).toBeLessThanOrEqual(51 << 10);
    });
    expect(await listed(redis)).toMatchObject([{ state: "too-large", entries: 0 }]);
    await redis.clock(10 * MINUTE - 1);
    expect(await listed(redis)).toMatchObject([{ state: "too-large" }]);
    await redis.clock(10 * MINUTE);
    expect(await listed(redis)).toMatchObject([{ state: "building" }]);
  });

  test("is not taken over maxmemory", async () => {
    const redis = await filled(2000, 100);
    await redis.run("CONFIG SET maxmemory 1");
    await repeat(6, async () => expect(await idsOf(redis, "c", { g: 1 })).toHaveLength(20));
    expect(await redis.error("CRYPTO.HINDEX", "c", "g")).toMatch(/^OOM no index is built/);
    expect(await figure(redis, "index_memory")).toBe(0);
  });

  test("does not grow with values that documents no longer have", async () => {
    const redis = await filled(200, 100);
    await makeIndex(redis, "c", "g");
    await repeat(30, async (round) => {
      await redis.call("CRYPTO.HSET", "c", ...Array.from({ length: 200 }, (_, n) => [n, { g: `${round}` }]).flat());
      await idsOf(redis, "c", { g: "none" });
      expect((await listed(redis))[0].entries).toBeLessThan(1500);
    });
  });
});

test("nothing of an automatic index reaches the keyspace, the files or a replica, and no path does in the clear", async () => {
  const redis = await filled(2000, 100, { config: { appendonly: "yes", appendfsync: "always" } });
  const replica = await redis.replica();
  const state = async () => [await redis.run("DEBUG DIGEST"), (await redis.info("persistence")).aof_current_size];
  const before = await state();
  await repeat(5, () => idsOf(redis, "c", { g: 1 }));
  expect(await figure(redis, "indexes")).toBe(1);
  expect(await state()).toEqual(before);
  await makeIndex(redis, "c", "secretpath");
  // The child that wrote the replica's copy may not have ended yet.
  await until(() => redis.run("SAVE")).toBe("OK");
  await redis.caughtUp(replica);
  expect(redis.stored()).not.toContain("secretpath");
  expect(await listed(replica)).toMatchObject([{ path: "secretpath", entries: 0 }]);
});
