import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import { expect, test } from "vitest";
import { Refreshing } from "../../client/core/refreshing.js";
import { createDecider, modules, rateLimit } from "../../client/index.js";
import { listen, named, startProxy, userClient } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { limiterOn } from "../support/guards.js";
import { KEY, OTHER_KEY, startRedis, until } from "../support/redis.js";

const bump = (key) => ({ bumps: { n: { key, degradeRate: 0, interval: "1s" } } });

test("a limiter allows, limits and refunds", async () => {
  const redis = await startRedis();
  await redis.clock(0);
  const limiter = limiterOn(await userClient(redis.url, { modules: undefined, keyPrefix: "app:" }));
  expect(await limiter.take("ada", 2)).toEqual({
    status: "allowed",
    allowed: true,
    remaining: 0,
    retryAfter: 0,
    emptyIn: 120_000,
  });
  expect(await limiter.take("ada")).toMatchObject({ status: "limited", allowed: false, retryAfter: 60_000 });
  expect([await limiter.refund("ada"), await redis.run("DC.PEEK app:l:ada")]).toEqual([true, "1"]);
});

test("a mistake is thrown, never taken for an outage", async () => {
  const redis = await startRedis();
  const client = await userClient(redis.url);
  await redis.run("SET l:ada text");
  const open = limiterOn(client, { whenUnavailable: "allow" });
  await expect(open.take("ada")).rejects.toMatchObject({ code: "WEIR_WRONG_TYPE" });
  await expect(open.take(undefined)).rejects.toEqual(named("ValidationError"));
  await expect(createDecider({ client, rule: 1, whenUnavailable: "allow" }).decide({})).rejects.toMatchObject({
    code: "WEIR_RULE_MISSING",
  });
  expect(() => limiterOn(client, { whenUnavailable: undefined })).toThrow("whenUnavailable");
});

test("a frozen server gives the policy's answer, and counts each attempt once", async () => {
  const redis = await startRedis();
  const client = await userClient(redis.url);
  await client.rules.put(1, true);
  redis.process.child.kill("SIGSTOP");
  for (const whenUnavailable of ["allow", "deny"]) {
    const options = { client, whenUnavailable, deadline: 50 };
    const outcome = {
      status: "unavailable",
      allowed: whenUnavailable === "allow",
      error: named("UnavailableError", "50 ms"),
    };
    expect(await limiterOn(client, options).take(whenUnavailable)).toEqual(outcome);
    expect(await createDecider({ ...options, rule: 1 }).decide({}, bump("stored"))).toEqual(outcome);
    expect(await createDecider({ ...options, rule: 1, inline: true }).decide({}, bump("inline"))).toEqual(outcome);
  }
  redis.process.child.kill("SIGCONT");
  await client.ping();
  expect(await client.dc.mPeek(["l:allow", "l:deny", "stored", "inline"])).toEqual([1, 1, 2, null]);
});

test("after a cut connection, no increment is sent again or sent late", async () => {
  const redis = await startRedis();
  const proxy = await startProxy(redis);
  const client = await userClient(proxy.url);
  await client.rules.put(1, true);
  const decider = createDecider({ client, rule: 1, whenUnavailable: "deny", deadline: "10s" });
  for (const attempt of [() => limiterOn(client).take("cut"), () => decider.decide({}, bump("bumped"))]) {
    proxy.cutAt = /./;
    expect(await attempt()).toMatchObject({ status: "unavailable" });
    await until(() => client.isReady).toBe(true);
  }
  proxy.refusing = true;
  proxy.cutAll();
  await until(() => client.isReady).toBe(false);
  expect(await limiterOn(client, { deadline: 50 }).take("late")).toMatchObject({ status: "unavailable" });
  proxy.refusing = false;
  await until(() => client.isReady).toBe(true);
  expect(await client.dc.mPeek(["l:cut", "bumped", "l:late"])).toEqual([1, 1, null]);
});

test("on a cluster, a decider sends the rule inline and follows its changes", async () => {
  const client = await (await startCluster()).connect({ modules });
  await client.rules.put("guard", ["<=", "n", 1], { confidential: true });
  const decider = createDecider({ client, rule: "guard", whenUnavailable: "deny", deadline: "10s", refresh: 20 });
  for (const user of ["a", "b", "c"]) {
    expect(await decider.decide({}, bump(user))).toEqual({ status: "allowed", allowed: true, result: true });
    expect(await decider.decide({}, bump(user))).toEqual({ status: "denied", allowed: false, result: false });
  }
  await client.rules.put("guard", [true], { dialect: "jsonlogic" });
  await until(() => decider.decide({}, bump("a"))).toEqual({ status: "denied", allowed: false, result: [true] });
  await client.rules.put("guard", 'n > 0 ? "many" : "none"', { dialect: "cel", confidential: true });
  await until(() => decider.decide({}, bump("a"))).toEqual({ status: "denied", allowed: false, result: "many" });
  await client.rules.del("guard");
  await until(() => decider.decide({}).catch((error) => error.code)).toBe("WEIR_RULE_MISSING");
});

test("after a pause, an inline decider uses no rule older than its refresh", async () => {
  const client = await userClient((await startRedis()).url);
  await client.rules.put("g", true);
  const decider = createDecider({
    client,
    rule: "g",
    inline: true,
    refresh: 50,
    whenUnavailable: "deny",
    deadline: "10s",
  });
  const three = () =>
    Promise.all(
      [1, 2, 3].map(() =>
        decider.decide({}).then(
          ({ status }) => status,
          ({ code }) => code,
        ),
      ),
    );
  expect(await three()).toEqual(Array(3).fill("allowed"));
  await client.rules.put("g", false);
  await sleep(60);
  expect(await three()).toEqual(Array(3).fill("denied"));
  await client.rules.del("g");
  await sleep(60);
  expect(await three()).toEqual(Array(3).fill("WEIR_RULE_MISSING"));
});

test("a decider goes on with its last copy only while the rule's node is away", async () => {
  const cluster = await startCluster({ config: { "cluster-node-timeout": 60_000 } });
  const client = await cluster.connect({ modules });
  const [home, other] = [await cluster.locate("a"), await cluster.locate("b")];
  expect(home.index).not.toBe(other.index);
  await client.rules.put("a", true);
  const decider = createDecider({ client, rule: "a", refresh: 20, whenUnavailable: "deny", deadline: 500 });
  const status = async () => (await decider.decide({}, bump("b"))).status;
  await until(status).toBe("allowed");
  const { child } = cluster.primaries[home.index].process;
  child.kill("SIGSTOP");
  await sleep(30);
  await status();
  await until(status).toBe("allowed");
  child.kill("SIGCONT");
  await client.rules.put("a", false);
  await sleep(600);
  expect(await status()).toBe("denied");
});

test("a fetched value is as old as the request for it", async () => {
  let fetches = 0;
  const value = new Refreshing(() => sleep(60, ++fetches), 50, 0);
  expect([await value.get(), await value.get()]).toEqual([1, 2]);
});

test("a decider waits for a test of the result that is async", async () => {
  const client = await userClient((await startRedis()).url);
  await client.rules.put(1, true);
  const decider = createDecider({
    client,
    rule: 1,
    whenUnavailable: "deny",
    deadline: "10s",
    allows: async () => false,
  });
  expect(await decider.decide({})).toMatchObject({ status: "denied", allowed: false });
});

test("a decider fetches its rule again when the key that sealed it is retired", async () => {
  const redis = await startRedis();
  const client = await userClient(redis.url);
  await client.rules.put("guard", { var: "n" }, { confidential: true });
  const decider = createDecider({
    client,
    rule: "guard",
    inline: true,
    refresh: "1h",
    whenUnavailable: "deny",
    deadline: "10s",
    allows: (n) => n < 5,
  });
  await decider.decide({}, bump("c"));
  for (const keys of [[OTHER_KEY, KEY], [OTHER_KEY]]) {
    redis.writeKeys(...keys);
    await client.crypto.keyringReload();
    await client.crypto.reseal("guard");
  }
  expect(await decider.decide({}, bump("c"))).toEqual({ status: "allowed", allowed: true, result: 2 });
});

test.each([
  ["http", (admit) => async (request, response) => (await admit(request, response)) && response.end("hello")],
  [
    "Express",
    (admit) =>
      express()
        .use(admit)
        .use((_, response) => response.send("hello")),
  ],
])("the middleware answers 429, and 503 in an outage, under %s", async (_, serve) => {
  const redis = await startRedis();
  await redis.clock(0);
  const url = await listen(createServer(serve(rateLimit(limiterOn(await userClient(redis.url), { deadline: "1s" })))));
  const get = async () => {
    const { status, headers } = await fetch(url);
    return [status, ...["ratelimit-policy", "ratelimit", "retry-after"].map((name) => headers.get(name))];
  };
  const policy = '"default";q=2;w=120';
  expect([await get(), await get(), await get()]).toEqual([
    [200, policy, '"default";r=1;t=60', null],
    [200, policy, '"default";r=0;t=60', null],
    [429, policy, '"default";r=0;t=60', "60"],
  ]);
  await redis.halt();
  expect(await get()).toEqual([503, null, null, "1"]);
});
