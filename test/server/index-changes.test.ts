// Every way that a hash can change, with the scan as the oracle.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { expectAsScanned, figure, fill, idsOf, makeIndex } from "../support/indexes.js";
import { KEY, OTHER_KEY, startRedis, uncompared, until } from "../support/redis.js";

const SEED = 20;
const UNBOUND = ["bind-names", "no"];
const pause = (ms) => new Promise((done) => setTimeout(done, ms));
const has = async (redis, command) => (await redis.call("COMMAND", "INFO", command))[0] !== null;

const SCALARS = [
  ...["0", "-0", "0.0", "1", "1.0", "1e0", "1.5", "null", "true", "false", '""', '"1"', '"é"', '"\\u00e9"'],
  ...["9007199254740992", "9007199254740993", "9007199254740992.0", "9223372036854775807", "9223372036854775808"],
  ...["-9223372036854775808", "-9223372036854775808.0", "1e300"],
];
const scalar = fc.constantFrom(...SCALARS);
const objectOf = (value) =>
  fc
    .array(fc.tuple(fc.constantFrom("a", "b", "0"), value), { maxLength: 4 })
    .map((members) => `{${members.map(([name, text]) => `"${name}":${text}`)}}`);
const listOf = (value) => fc.array(value, { maxLength: 3 }).map((items) => `[${items}]`);
const nested = (depth) => (depth ? fc.oneof(scalar, listOf(nested(depth - 1)), objectOf(nested(depth - 1))) : scalar);
const PATHS = ["a", "b", "a.b", "a.0", "a.0.b", "b.1", "0"];

test("an index finds what a scan finds, whatever the values and the shape", async () => {
  const redis = await startRedis();
  const documents = await fc.sample(fc.oneof({ arbitrary: objectOf(nested(3)), weight: 9 }, nested(1)), {
    seed: SEED,
    numRuns: 600,
  });
  await redis.call("CRYPTO.HSET", "c", ...documents.flatMap((text, id) => [id, text]));
  for (const path of PATHS) await makeIndex(redis, "c", path);

  const operand = fc.oneof({ arbitrary: scalar, weight: 9 }, nested(1));
  const condition = fc.oneof(
    operand,
    operand.map((value) => `{"$eq":${value}}`),
    listOf(operand).map((values) => `{"$in":${values}}`),
    fc.tuple(listOf(scalar), scalar).map(([values, other]) => `{"$ne":${other},"$in":${values}}`),
    scalar.map((value) => `{"$not":{"$eq":${value}}}`),
  );
  const member = fc.tuple(fc.constantFrom(...PATHS), condition).map(([path, text]) => `"${path}":${text}`);
  const plain = fc.array(member, { minLength: 1, maxLength: 2 }).map((members) => `{${members}}`);
  const query = fc.oneof(
    plain,
    fc.tuple(plain, plain).map((parts) => `{"$and":[${parts}]}`),
  );
  let matched = 0;
  for (const text of await fc.sample(query, { seed: SEED, numRuns: 500 })) {
    const found = await expectAsScanned(redis, "c", text, { count: 200 });
    expect(found).toBeInstanceOf(Array);
    if (found.length) matched++;
  }
  expect(matched).toBeGreaterThan(200);
  expect(await figure(redis, "index_lookups")).toBeGreaterThan(300);
});

/** Each takes an id and a group. `spare` is a collection of the same size, so that lengths give nothing away. */
function changesOn(redis, other) {
  const sealed = async (g) => {
    await redis.call("CRYPTO.HSET", "scratch", "f", { g });
    return redis.bytes("HGET", "scratch", "f");
  };
  const spare = async (id, g, on = redis, key = "spare") => {
    await on.call("DEL", key);
    const size = Math.max(await redis.call("HLEN", "c"), 1);
    await on.call("CRYPTO.HSET", key, ...Array.from({ length: size }, (_, n) => [n, { g: (n * id + g) % 4 }]).flat());
  };
  return {
    set: (id, g) => redis.call("CRYPTO.HSET", "c", id, { g }, id + 1, { g: [g, 3 - g] }),
    update: (id, g) => redis.call("CRYPTO.HUPDATE", "c", id, { $set: { g } }),
    setNx: (id, g) => redis.call("CRYPTO.HSETNX", "c", id, { g }),
    patch: (id, g) => redis.call("CRYPTO.HPATCH", "c", id, { g }),
    hset: async (id, g) => redis.call("HSET", "c", id, await sealed(g), id + 1, await sealed(3 - g)),
    hsetnx: async (id, g) => redis.call("HSETNX", "c", id, await sealed(g)),
    hdel: (id) => redis.call("HDEL", "c", id),
    script: async (id, g) =>
      redis.call("EVAL", "redis.call('hmset', KEYS[1], unpack(ARGV))", 1, "c", id, await sealed(g)),
    async queued(id, g) {
      const [writer, value] = [await redis.connect(), await sealed(g)];
      await writer.run("MULTI");
      await writer.call("HSET", "c", id, value);
      await idsOf(redis, "c", { g });
      // A command that is refused, and would have written what is there.
      const [field] = await redis.call("HKEYS", "c");
      if (field)
        await redis.bytes("HGET", "c", field).then((same) => same && redis.error("HSET", "c", field, same, "odd"));
      await writer.run(id % 4 ? "EXEC" : "DISCARD");
      writer.client.destroy();
    },
    namesake: async (id, g) => other.call("HSET", "c", id, await sealed(g)),
    async damage(id, g) {
      await redis.call(g % 2 ? "HSET" : "CRYPTO.HSET", "c", id, "{");
      expect(await expectAsScanned(redis, "c", { g })).toMatch(/cannot decrypt|invalid document/);
      await redis.call("HDEL", "c", id);
    },
    async restore(id, g) {
      await spare(id, g);
      await redis.call("RESTORE", "c", 0, await redis.bytes("DUMP", "spare"), "REPLACE");
    },
    rename: (id, g) => spare(id, g).then(() => redis.run("RENAME spare c")),
    sealedRename: (id, g) => spare(id, g).then(() => redis.run("CRYPTO.RENAME spare c")),
    copy: (id, g) => spare(id, g).then(() => redis.run("COPY spare c REPLACE")),
    copyAcross: (id, g) => spare(id, g, other, "c").then(() => other.run("COPY c c DB 0 REPLACE")),
    async move(id, g) {
      await spare(id, g, other, "c");
      await redis.run("SET c string");
      await redis.run("UNLINK c");
      await other.run("MOVE c 0");
    },
    swap: (id, g) => spare(id, g, other, "c").then(() => redis.run("SWAPDB 0 1")),
    flush: (id) => redis.run(id % 2 ? "FLUSHALL" : "FLUSHDB ASYNC").then(() => fill(redis, "c", 30, 4)),
    expire: (id) =>
      redis
        .run("PEXPIRE c 1")
        .then(() => pause(3))
        .then(() => fill(redis, "c", id + 1, 3)),
    async reload(id, g) {
      await until(() => redis.run("SAVE")).toBe("OK");
      await redis.call("CRYPTO.HSET", "c", id, { g });
      await idsOf(redis, "c", { g: { $in: [0, 1, 2, 3] }, other: 1 });
      await redis.run("DEBUG RELOAD NOSAVE");
    },
    async rotate(id) {
      redis.writeKeys(...(id % 2 ? [KEY, OTHER_KEY] : [OTHER_KEY, KEY]));
      await redis.run("CRYPTO.KEYRING RELOAD");
      await idsOf(redis, "c", { g: 0 });
      await redis.run("CRYPTO.RESEAL c");
    },
  };
}

const fieldExpiryOn = (redis) => ({
  expireField: (id) => redis.call("HPEXPIRE", "c", 1, "FIELDS", 1, id).then(() => pause(3)),
  setEx: (id, g) => redis.call("CRYPTO.HSETEX", "c", "EX", 100, "FIELDS", 1, id, { g }),
  persist: (id) => redis.call("HPERSIST", "c", "FIELDS", 1, id),
});

test.each([0, 512])("it follows or is dropped on every change, with listpacks of up to %i", async (entries) => {
  const config = { "hash-max-listpack-entries": entries, "hash-max-listpack-value": 200 };
  const options = { args: UNBOUND, keys: [KEY, OTHER_KEY], config, ...uncompared("it reloads an older RDB") };
  const redis = await startRedis(options);
  const replica = await redis.replica(options);
  const other = await redis.connect({ database: 1 });
  const changes = { ...changesOn(redis, other), ...((await has(redis, "HSETEX")) && fieldExpiryOn(redis)) };
  await fill(redis, "c", 30, 4);
  for (const server of [redis, replica]) await makeIndex(server, "c", "g");

  const step = fc.tuple(fc.constantFrom(...Object.keys(changes)), fc.nat(35), fc.nat(3));
  const steps = await fc.sample(step, { seed: SEED + entries, numRuns: 150, plugins: [fc.unbiased()] });
  for (const [name, id, g] of [...Object.keys(changes).map((each, i) => [each, i, i % 4]), ...steps]) {
    await changes[name](id, g);
    await redis.run("SET fence 1");
    await redis.run("WAIT 1 5000");
    for (const server of [redis, replica])
      for (let group = 0; group < 4; group++)
        await expectAsScanned(server, "c", { g: group }).catch((error) => expect.fail(`${name}: ${error.message}`));
  }
  for (const server of [redis, replica]) expect(await figure(server, "index_lookups")).toBeGreaterThan(600);
});

test("ordinary writes cost no rebuild, on a primary or its replica", async () => {
  const redis = await startRedis({ args: UNBOUND });
  const replica = await redis.replica({ args: UNBOUND });
  await fill(redis, "c", 3000);
  await redis.caughtUp(replica);
  for (const server of [redis, replica]) await makeIndex(server, "c", "g");
  await redis.call("CRYPTO.HSET", "c", "new", { g: "x" }, 1, { g: "x" });
  await redis.call("CRYPTO.HPATCH", "c", 2, { g: "x" });
  await redis.call("HSET", "c", 3, await redis.bytes("HGET", "c", 2));
  await redis.client.multi().addCommand(["CRYPTO.HSET", "c", "4", '{"g":"x"}']).hDel("c", "1").expire("c", 100).exec();
  await redis.caughtUp(replica);
  for (const server of [redis, replica]) {
    expect((await idsOf(server, "c", { g: "x" })).sort()).toEqual(["2", "3", "4", "new"]);
    expect(await server.info("weir")).toMatchObject({ weir_index_resets: "0", weir_index_lookups: "1" });
  }
});

test.each(["disabled", "swapdb"])("a full sync replaces it, with diskless loading %s", async (load) => {
  const [redis, replica] = [await startRedis(), await startRedis({ config: { "repl-diskless-load": load } })];
  await fill(redis, "c", 200, 7);
  await fill(replica, "c", 200, 5);
  await makeIndex(replica, "c", "g");
  await replica.call("REPLICAOF", "127.0.0.1", redis.port);
  await redis.caughtUp(replica);
  expect(await expectAsScanned(replica, "c", { g: 6 })).toHaveLength(28);
});

test("a key that leaves the keyring gives the scan's error", async () => {
  const redis = await startRedis();
  await fill(redis, "c", 10);
  await makeIndex(redis, "c", "g");
  redis.writeKeys(OTHER_KEY);
  await redis.run("CRYPTO.KEYRING RELOAD");
  expect(await expectAsScanned(redis, "c", { g: "none" })).toMatch(/is not in the keyring/);
});

test("a slot that leaves, changes and comes back is read afresh", async () => {
  const cluster = await startCluster({ noReplica: "a replica outside the cluster cannot drop a slot" });
  const { slot, index } = await cluster.locate("c");
  const [home, away] = [cluster.primaries[index], cluster.primaries[(index + 1) % 3]];
  const byKey = async (source, target) => {
    await target.call("CLUSTER", "SETSLOT", slot, "IMPORTING", source.id);
    await source.call("CLUSTER", "SETSLOT", slot, "MIGRATING", target.id);
    const keys = await source.call("CLUSTER", "GETKEYSINSLOT", slot, 10);
    await source.call("MIGRATE", "127.0.0.1", target.port, "", 0, 5000, "KEYS", ...keys);
    for (const node of new Set([target, ...cluster.primaries]))
      await node.call("CLUSTER", "SETSLOT", slot, "NODE", target.id);
  };
  const ways = [byKey];
  if (await has(home, "CLUSTER|MIGRATION"))
    ways.push((_, target) => target.call("CLUSTER", "MIGRATION", "IMPORT", slot, slot));
  if (await has(home, "CLUSTER|MIGRATESLOTS"))
    ways.push((source, target) => source.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", slot, slot, "NODE", target.id));
  await fill(home, "c", 200, 5);
  for (const [round, way] of ways.entries()) {
    const move = async (source, target) => {
      await way(source, target);
      await until(() => target.run("HLEN c").catch(String)).toBe(200);
      await until(() => source.run("DBSIZE")).toBe(0);
    };
    await makeIndex(home, "c", "g");
    await move(home, away);
    await fill(away, "c", 200, 10 * (round + 1));
    await move(away, home);
    expect(await expectAsScanned(home, "c", { g: 9 })).toHaveLength(Math.ceil(191 / (10 * (round + 1))));
  }
});

test("an index leaves a client in its database after MOVE and COPY", async () => {
  const redis = await startRedis();
  await fill(redis, "c", 10);
  await makeIndex(redis, "c", "g");
  const other = await redis.connect({ database: 1 });
  await other.run("DEBUG SET-ACTIVE-EXPIRE 0");
  await other.run("SET k old PX 1");
  await pause(3);
  await redis.run("SET k 1");
  for (const line of ["MOVE k 1", "COPY c c DB 2", "COPY c c DB 2 REPLACE", "MOVE c 3"]) {
    expect(await redis.run(line)).toBe(1);
    expect(await redis.run("CLIENT INFO")).toContain(" db=0 ");
  }
});
