import { expect, test } from "vitest";
import { createGuard } from "../../client/index.js";
import { enterpriseShard } from "../support/enterprise.js";
import { LOGIN, putPolicy } from "../support/policies.js";
import { buy, SHOP } from "../support/policy-data.js";
import { startRedis, testPort, until } from "../support/redis.js";

const UNLOGGED = { ...SHOP, log: undefined };

async function clusterNode() {
  const redis = await startRedis({ config: { "cluster-enabled": "yes", "cluster-port": await testPort() } });
  await redis.run("CLUSTER ADDSLOTSRANGE 0 16383");
  await until(() => redis.run("CLUSTER INFO")).toContain("cluster_state:ok");
  return redis;
}

function resolve(user) {
  const key = `shop:{user:${user}}`;
  return ["REDISRULE.RESOLVE", "shop", UNLOGGED, buy(1, "NO", user), "KEY", key, "SECRET", `${key}:limit`];
}

test.each([
  ["a cluster", clusterNode],
  ["a simulated Enterprise shard", enterpriseShard],
])("on %s the short forms are refused, and the way that they name works", async (_, start) => {
  const redis = await start();
  await putPolicy(redis, "shop", UNLOGGED);
  expect(await redis.error("REDISRULE.CHECK", "shop", buy(1))).toMatch(/use REDISRULE\.RESOLVE.*KEY/);
  expect(await redis.run("DBSIZE")).toBe(1);
  expect((await redis.call(...resolve("ada")))[0]).toBe("allow");
  for (const [name, rest, reply] of [
    ["MARK", ["locked", "1h"], "OK"],
    ["SUBJECT", [], expect.stringMatching(/"tries":1,.*"locked":true/)],
    ["FORGET", [], 1],
  ]) {
    const command = `REDISRULE.${name}`;
    expect(await redis.error(command, "shop", "user", "ada", ...rest)).toMatch(`use ${command} on the subject's key`);
    expect(await redis.call(command, "shop:{user:ada}", "user", "ada", ...rest, "INLINE", "shop", UNLOGGED)).toEqual(
      reply,
    );
  }
});

test("an Enterprise shard refuses a declared key that is another's", async () => {
  const redis = await enterpriseShard();
  expect(await redis.error(...resolve("farah"))).toMatch(/^CROSSSLOT/);
  expect(await redis.run("DBSIZE")).toBe(0);
});

test("a guard learns from its first refusal that a database behind one address is sharded", async () => {
  const redis = await enterpriseShard();
  await putPolicy(redis, "login", LOGIN, true);
  const guard = createGuard({ client: redis.client, policy: "login", whenUnavailable: "deny", deadline: "10s" });
  const rules = [];
  for (let i = 0; i < 7; i++) rules.push((await guard.check({ user: "ada", ip: "203.0.113.7", country: "NO" })).rule);
  expect(rules).toEqual([...Array(5).fill(null), "guessing", "locked"]);
  expect(await redis.run("INFO commandstats")).toMatch(/redisrule\.check:calls=1,/i);
});

test("an Enterprise database that is not sharded takes the short forms", async () => {
  const redis = await enterpriseShard({ UNSHARDED: "1" });
  await putPolicy(redis, "shop", SHOP);
  expect((await redis.call("REDISRULE.CHECK", "shop", buy(1, "NO", "farah")))[0]).toBe("allow");
});
