import { expect, test } from "vitest";
import { populate, verify } from "../support/dataset.js";
import { startRedis, uncompared, until } from "../support/redis.js";
import { round, roundsSeen, underTraffic } from "../support/traffic.js";

const fill = (redis, count) =>
  redis.call(
    "EVAL",
    `for i = 1, ${count} do
       redis.call('DC.INCR', 'c' .. i, 'AMOUNT', i, 'DEGRADE_RATE', 0, 'INTERVAL', '1s')
       redis.call('CRYPTO.SET', 's' .. i, i)
       redis.call('REDISRULE.PUT', 'r' .. i, i, 'false', 'true')
     end`,
    0,
  );

test("every acknowledged write survives kill -9, 20 times", async () => {
  const redis = await startRedis({
    config: { appendonly: "yes", appendfsync: "always" },
    ...uncompared("it kills the server"),
  });
  for (let kill = 0; kill < 20; kill++) {
    const commands = round(kill);
    const acknowledged = commands.map(() => 0);
    const writing = (async () => {
      for (;;)
        for (const [i, command] of commands.entries()) {
          await redis.call(...command);
          acknowledged[i]++;
        }
    })().catch((error) => error);
    await until(() => acknowledged.at(-1)).toBeGreaterThan(kill % 5);
    redis.process.child.kill("SIGKILL");
    expect((await writing).message).not.toMatch(/^ERR/);
    await redis.restart();
    const unacknowledged = (await roundsSeen(redis.call, kill)).map((seen, i) => seen - acknowledged[i]);
    expect(unacknowledged.sort().join("")).toMatch(/^0000[01]$/);
  }
});

test("BGSAVE and AOF rewrites under traffic lose nothing", async () => {
  const redis = await startRedis({ config: { appendonly: "yes" } });
  await fill(redis, 3000);
  const rounds = await underTraffic(redis, async () => {
    for (const preamble of ["yes", "no"]) {
      await redis.run("BGSAVE");
      await until(() => redis.info("persistence")).toMatchObject({
        rdb_bgsave_in_progress: "0",
        rdb_last_bgsave_status: "ok",
      });
      await redis.call("CONFIG", "SET", "aof-use-rdb-preamble", preamble);
      await redis.rewriteAof();
    }
  });
  const digest = await redis.run("DEBUG DIGEST");
  await redis.restart();
  expect(await redis.run("DEBUG DIGEST")).toBe(digest);
  expect(await roundsSeen(redis.call, "t")).toEqual(Array(5).fill(rounds));
  await redis.restart({ config: {} });
  const saved = await roundsSeen(redis.call, "t");
  expect([new Set(saved).size, await redis.run("CRYPTO.GET s3000")]).toEqual([1, "3000"]);
});

test.each(["disabled", "swapdb"])(
  "a full and a partial resync under traffic agree (diskless load %s)",
  async (load) => {
    const primary = await startRedis({ config: { "repl-backlog-size": "64mb" }, noReplica: "it counts the syncs" });
    await fill(primary, 3000);
    const replica = await startRedis({ config: { "repl-diskless-load": load } });
    const linked = () => until(() => replica.info("replication")).toMatchObject({ master_link_status: "up" });
    const rounds = await underTraffic(primary, async () => {
      await replica.call("REPLICAOF", "127.0.0.1", primary.port);
      await linked();
      await primary.run("CLIENT KILL TYPE replica");
      await until(() => primary.info("stats")).toMatchObject({ sync_full: "1", sync_partial_ok: "1" });
      await linked();
    });
    await primary.caughtUp(replica);
    expect(await replica.run("DEBUG DIGEST")).toBe(await primary.run("DEBUG DIGEST"));
    expect(await roundsSeen(replica.call, "t")).toEqual(Array(5).fill(rounds));
  },
);

test("FLUSHALL ASYNC frees values on another thread while commands run", async () => {
  const redis = await startRedis();
  await underTraffic(redis, async () => {
    for (let i = 0; i < 8; i++) {
      await fill(redis, 3000);
      await redis.run("FLUSHALL ASYNC");
    }
  });
  await until(() => redis.info("memory")).toMatchObject({ lazyfree_pending_objects: "0" });
  expect(Number((await redis.info("memory")).lazyfreed_objects)).toBeGreaterThanOrEqual(8 * 9000);
  await populate(redis);
  await verify(redis);
});

test("active defrag moves values under traffic", async ({ skip }) => {
  const eager = {
    "active-defrag-ignore-bytes": 1,
    "active-defrag-threshold-lower": 1,
    "active-defrag-cycle-min": 50,
    "active-defrag-cycle-max": 75,
  };
  const redis = await startRedis({ config: eager });
  await redis.run("CONFIG SET activedefrag yes").catch(() => skip("this server's allocator cannot defragment"));
  await redis.run("CONFIG SET activedefrag no");
  // Only module values remain, so every hit among the keys is one of them or its key.
  await fill(redis, 40_000);
  await redis.call(
    "EVAL",
    "for i = 1, 4e4 do redis.call('DEL', 's' .. i) if i % 4 > 0 then redis.call('DEL', 'c' .. i, 'r' .. i) end end",
    0,
  );
  await underTraffic(redis, async () => {
    await redis.run("CONFIG SET activedefrag yes");
    await until(async () => Number((await redis.info("stats")).active_defrag_hits)).toBeGreaterThan(20_000);
  });
  const wrong =
    "local n = 0 for i = 4, 4e4, 4 do if tonumber(redis.call('DC.PEEK', 'c' .. i)) ~= i or tonumber(redis.call('REDISRULE.APPLY', 'r' .. i, '{}')) ~= i then n = n + 1 end end return n";
  expect(await redis.call("EVAL", wrong, 0)).toBe(0);
});

test("over maxmemory, writes that grow are refused, and reads and deletes work", async () => {
  const redis = await startRedis();
  await populate(redis);
  const digest = await redis.run("DEBUG DIGEST");
  await redis.run("CONFIG SET maxmemory 1");
  for (const command of [
    ...round("t"),
    ...[
      "DC.TAKE k CAPACITY 1 DEGRADE_RATE 1 INTERVAL 1s",
      "DC.MTAKE 1 k 1 1 1s",
      "CRYPTO.SET k v",
      "CRYPTO.MSET k v",
      "CRYPTO.APPEND card 1",
      "CRYPTO.SETRANGE card 99 x",
      "CRYPTO.HSET user f v",
      "CRYPTO.COPY card k",
      "CRYPTO.RESEAL card",
      "CRYPTO.HPATCH user visits 1",
    ].map((line) => line.split(" ")),
  ])
    expect(await redis.error(...command), command[0]).toMatch(/^OOM/);
  expect(await redis.run("DEBUG DIGEST")).toBe(digest);
  await verify(redis);
  for (const line of [
    "CRYPTO.HGETALL user",
    "DC.DECR steady 100",
    "CRYPTO.GETEX card EX 9",
    "CRYPTO.GETDEL card",
    "REDISRULE.UNLOCK hidden",
    "REDISRULE.DEL hidden",
    "DEL half",
  ])
    await redis.run(line);
  expect(await redis.run("EXISTS steady card hidden half")).toBe(0);
});

test("counters and rules are evicted like any key", async () => {
  const redis = await startRedis({ config: { "maxmemory-policy": "allkeys-lru" } });
  await fill(redis, 10_000);
  // What a lagging replica has yet to read is part of the memory in use, and is freed with no eviction.
  await redis.compare();
  await redis.call("CONFIG", "SET", "maxmemory", Number((await redis.info("memory")).used_memory) - 1e6);
  await until(async () => (await redis.run("KEYS c*")).length).toBeLessThan(9500);
  expect((await redis.run("KEYS r*")).length).toBeLessThan(9900);
});

test("10,000 faults are each followed by a right answer, in flat memory", async () => {
  const redis = await startRedis();
  await redis.run("CRYPTO.SET k v");
  const faults = ["TRAP", "BOUNDS", "MEMORY", "HANDLE", "POINTER"];
  const trap = async (hundreds) => {
    for (let i = 0; i < hundreds; i++) {
      const pairs = Array.from({ length: 100 }, (_, j) => [
        redis.error("WEIR.DEBUG", j ? faults[j % 5] : "STACK"),
        redis.run("CRYPTO.GET k"),
      ]);
      for (const [j, [error, reply]] of pairs.entries())
        if (!(await error).includes(faults[j % 5] === "MEMORY" ? "OOM" : "trapped") || (await reply) !== "v")
          throw new Error(await error);
    }
    return redis.residentBytes();
  };
  const warm = await trap(10);
  await trap(30);
  await redis.run("CONFIG SET crash-log-enabled no");
  await trap(30);
  await redis.run("CONFIG SET crash-log-enabled yes");
  expect((await trap(30)) - warm).toBeLessThan(1 << 20);
  expect((await redis.info("weir")).weir_traps).toBe("8000");
});
