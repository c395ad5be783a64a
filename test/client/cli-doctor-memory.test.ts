import { expect, test } from "vitest";
import { weir, weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { policyWith, putPolicy } from "../support/policies.js";
import { startRedis } from "../support/redis.js";

const LOGGING = policyWith({ input: { note: "string" }, log: { max: 1000 } });
const LONG = "x".repeat(99_000);

const doctor = (redis) => weirJson(["doctor", "--url", redis.url]);
const check = (redis, note = "", name = "login") => redis.call("REDISRULE.CHECK", name, { id: "eve", note });

/** The short entries come first, so that a sample of the log would miss its size. */
async function fillLog(redis) {
  await putPolicy(redis, "login", LOGGING);
  await Promise.all(Array.from({ length: 600 }, () => check(redis)));
  for (let i = 0; i < 60; i++) await check(redis, LONG);
}

/** Sets `maxmemory` so that the server has used that share of it. */
async function fillTo(redis, share) {
  const { used_memory, mem_not_counted_for_evict } = await redis.info("memory");
  await redis.call("CONFIG", "SET", "maxmemory", Math.round((used_memory - mem_not_counted_for_evict) / share));
}

test.each([
  ["XTRIM", /XTRIM \S+ MAXLEN 0/],
  ["DEL", /DEL \S+/],
])("doctor names the log that fills a server, and its %s lets checks go on", async (_, remedy) => {
  const redis = await startRedis();
  await fillLog(redis);
  await fillTo(redis, 1.3);
  await expect(check(redis)).rejects.toThrow(/^OOM/);
  const { code, stdout } = await weir(["doctor", "--url", redis.url]);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/Problem: \S+ is full.*log login:log takes [5-7]\.\d MiB/)]);
  await redis.run(remedy.exec(stdout)[0]);
  expect((await check(redis))[0]).toBe("allow");
  expect(await doctor(redis)).toMatchObject({ code: 0, problems: [], warnings: [] });
});

test("doctor warns of a server that is nearly full, and finds a log in any database", async () => {
  const redis = await startRedis();
  await redis.run("SELECT 3");
  await fillLog(redis);
  await redis.call("SETRANGE", "ballast", 20 << 20, "x");
  await fillTo(redis, 0.85);
  expect(await doctor(redis)).toMatchObject({ code: 0, warnings: [] });
  await fillTo(redis, 0.94);
  expect(await doctor(redis)).toMatchObject({
    code: 0,
    warnings: [expect.stringMatching(/is nearly full.*login:log in database 3/)],
  });
});

test("doctor blames neither a small log nor another's stream, and needs no right to look for them", async () => {
  const redis = await startRedis();
  await putPolicy(redis, "login", LOGGING);
  await check(redis);
  for (let i = 0; i < 60; i++) await redis.call("XADD", "audit:log", "*", "note", LONG);
  await fillTo(redis, 1.3);
  const report = { code: 1, problems: [expect.stringMatching(/is full.*MiB; raise maxmemory, or delete keys$/)] };
  expect(await doctor(redis)).toMatchObject(report);
  await redis.run("ACL SETUSER default -scan");
  expect(await doctor(redis)).toMatchObject(report);
});

test("a server that evicts is full only when nothing more can go", async () => {
  const redis = await startRedis({ config: { "maxmemory-policy": "volatile-lru" } });
  await fillLog(redis);
  await redis.call("SETRANGE", "ballast", 20 << 20, "x");
  await fillTo(redis, 0.94);
  expect(await doctor(redis)).toMatchObject({ code: 0, warnings: [expect.stringContaining("nearly full")] });
  await fillTo(redis, 1.3);
  await expect(check(redis)).rejects.toThrow(/^OOM/);
  expect(await doctor(redis)).toMatchObject({ code: 1, problems: [expect.stringContaining("login:log")] });
});

test("on a cluster, doctor names the full node and its log, though the policy is on another", async () => {
  const { primaries, locate, url } = await startCluster();
  const [home, full] = [primaries[(await locate("api")).index], primaries[(await locate("api:log")).index]];
  expect(home).not.toBe(full);
  await putPolicy(home, "api", LOGGING);
  for (let i = 0; i < 60; i++) await full.call("XADD", "api:log", "*", "v", 1, "entry", LONG);
  await fillTo(full, 1.3);
  expect((await doctor({ url })).problems).toEqual([expect.stringMatching(`:${full.port} is full.*log api:log`)]);
});

test("doctor says that the policy itself can be evicted, under the settings that do so", async () => {
  const redis = await startRedis({ config: { maxmemory: "1gb", "maxmemory-policy": "volatile-random" } });
  await putPolicy(redis, "login", LOGGING);
  const evictAll = async () => {
    await redis.run("CONFIG SET maxmemory 1");
    await redis.run("CONFIG SET maxmemory 1gb");
    return [await redis.run("EXISTS login"), (await doctor(redis)).advice.join()];
  };
  expect(await evictAll()).toEqual([1, expect.not.stringContaining("policy itself")]);
  await redis.run("CONFIG SET maxmemory-policy allkeys-random");
  expect(await evictAll()).toEqual([0, expect.stringMatching(/allkeys-random.*policy itself.*pushed again/)]);
});
