import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { populate, verify } from "../support/dataset.js";
import { startRedis } from "../support/redis.js";

const AOF = { appendonly: "yes", appendfsync: "always" };

test.each([
  ["SAVE", {}, (redis) => redis.run("SAVE")],
  ["AOF replay", AOF, () => {}],
  ["an AOF rewrite", AOF, (redis) => redis.rewriteAof()],
  ["an AOF rewrite without the RDB preamble", { ...AOF, "aof-use-rdb-preamble": "no" }, (redis) => redis.rewriteAof()],
])("everything survives %s and a restart", async (_, config, persist) => {
  const redis = await startRedis({ config });
  await populate(redis);
  const digest = await redis.run("DEBUG DIGEST");
  await persist(redis);
  await redis.restart();
  expect(await redis.run("DEBUG DIGEST")).toBe(digest);
  await verify(redis);
});

test("a counter goes on decaying while the server is down", async () => {
  const redis = await startRedis({ config: AOF });
  await redis.clock(0);
  await redis.run("DC.INCR c AMOUNT 10 DEGRADE_RATE 1 INTERVAL 1s");
  await redis.restart();
  await redis.clock(4000);
  expect(await redis.run("DC.PEEK c")).toBe("6");
});

test("every write counts towards the next save", async () => {
  const redis = await startRedis();
  for (const line of [
    "DC.INCR c AMOUNT 1 HALFLIFE 1h",
    "CRYPTO.SET s v",
    "CRYPTO.HSET h f v",
    "REDISRULE.PUT r true false",
  ])
    await redis.run(line);
  expect((await redis.info("persistence")).rdb_changes_since_last_save).toBe("4");
});

test("replicas agree, with or without the key, by stream and by full sync", async () => {
  const primary = await startRedis();
  const keyless = await primary.replica({ keys: [] });
  await populate(primary);
  const late = await primary.replica();
  await primary.caughtUp(keyless);
  for (const replica of [keyless, late])
    expect(await replica.run("DEBUG DIGEST")).toBe(await primary.run("DEBUG DIGEST"));
  await verify(late);
  expect(await keyless.error("CRYPTO.GET", "card")).toMatch(/needs key \w{8}.*keyfile/);
  expect(await late.error("DC.DECR", "steady")).toMatch(/^READONLY/);
});

test("a replica held back for seconds agrees about fast counters", async () => {
  const primary = await startRedis();
  const replica = await primary.replica();
  replica.process.child.kill("SIGSTOP");
  for (let i = 0; i < 20; i++) {
    await primary.run("DC.INCR fast AMOUNT 1e6 DEGRADE_RATE 1 INTERVAL 7ms");
    await primary.run("DC.INCR half AMOUNT 9 HALFLIFE 9s");
    await primary.run("DC.MTAKE 1 a 5 1 30s b 1e9 0.01 300ms");
    await primary.run("CRYPTO.SET s v EX 500");
    await sleep(100);
  }
  replica.process.child.kill("SIGCONT");
  await primary.caughtUp(replica);
  expect(await replica.run("DEBUG DIGEST")).toBe(await primary.run("DEBUG DIGEST"));
  for (const key of ["fast", "half", "a", "s"])
    expect(await replica.call("PEXPIRETIME", key)).toBe(await primary.call("PEXPIRETIME", key));
});

// These files are version 1 of every stored format. Never write them again: add new ones beside them.
test("the RDB fixture of version 1 opens", async () => {
  await verify(await startRedis({ files: { "dump.rdb": readFileSync("test/fixtures/v1.rdb") } }));
});

test("the AOF fixture of version 1 opens", async () => {
  await verify(await startRedis({ config: AOF, files: { "appendonly.aof": readFileSync("test/fixtures/v1.aof") } }));
});
