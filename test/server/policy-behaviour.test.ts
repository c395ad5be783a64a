// Policies beside Redis's own features.

import { expect, test } from "vitest";
import { putPolicy } from "../support/policies.js";
import { buy, logOf, NAMES, populate, SHOP } from "../support/policy-data.js";
import { startRedis, until } from "../support/redis.js";

const ALLOWED = ["allow", null, 0, ["watch"]];
const event = (name, ...options) => ["REDISRULE.CHECK", name, buy(1, "NO", "cy"), ...options];

async function populated(options) {
  const redis = await startRedis(options);
  await populate(redis);
  return redis;
}

test("over maxmemory a call is refused whole, and the help desk can still read and forget", async () => {
  const redis = await populated();
  const before = await redis.run("DEBUG DIGEST");
  await redis.run("CONFIG SET maxmemory 1");
  for (const name of NAMES) {
    expect(await redis.error(...event(name, "ID", "new"))).toMatch(/^OOM/);
    expect(await redis.error("EVAL", "return redis.call(unpack(ARGV))", 0, ...event(name))).toMatch(/OOM/);
    expect(await redis.error("REDISRULE.MARK", name, "user", "cy", "locked", "1h")).toMatch(/^OOM/);
    expect(await logOf(redis, name)).toHaveLength(2);
  }
  expect(await redis.run("DEBUG DIGEST")).toBe(before);
  expect(JSON.parse(await redis.run("REDISRULE.SUBJECT sealed user ada")).locked).toBe(true);
  expect(await redis.run("REDISRULE.FORGET sealed user ada")).toBe(1);
});

test("in MULTI and Lua each call sees the last, and replicas get the results", async () => {
  const redis = await populated();
  const replica = await redis.replica();
  for (const name of NAMES) {
    await redis.run("MULTI");
    for (const args of [event(name), ["REDISRULE.CHECK", name, "{}"], event(name)]) await redis.call(...args);
    await redis.run("EXEC").catch(() => {});
    const script = "redis.call(unpack(ARGV)) return redis.call(unpack(ARGV))";
    const reply = await redis.call("EVAL", script, 0, ...event(name, "WITHVALUES"));
    expect(reply.slice(0, 4)).toEqual(["allow", null, 0, []]);
    expect(JSON.parse(reply[4]).user.tries).toBe(4);
    expect(await redis.error("EVAL_RO", script, 0, ...event(name))).toMatch(/Write commands are not allowed/);
  }
  await redis.caughtUp(replica);
  expect(await replica.run("DEBUG DIGEST")).toBe(await redis.run("DEBUG DIGEST"));
});

test("RESP3 gets the same replies", async () => {
  const redis = await populated();
  const modern = await redis.connect({ RESP: 3 });
  expect(await modern.call(...event("sealed", "DRYRUN"))).toEqual(ALLOWED);
  for (const args of [
    event("sealed", "DRYRUN", "WITHVALUES"),
    ["REDISRULE.SUBJECT", "sealed", "user", "ada"],
    ["REDISRULE.LOG", "sealed:log"],
    ["REDISRULE.LOG", "none:log"],
    ["REDISRULE.FORGET", "sealed", "user", "nobody"],
  ])
    expect(await modern.call(...args)).toEqual(await redis.call(...args));
});

test("WATCH sees each key that a call changes, and no other", async () => {
  const redis = await populated();
  const watcher = await redis.connect();
  const trips = async (key, args) => {
    await watcher.call("WATCH", key);
    await redis.call(...args).catch(() => {});
    await watcher.run("MULTI");
    return (await watcher.run("EXEC")) === null;
  };
  for (const key of ["open:{user:cy}", "open:log"]) expect(await trips(key, event("open")), key).toBe(true);
  expect(await trips("open:id:a", event("open", "ID", "a"))).toBe(true);
  expect(await trips("open", event("open"))).toBe(false);
  for (const options of [["DRYRUN"], ["ID", "a"], ["EVENT", "unknown"]])
    for (const key of ["open:{user:cy}", "open:log", "open:id:a"])
      expect(await trips(key, event("open", ...options)), `${key} ${options}`).toBe(false);
  expect(await trips("open:{user:cy}", "REDISRULE.MARK open user cy locked 1h".split(" "))).toBe(true);
  expect(await trips("open:{user:cy}", "REDISRULE.FORGET open user cy".split(" "))).toBe(true);
});

test("keyspace subscribers and client caches hear of each change", async () => {
  const redis = await populated({ config: { "notify-keyspace-events": "KA" } });
  const [events, stale] = [[], []];
  const listener = await redis.connect();
  await listener.client.pSubscribe("__keyspace@0__:*", (name, channel) => events.push(`${name} ${channel.slice(15)}`));
  const cache = await redis.connect({ RESP: 3, emitInvalidate: true });
  cache.client.on("invalidate", (key) => stale.push(`${key}`));
  await cache.call("REDISRULE.LOG", "open:log");
  await cache.call("REDISRULE.SUBJECT", "open:{user:cy}", "user", "cy", "INLINE", "open", SHOP);

  await redis.call(...event("open", "DRYRUN"));
  await redis.call(...event("open", "ID", "a"));
  await redis.run("REDISRULE.MARK open user cy locked 1h");
  await redis.run("REDISRULE.FORGET open user cy");
  await until(() => events).toEqual([
    "xadd open:log",
    "redisrule.check open:id:a",
    "redisrule.check open:{user:cy}",
    "redisrule.mark open:{user:cy}",
    "del open:{user:cy}",
  ]);
  await until(() => stale).toEqual(["open:log", "open:{user:cy}"]);
});

test("a write whose carrier is disabled is refused whole", async () => {
  const redis = await startRedis({ config: { "rename-command": ["XADD", "hidden"] } });
  await putPolicy(redis, "open", SHOP);
  expect(await redis.error(...event("open"))).toMatch(/needs the XADD command/);
  expect(await redis.run("KEYS *")).toEqual(["open"]);
});

test("COPY and MOVE leave the client in its database", async () => {
  const redis = await populated();
  for (const line of ["COPY open:{user:ada} copy DB 1", "MOVE open:log 2"]) {
    expect(await redis.run(line)).toBe(1);
    expect(await redis.run("CLIENT INFO")).toContain(" db=0 ");
  }
});
