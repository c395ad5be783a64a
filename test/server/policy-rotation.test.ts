import { expect, test } from "vitest";
import { weirJson } from "../support/cli.js";
import { NEW, OLD, reload } from "../support/long-log.js";
import { putPolicy } from "../support/policies.js";
import { buy, populate, SHOP, verify, verifyReads } from "../support/policy-data.js";
import { fromPairs, KEY, OTHER_KEY, startRedis } from "../support/redis.js";

test("weir rotate moves states, receipts and logs, and its check fails until it has", async () => {
  const redis = await startRedis({ config: { appendonly: "yes", appendfsync: "always" } });
  const replica = await redis.replica({ keys: [OTHER_KEY] });
  await populate(redis);
  for (const line of ["XADD audit:log * a b", "XADD events * a b", "RPUSH list:log a"]) await redis.run(line);
  await reload(redis, OTHER_KEY, KEY);
  const rotate = (...flags) => weirJson(["rotate", "--url", redis.url, ...flags]);
  // The policy, two secrets, two subjects, a receipt and two entries.
  expect(await rotate("--check")).toMatchObject({ code: 1, failed: 0, needed: { [OLD]: 8 } });
  expect(await rotate()).toMatchObject({ code: 0, changed: 8, values: { [NEW]: 8 } });
  expect(await rotate("--check")).toMatchObject({ code: 0, ok: true });
  await redis.caughtUp(replica);
  await verifyReads(replica);
  await redis.restart({ keys: [OTHER_KEY] }, "SIGKILL");
  await verify(redis);
});

test("the check fails for a log alone, even when its key has gone", async () => {
  const redis = await startRedis();
  await populate(redis);
  await redis.run("RENAME sealed:log archive");
  await redis.call("DEL", ...(await redis.run("KEYS *")).filter((key) => key !== "archive"));
  await reload(redis, OTHER_KEY, KEY);
  const check = (...flags) => weirJson(["rotate", "--check", "--url", redis.url, ...flags]);
  expect(await check("--key-id", OLD)).toMatchObject({ code: 1, needed: { [OLD]: 2 } });
  await reload(redis, OTHER_KEY);
  expect(await check()).toMatchObject({ code: 1, failures: [{ key: "archive" }] });
});

async function withLog(count) {
  const redis = await startRedis();
  await putPolicy(redis, "p", { ...SHOP, log: { max: 200_000 } }, true);
  await Promise.all(Array.from({ length: count }, (_, i) => redis.call("REDISRULE.CHECK", "p", buy(i))));
  await reload(redis, OTHER_KEY, KEY);
  return redis;
}

test("a log keeps its ids, order, expiry, consumer groups and other people's entries", async () => {
  const redis = await withLog(9);
  const replica = await redis.replica();
  await redis.call("REDISRULE.CHECK", "p", buy(9));
  const lines = await redis.run("REDISRULE.LOG p:log");
  const foreign = await redis.run("XADD p:log * note a by b and c");
  const last = await redis.run("XADD p:log * gone soon");
  for (const line of [
    `XDEL p:log ${last}`,
    "PEXPIREAT p:log 9000000000000",
    "XGROUP CREATE p:log readers 0",
    "XREADGROUP GROUP readers ada COUNT 3 STREAMS p:log >",
  ])
    await redis.run(line);
  const described = async () => {
    const { "first-entry": _, "radix-tree-nodes": __, ...info } = fromPairs(await redis.run("XINFO STREAM p:log"));
    const others = ["XINFO GROUPS p:log", "XPENDING p:log readers", "PEXPIRETIME p:log", `XRANGE p:log ${foreign} +`];
    return [info, ...(await Promise.all(others.map(redis.run)))];
  };
  const before = await described();
  expect(await redis.run("CRYPTO.RESEAL p:log COUNT 4 DRYRUN")).toEqual([lines[6], 4, [OLD, 4]]);
  expect(await redis.run("CRYPTO.RESEAL p:log COUNT 4")).toEqual([lines[6], 9, [NEW, 4]]);
  expect(await redis.run(`CRYPTO.RESEAL p:log CURSOR ${lines[6]}`)).toEqual(["0", 0, [NEW, 6]]);
  expect(await described()).toEqual(before);
  await reload(redis, OTHER_KEY);
  expect(await redis.run("REDISRULE.LOG p:log COUNT 10")).toEqual(lines);
  await redis.caughtUp(replica);
  expect(await replica.run("DEBUG DIGEST")).toBe(await redis.run("DEBUG DIGEST"));
});

test("a log with a damaged entry is left as it was", async () => {
  const redis = await withLog(3);
  const id = await redis.run("XADD p:log * v 1 sealed nonsense");
  const before = await redis.run("DEBUG DIGEST");
  expect(await redis.error("CRYPTO.RESEAL", "p:log", "COUNT", 1)).toContain(`entry "${id}" of "p:log"`);
  expect(await redis.run("DEBUG DIGEST")).toBe(before);
});

test("weir doctor says when eviction could lift a lockout", async () => {
  const redis = await startRedis({ config: { maxmemory: "1gb" } });
  const advice = async () => (await weirJson(["doctor", "--url", redis.url])).advice.join();
  expect(await advice()).not.toContain("lockout");
  await redis.run("CONFIG SET maxmemory-policy volatile-ttl");
  expect(await advice()).toMatch(/volatile-ttl.*lockout.*noeviction/);
});
