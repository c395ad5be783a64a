// The comparison that ends every test server must notice what a command forgets to propagate.

import { describe, expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { commandServer, startRedis, uncompared } from "../support/redis.js";
import { startSentinel } from "../support/sentinel.js";

/** Runs a command that reaches only `audience`: NONE, AOF or REPLICA. Its first argument is a key. */
function unpropagated(redis, line, audience = "NONE") {
  const words = line.split(" ");
  const script = `redis.set_repl(redis.REPL_${audience}) return redis.call(unpack(ARGV))`;
  return redis.call("EVAL", script, 1, words[1], ...words);
}

const failureOf = (ending) =>
  ending.then(
    () => "",
    (error) => error.message,
  );
const bothDiffer = (name) =>
  new RegExp(`^The replica differs.*\\n${name} is .*\\nA server .* AOF differs.*\\n${name} is `);

test.each([
  ["a new key", "k", "SET k v"],
  ["a module's value", "counter", "COPY higher counter REPLACE"],
  ["a deletion", "text", "DEL text"],
  ["a later expiry", "text", "PEXPIREAT text 9000000000001"],
  ["a stream's last id", "stream", "XSETID stream 9-9"],
])("%s that is not propagated fails the server's end, in any database", async (_, key, line) => {
  const redis = await startRedis();
  await redis.run("SELECT 7");
  await redis.run("DC.INCR counter AMOUNT 1 DEGRADE_RATE 0 INTERVAL 1s");
  await redis.run("DC.INCR higher AMOUNT 2 DEGRADE_RATE 0 INTERVAL 1s");
  await redis.run("SET text v PXAT 9000000000000");
  await redis.run("XADD stream 1-1 f v");
  await redis.compare();
  await unpropagated(redis, line);
  expect(await failureOf(redis.halt())).toMatch(bothDiffer(`db7 "${key}"`));
});

test("so does a field's later expiry", async ({ skip }) => {
  const redis = await startRedis();
  await redis.run("HSET h f v");
  await redis.run("HPEXPIREAT h 9000000000000 FIELDS 1 f").catch(() => skip("this server's fields cannot expire"));
  await unpropagated(redis, "HPEXPIREAT h 9000000000001 FIELDS 1 f");
  expect(await failureOf(redis.halt())).toMatch(bothDiffer('db0 "h" "f"'));
});

test.each([
  ["REPLICA", { noReplica: "it shows the other half" }, /^A server that started from the AOF differs[^\n]*\n[^\n]*$/],
  ["AOF", { noAof: "it shows the other half" }, /^The replica differs[^\n]*\n[^\n]*$/],
])("a write that reaches only the %s fails the other half, which works alone", async (audience, options, failure) => {
  const redis = await startRedis(options);
  await unpropagated(redis, "SET k v", audience);
  expect(await failureOf(redis.halt())).toMatch(failure);
});

test.each([
  ["a restart", (redis) => redis.restart()],
  ["an AOF rewrite", (redis) => redis.rewriteAof()],
  ["FLUSHALL", (redis) => redis.run("FLUSHALL")],
])("%s does not hide it", async (_, hide) => {
  const redis = await startRedis();
  await unpropagated(redis, "SET k v");
  expect(await failureOf(hide(redis))).toContain('db0 "k" is missing');
  await failureOf(redis.halt());
});

test("nor does a full sync", async () => {
  const redis = await startRedis({ noAof: "it shows the other half" });
  await unpropagated(redis, "SET k v");
  await redis.run("DEBUG CHANGE-REPL-ID");
  await redis.run("CLIENT KILL TYPE replica");
  expect(await failureOf(redis.halt())).toContain("second full sync");
});

test.each([
  ["a cluster's node", async () => (await startCluster()).primaries[0]],
  ["Sentinel's primary", async () => (await startSentinel()).primary],
  ["a promoted replica", async () => (await startRedis()).replica()],
])("%s is compared", async (name, start) => {
  const redis = await start();
  if (name.includes("promoted")) await redis.run("REPLICAOF NO ONE");
  await unpropagated(redis, "SET b v");
  expect(await failureOf(redis.halt())).toMatch(bothDiffer('db0 "b"'));
});

test("keys that expire during the comparison are no difference", async () => {
  const redis = await startRedis();
  await redis.call("EVAL", "for i = 1, 3000 do redis.call('SET', i, 'v', 'PX', i) end", 0);
  expect(await failureOf(redis.halt())).toBe("");
});

test("a test that opts out must say why", async () => {
  await expect(startRedis(uncompared(""))).rejects.toThrow("must give a reason");
});

describe("a server of command tests", () => {
  const redis = commandServer();
  test.fails("fails the test that made such a write", () => unpropagated(redis, "SET k v").catch(() => {}));
  test("and not the next one", async () => {
    expect(await redis.run("DBSIZE")).toBe(0);
    await redis.run("SET k v");
  });
});
