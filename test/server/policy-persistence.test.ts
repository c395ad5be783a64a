import { expect, test } from "vitest";
import { putPolicy } from "../support/policies.js";
import { buy, keysOf, NAMES, populate, verify, verifyReads } from "../support/policy-data.js";
import { startRedis, until } from "../support/redis.js";

const AOF = { appendonly: "yes", appendfsync: "always" };

/** The digest tells only whether a key has an expiry. */
const snapshot = async (redis) => [
  await redis.run("DEBUG DIGEST"),
  await Promise.all(NAMES.flatMap(keysOf).map((key) => redis.call("PEXPIRETIME", key))),
];

test.each([
  ["SAVE", {}, (redis) => redis.run("SAVE")],
  ["AOF replay", AOF, () => {}],
  ["an AOF rewrite", AOF, (redis) => redis.rewriteAof()],
  ["an AOF rewrite without the RDB preamble", { ...AOF, "aof-use-rdb-preamble": "no" }, (redis) => redis.rewriteAof()],
])("states, receipts and logs survive %s and a restart", async (_, config, persist) => {
  const redis = await startRedis({ config });
  await populate(redis);
  const before = await snapshot(redis);
  await persist(redis);
  await redis.restart({}, "SIGKILL");
  expect(await snapshot(redis)).toEqual(before);
  await verify(redis);
});

test("DUMP and RESTORE move them to another server, and COPY to another database", async () => {
  const [from, to] = [await startRedis(), await startRedis()];
  await populate(from);
  for (const key of await from.run("KEYS *")) {
    const expiry = Math.max(await from.call("PEXPIRETIME", key), 0);
    await to.call("RESTORE", key, expiry, await from.bytes("DUMP", key), "ABSTTL");
  }
  expect(await snapshot(to)).toEqual(await snapshot(from));
  await verify(to);
  for (const key of await from.run("KEYS *")) await from.call("COPY", key, key, "DB", 1);
  for (const name of NAMES) await from.call("REDISRULE.CHECK", name, buy(5));
  await from.run("SELECT 1");
  await verify(from);
});

test("replicas get results, with or without the key, serve what is read-only, and take over", async () => {
  const primary = await startRedis();
  const [early, keyless] = [await primary.replica(), await primary.replica({ keys: [] })];
  await populate(primary);
  const late = await primary.replica();
  for (const replica of [early, keyless, late]) {
    await primary.caughtUp(replica);
    expect(await snapshot(replica)).toEqual(await snapshot(primary));
  }
  expect(await early.run("INFO commandstats")).not.toMatch(/redisrule\.(check|reserve|forget)/);
  await verifyReads(late);
  for (const line of ["CHECK open {}", "CHECK open {} DRYRUN", "MARK open user ada locked 0", "FORGET open user ada"])
    expect(await late.error(...`REDISRULE.${line}`.split(" "))).toMatch(/^READONLY/);

  await primary.call("FAILOVER", "TO", "127.0.0.1", early.port);
  await until(() => primary.info("replication")).toMatchObject({ role: "slave", master_failover_state: "no-failover" });
  await verify(early);
  await early.call("REDISRULE.MARK", "sealed", "user", "ada", "locked", "30d");
  await early.caughtUp(primary);
  expect(await snapshot(primary)).toEqual(await snapshot(early));
});

const tracking = (track) => ({
  policy: 1,
  input: { user: "string", n: "number?", list: "list?" },
  subjects: { user: { by: "user", track } },
  rules: [],
  default: "allow",
});

test("a key expires by the real clock, on the replica too, and one that never can has no expiry", async () => {
  const primary = await startRedis({ config: AOF });
  const replica = await primary.replica();
  await putPolicy(primary, "brief", tracking({ n: { count: true, within: "300ms" } }), true);
  await putPolicy(primary, "long", tracking({ n: { sum: "input.n", drains: "1/1d" } }));
  for (const name of ["brief", "long"]) await primary.call("REDISRULE.CHECK", name, { user: "ada", n: 1e14 });
  await until(() => replica.run("KEYS *:*")).toEqual(["long:{user:ada}"]);
  await primary.restart();
  expect(await primary.run("KEYS *:*")).toEqual(["long:{user:ada}"]);
  expect(await primary.run("PTTL long:{user:ada}")).toBe(-1);
});

test("whatever an event leaves in a state can be loaded", async () => {
  const redis = await startRedis();
  await redis.clock(0);
  const nested = (depth) => (depth ? [nested(depth - 1)] : []);
  const lasts = [
    "double(input.n) / 0.0",
    "0.0 / double(input.n)",
    "input.n * input.n",
    "input.list",
    "[[[[input.list]]]]",
    "[now, duration('1s')]",
    "{1: input.n}",
    "now",
    "now - timestamp('1970-01-01T00:00:00Z')",
    "dyn(input.n)",
    "uint(input.n)",
    "b'\\xff'",
    "type(input.n)",
  ];
  const features = [
    ...lasts.map((last) => ({ last, within: "1h" })),
    ...[{ within: "1h" }, { each: "day" }, { drains: "1/1s" }, { halflife: "1h" }].map((horizon) => ({
      sum: "input.n",
      ...horizon,
    })),
  ];
  for (const [i, value] of features.entries()) {
    await putPolicy(redis, `p${i}`, tracking({ value })).catch(() => {});
    for (const [user, n] of [0, 1e-7, 1, 1e200, 1.7e308].entries())
      for (let round = 0; round < 2; round++)
        await redis.call("REDISRULE.CHECK", `p${i}`, { user: `${user}`, n, list: nested(123 + user) }).catch(() => {});
  }
  const states = await redis.run("KEYS *:*");
  const refused = [];
  for (const key of states)
    await redis.call("RESTORE", "copy", 0, await redis.bytes("DUMP", key), "REPLACE").catch(() => refused.push(key));
  expect(refused).toEqual([]);
  expect(states.length).toBeGreaterThan(30);
});

test("many editions of a policy cannot grow a state past what loads", async () => {
  const redis = await startRedis();
  const resolve = (edition) => {
    const features = Array.from({ length: 256 }, (_, i) => [`f${edition}_${i}`, { count: true, within: "1h" }]);
    const policy = tracking(Object.fromEntries(features));
    return redis.call("REDISRULE.RESOLVE", "p", policy, { user: "ada" }, "KEY", "p:{user:ada}");
  };
  for (let edition = 0; edition < 4; edition++) await resolve(edition);
  await expect(resolve(4)).rejects.toThrow(/at most 1024 features/);
  await redis.run("DEBUG RELOAD");
  expect((await resolve(0))[0]).toBe("allow");
});
