// An index that was asked for by hand outlives the server that it was asked of.

import { readFileSync } from "node:fs";
import { createDocuments } from "redis-weir/documents";
import { describe, expect, test } from "vitest";
import { weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { expectAsScanned, figure, fill, idsOf, makeIndex } from "../support/indexes.js";
import { reload } from "../support/long-log.js";
import { fromPairs, KEY, OTHER_KEY, startRedis, testPort, until } from "../support/redis.js";

const BY_HAND = { args: ["auto-index", "no"] };
const listed = async (redis, key = "c") => (await redis.call("CRYPTO.HINDEXES", key)).map(fromPairs);
const pathsOn = async (redis, key) => (await listed(redis, key)).map(({ path }) => path).sort();
const listsOn = (redis) => redis.run("KEYS *:indexes:*");

async function withIndexes(paths, options = {}) {
  const redis = await startRedis({ ...BY_HAND, ...options });
  await fill(redis, "c", 100, 10);
  for (const path of paths) await makeIndex(redis, "c", path);
  return redis;
}

/** Queries alone must find the request, and build the index. */
async function expectInUse(redis, key = "c") {
  const before = await figure(redis, "index_lookups");
  await until(() => idsOf(redis, key, { g: 3 }).then(() => figure(redis, "index_lookups"))).toBeGreaterThan(before);
  expect(await expectAsScanned(redis, key, { g: 3 })).toHaveLength(10);
}

test.each([
  ["an RDB", {}, (redis) => redis.run("SAVE")],
  ["an AOF", { appendonly: "yes" }, () => {}],
  ["a rewritten AOF", { appendonly: "yes" }, (redis) => redis.rewriteAof()],
  ["one with no preamble", { appendonly: "yes", "aof-use-rdb-preamble": "no" }, (redis) => redis.rewriteAof()],
])("making and dropping one survive a restart from %s", async (_, config, save) => {
  const redis = await withIndexes(["g", "n", "secretpath"], { config });
  const restart = async () => {
    const digest = await redis.run("DEBUG DIGEST");
    await save(redis);
    expect(redis.stored()).not.toContain("secretpath");
    await redis.restart();
    expect(await redis.run("DEBUG DIGEST")).toBe(digest);
  };
  await redis.run("CRYPTO.HUNINDEX c n");
  expect(await redis.run("CRYPTO.HINDEX later role")).toBe(1);
  await restart();
  await expectInUse(redis);
  expect([await pathsOn(redis), await pathsOn(redis, "later")]).toEqual([["g", "secretpath"], ["role"]]);
  await restart();
  for (const line of ["c g", "c secretpath", "later role"]) expect(await redis.run(`CRYPTO.HUNINDEX ${line}`)).toBe(1);
  await restart();
  expect([await pathsOn(redis), await redis.run("KEYS *")]).toEqual([[], ["c"]]);
});

describe("a replica", () => {
  test("follows its primary, and keeps the indexes when it is promoted", async () => {
    const redis = await withIndexes(["n"]);
    const replica = await redis.replica(BY_HAND);
    expect(await pathsOn(replica)).toEqual(["n"]);
    await redis.run("CRYPTO.HUNINDEX c n");
    await redis.caughtUp(replica);
    expect(await pathsOn(replica)).toEqual([]);
    await makeIndex(redis, "c", "g");
    await redis.caughtUp(replica);
    await expectInUse(replica);
    await replica.run("REPLICAOF NO ONE");
    await makeIndex(replica, "c", "n");
    await redis.call("REPLICAOF", "127.0.0.1", replica.port);
    await replica.caughtUp(redis);
    for (const server of [redis, replica]) expect(await pathsOn(server)).toEqual(["g", "n"]);
  });

  test.each(["yes", "no"])("makes and drops indexes for itself alone, with replica-read-only %s", async (readOnly) => {
    const redis = await withIndexes(["g"]);
    const replica = await redis.replica({ config: { "replica-read-only": readOnly, hz: 500 } });
    expect([await replica.run("CRYPTO.HUNINDEX c g"), await replica.run("CRYPTO.HUNINDEX c g")]).toEqual([1, 0]);
    // Another collection's memory shows when the server has tidied up.
    const memory = await figure(replica, "index_memory");
    for (const line of ["CRYPTO.HINDEX d g", "CRYPTO.HUNINDEX d g"]) await replica.run(line);
    await until(() => figure(replica, "index_memory")).toBeLessThanOrEqual(memory);
    await makeIndex(replica, "c", "own");
    expect([await pathsOn(redis), await pathsOn(replica)]).toEqual([["g"], ["own"]]);
    expect(await replica.run("DEBUG DIGEST")).toBe(await redis.run("DEBUG DIGEST"));
    await replica.run("REPLICAOF NO ONE");
    expect(await pathsOn(replica)).toEqual(["g", "own"]);
  });

  test.each(["disabled", "swapdb"])("learns of a drop from a full sync, with diskless loading %s", async (load) => {
    const redis = await withIndexes(["g"]);
    const replica = await redis.replica({ config: { "repl-diskless-load": load } });
    await expectInUse(replica);
    for (const line of ["REPLICAOF NO ONE", "SET apart 1"]) await replica.run(line);
    await redis.run("CRYPTO.HUNINDEX c g");
    await replica.call("REPLICAOF", "127.0.0.1", redis.port);
    await redis.caughtUp(replica);
    expect(await pathsOn(replica)).toEqual([]);
  });
});

test("the request belongs to the name, and goes with a flush or with its own key", async () => {
  const redis = await withIndexes(["g"]);
  const afterRestart = async () => {
    await redis.run("SAVE");
    await redis.restart();
    return pathsOn(redis);
  };
  for (const line of ["CRYPTO.RENAME c d", "CRYPTO.COPY d c", "DEL c"]) await redis.run(line);
  expect([await afterRestart(), await pathsOn(redis, "d")]).toEqual([["g"], []]);
  await redis.run("FLUSHALL");
  expect([await pathsOn(redis), await redis.run("DBSIZE")]).toEqual([["g"], 0]);
  await makeIndex(redis, "c", "n");
  expect(await afterRestart()).toEqual(["g", "n"]);
  await redis.call("DEL", ...(await listsOn(redis)));
  expect(await pathsOn(redis)).toEqual([]);
  await makeIndex(redis, "c", "n");
  await redis.run("FLUSHALL");
  expect(await afterRestart()).toEqual([]);
});

test("a user who may only read the collection can still make and drop one", async () => {
  const redis = await withIndexes([], { config: { appendonly: "yes" } });
  const user = () => redis.user("%R~c +crypto.hindex +crypto.hunindex");
  await makeIndex(await user(), "c", "g");
  await redis.restart();
  await expectInUse(redis);
  expect(await (await user()).run("CRYPTO.HUNINDEX c g")).toBe(1);
  expect(await listsOn(redis)).toEqual([]);
});

test("asking again writes nothing, a query counts no miss, and a pause of writes holds a request back", async () => {
  const redis = await withIndexes(["g"]);
  await redis.replica();
  await fill(redis, "d", 10);
  const counts = async () => [await redis.run("DEBUG DIGEST"), (await redis.info("stats")).keyspace_misses];
  const before = await counts();
  await makeIndex(redis, "c", "g");
  await idsOf(redis, "d", { g: 1 });
  expect(await counts()).toEqual(before);
  await redis.run("CLIENT PAUSE 60000 WRITE");
  const replies = [];
  for (const line of ["CRYPTO.HINDEX e n", "CRYPTO.HUNINDEX c g"]) replies.push((await redis.connect()).run(line));
  await until(() => redis.info("clients")).toMatchObject({ blocked_clients: "2" });
  await expectInUse(redis);
  await redis.run("CLIENT UNPAUSE");
  expect(await Promise.all(replies)).toEqual([1, 1]);
});

test("the limit holds across a restart, and one can be dropped while indexes are off", async () => {
  const paths = Array.from({ length: 8 }, (_, i) => `${i}x`.padEnd(1024, "p"));
  const redis = await withIndexes(paths, { config: { appendonly: "yes" } });
  await redis.restart();
  expect(await redis.error("CRYPTO.HINDEX", "c", "g")).toMatch(/at most 8 indexes/);
  await redis.restart({ args: ["index-memory", "0"] });
  expect(await redis.call("CRYPTO.HUNINDEX", "c", paths[0])).toBe(1);
  await redis.restart(BY_HAND);
  expect(await pathsOn(redis)).toEqual(paths.slice(1));
});

test("one that turns out not to fit stays listed, unless createIndex asked for it", async () => {
  const redis = await startRedis({ args: ["index-memory", "200kb"] });
  await redis.clock(0);
  await fill(redis, "c", 20_000);
  expect(await redis.run("CRYPTO.HINDEX c g")).toBe(0);
  const digest = await redis.run("DEBUG DIGEST");
  await expect(makeIndex(redis, "c", "g")).rejects.toThrow(/does not fit/);
  expect([await redis.run("DEBUG DIGEST"), await listed(redis)]).toMatchObject([digest, [{ state: "too-large" }]]);
  await redis.run("CRYPTO.HUNINDEX c g");
  const collection = createDocuments({ client: redis.client, prefix: "" }).collection("c");
  await expect(collection.createIndex("g")).rejects.toThrow(/does not fit/);
  expect([await listsOn(redis), await listed(redis)]).toEqual([[], []]);
});

describe("the stored list", () => {
  test("of version 1 opens, and is as docs/formats.md says", async () => {
    // The fixture must never be written again: add new ones beside it.
    const redis = await startRedis({ files: { "dump.rdb": readFileSync("test/fixtures/index-list-v1.rdb") } });
    await expectInUse(redis);
    expect(await pathsOn(redis)).toEqual(["a.é", "g"]);
    await redis.run("CRYPTO.HINDEX {t}c n");
    expect((await listsOn(redis)).sort()).toEqual(["c:indexes:bbnq", "{t}c:indexes:aaaa"]);
    expect((await redis.bytes("CRYPTO.GET", "c:indexes:bbnq")).toString("hex")).toBe("01" + "010067" + "0400612ec3a9");
  });

  test("moves to a new key with weir rotate, and is replaced if its key has gone", async () => {
    const redis = await withIndexes(["g"], { config: { appendonly: "yes" } });
    await reload(redis, OTHER_KEY, KEY);
    expect(await weirJson(["rotate", "--url", redis.url])).toMatchObject({ code: 0, changed: 101 });
    await redis.restart({ keys: [OTHER_KEY] });
    await expectInUse(redis);
    await reload(redis, KEY, OTHER_KEY);
    await redis.run("CRYPTO.RESEAL c");
    await redis.restart({ keys: [KEY] });
    expect([await pathsOn(redis), (await idsOf(redis, "c", { g: 3 })).length]).toEqual([[], 10]);
    await makeIndex(redis, "c", "g");
    await redis.restart();
    await expectInUse(redis);
  });

  test("is never written over something else, which no query minds", async () => {
    const redis = await withIndexes(["g"]);
    const [key] = await listsOn(redis);
    const damaged = ["", "02", "0101", "01020067", `01${"010067".repeat(9)}`, `011100${"612e".repeat(8)}61`];
    const others = [
      ["SET", key, "mine"],
      ["RPUSH", key, "mine"],
      ["CRYPTO.SET", key, "x".repeat(1 << 20)],
      ...damaged.map((hex) => ["CRYPTO.SET", key, Buffer.from(hex, "hex")]),
    ];
    for (const command of others) {
      await redis.call("DEL", key);
      await redis.call(...command);
      const digest = await redis.run("DEBUG DIGEST");
      for (const name of ["CRYPTO.HINDEX", "CRYPTO.HUNINDEX"])
        expect(await redis.error(name, "c", "n")).toContain(`"${key}" is not a list of indexes`);
      expect(await idsOf(redis, "c", { g: 3 })).toHaveLength(10);
      expect(await pathsOn(redis)).not.toContain("n");
      expect(await redis.run("DEBUG DIGEST")).toBe(digest);
    }
  });

  test("is not made by a server that has no key", async () => {
    const redis = await startRedis({ keys: [] });
    expect(await redis.run("CRYPTO.HINDEX c g")).toBe(1);
    expect([await pathsOn(redis), await redis.run("DBSIZE")]).toEqual([["g"], 0]);
  });
});

describe("on a cluster", () => {
  test("the list is in its collection's slot, whatever the name", async () => {
    const redis = await startRedis({ config: { "cluster-enabled": "yes", "cluster-port": await testPort() } });
    await redis.run("CLUSTER ADDSLOTSRANGE 0 16383");
    await until(() => redis.run("CLUSTER INFO")).toContain("cluster_state:ok");
    const odd = ["", "{", "}", "{}", "}{", "a{b", "{}{a}", "{a}", "{{a}}", "é", "k".repeat(2048)];
    const names = [...odd, ...Array.from({ length: 2000 }, (_, n) => `c${n}`)];
    await Promise.all(names.map((name) => redis.call("CRYPTO.HINDEX", name, "g")));
    const lists = await listsOn(redis);
    const slotsOf = (keys) => Promise.all(keys.map((key) => redis.call("CLUSTER", "KEYSLOT", key)));
    expect(lists).toHaveLength(names.length);
    expect(await slotsOf(lists)).toEqual(await slotsOf(lists.map((key) => key.replace(/:indexes:[a-z]{4}$/, ""))));
  });

  test("it moves with the slot, and is not started a second time meanwhile", async () => {
    const cluster = await startCluster(BY_HAND);
    const { slot, index } = await cluster.locate("c");
    const [source, target] = [cluster.primaries[index], cluster.primaries[(index + 1) % 3]];
    await fill(source, "c", 100, 10);
    await makeIndex(source, "c", "g");
    const collection = createDocuments({ client: await cluster.connect(), prefix: "" }).collection("c");
    let created = null;
    await cluster.moveSlot("c", async () => {
      if (created) return;
      await source.call("MIGRATE", "127.0.0.1", target.port, ...(await listsOn(source)), 0, 5000);
      for (const name of ["CRYPTO.HINDEX", "CRYPTO.HUNINDEX"])
        expect(await source.error(name, "c", "g")).toMatch(/^TRYAGAIN/);
      expect(await idsOf(source, "c", { g: 3 })).toHaveLength(10);
      created = collection.createIndex("n");
      await until(() => source.info("errorstats")).not.toMatchObject({ errorstat_TRYAGAIN: "count=2" });
    });
    await created;
    await expectInUse(target);
    expect([await pathsOn(target), await source.call("CLUSTER", "COUNTKEYSINSLOT", slot)]).toEqual([["g", "n"], 0]);
  });
});
