// Whatever traffic or a busy application does while Redis is answering, a guard that fails open stays shut.

import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import { Redis as IoRedis } from "ioredis";
import { createClientPool } from "redis";
import { expect, onTestFinished, test, vi } from "vitest";
import { createExpressStore } from "../../client/frameworks/express-rate-limit.js";
import {
  createDecider,
  createGuard,
  createLimiter,
  guardMiddleware,
  LimitError,
  OverloadError,
} from "../../client/index.js";
import { ioClient } from "../support/clients.js";
import { policyWith, putPolicy, rule } from "../support/policies.js";
import { many } from "../support/policy-calls.js";
import { startRedis, until } from "../support/redis.js";

const LOCKING = policyWith({ marks: { locked: { for: "1h" } }, rules: [rule("locked", "s.locked", "deny")] });
const ADA = { id: "ada" };
const BUCKET = { prefix: "l:", capacity: 0, degradeRate: 1, interval: "1h" };

/** Holds the event loop, as a synchronous password hash does. It uses no CPU, so that Redis has all that it needs. */
const block = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
const failingOpen = (client, options) => createGuard({ client, policy: "p", whenUnavailable: "allow", ...options });
const outcomeOf = (call) =>
  call.then(
    ({ action, status }) => action ?? status,
    ({ code }) => code,
  );

async function lockedServer() {
  const redis = await startRedis();
  await putPolicy(redis, "p", LOCKING);
  await redis.run("REDISRULE.MARK p s ada locked 1h");
  return redis;
}

async function poolOf({ url }, options) {
  const pool = createClientPool({ url }, options).on("error", () => {});
  onTestFinished(() => pool.destroy());
  return pool.connect();
}

async function ioredisOf({ port }, options) {
  const client = ioClient(new IoRedis({ port, ...options }));
  await client.ping();
  return client;
}

const CLIENTS = [
  ["node-redis", async (redis) => (await redis.connect()).client],
  ["a pool", (redis) => poolOf(redis, { minimum: 2, maximum: 2, acquireTimeout: 0 })],
  ["ioredis", ioredisOf],
];

test.each(CLIENTS)("with %s, a blocked event loop is no outage", async (_, connectTo) => {
  const redis = await lockedServer();
  await redis.run("REDISRULE.PUT never false false DIALECT cel");
  const client = await connectTo(redis);
  const store = createExpressStore({ client, prefix: "s:" });
  store.init({ windowMs: 60_000 });
  const calls = () => [
    failingOpen(client).check(ADA),
    failingOpen(client).check(ADA, { id: "x" }),
    createLimiter({ client, whenUnavailable: "allow", ...BUCKET }).take("ada"),
    createDecider({ client, whenUnavailable: "allow", rule: "never", inline: true }).decide({}),
    store.increment("ada").then(() => ({ status: "counted" })),
  ];
  const once = calls();
  block(300);
  // Then every turn of the loop is longer than the deadline.
  const stalls = setInterval(block, 1, 260);
  const outcomes = await Promise.all([...once, ...calls()].map(outcomeOf)).finally(() => clearInterval(stalls));
  expect(outcomes).toEqual(many(2, () => ["deny", "deny", "limited", "denied", "counted"]).flat());
});

test.each(CLIENTS)("with %s, a burst of checks waits its turn", async (_, connectTo) => {
  const guard = failingOpen(await connectTo(await lockedServer()), { deadline: 100 });
  expect(new Set(await Promise.all(many(5000, () => outcomeOf(guard.check(ADA)))))).toEqual(new Set(["deny"]));
});

test.each([CLIENTS[0], CLIENTS[2]])(
  "with %s, a check waits behind the application's own commands",
  async (kind, connectTo) => {
    const redis = await lockedServer();
    const client = await connectTo(redis);
    // Each is too long for Redis to read with the next, so their replies come one by one.
    const slow = [
      "EVAL",
      "local t = redis.call('TIME') repeat local n = redis.call('TIME') until (n[1] - t[1]) * 1e6 + n[2] - t[2] > 1e4",
      "0",
      "x".repeat(20_000),
    ];
    const own = many(100, () => (kind === "ioredis" ? client.call(...slow) : client.sendCommand(slow)));
    expect(await outcomeOf(failingOpen(client).check(ADA))).toBe("deny");
    await Promise.all(own);
  },
);

test("pipelined requests all stop at the middleware", async () => {
  const guard = failingOpen((await lockedServer()).client);
  let passed = 0;
  const app = express().use(guardMiddleware(guard, { input: () => ADA, pass: ["allow"] }), (_, response) =>
    response.end(`${passed++}`),
  );
  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const replies = many(10, () => {
    const received = { text: "" };
    const socket = connect(server.address().port, "127.0.0.1").on("error", () => {});
    socket.on("data", (chunk) => Object.assign(received, { text: received.text + chunk }));
    socket.write("GET / HTTP/1.1\r\nHost: a\r\n\r\n".repeat(500));
    return received;
  });
  const statuses = () => replies.flatMap(({ text }) => text.match(/HTTP\/1\.1 \d+/g) ?? []);
  await until(() => statuses().length, 50_000).toBe(5000);
  expect([passed, new Set(statuses())]).toEqual([0, new Set(["HTTP/1.1 429"])]);
});

test("a client's own bounds give an error of their own while Redis answers, and an outage when it does not", async () => {
  const redis = await lockedServer();
  const queued = failingOpen((await redis.connect({ commandsQueueMaxLength: 10 })).client);
  expect(await Promise.all(many(12, () => outcomeOf(queued.check(ADA))))).toEqual([
    ...many(10, () => "deny"),
    "WEIR_OVERLOAD",
    "WEIR_OVERLOAD",
  ]);

  const timed = failingOpen(await ioredisOf(redis, { commandTimeout: 200 }), { deadline: "5s" });
  const stalled = await new Promise((done) =>
    setImmediate(() => {
      done(outcomeOf(timed.check(ADA)));
      block(600);
    }),
  );
  expect(stalled).toBe("WEIR_OVERLOAD");

  redis.process.child.kill("SIGSTOP");
  await until(() => outcomeOf(timed.check(ADA))).toBe("allow");
  expect(await Promise.all(many(10, () => outcomeOf(queued.check(ADA))))).toEqual(many(10, () => "allow"));
  expect(await outcomeOf(queued.check(ADA))).toBe("allow");
  redis.process.child.kill("SIGCONT");
});

test("the calls that wait on a client have a bound in bytes, which all its guards share", async () => {
  const { client } = await lockedServer();
  const input = JSON.stringify({ ...ADA, padding: "x".repeat(15 << 20) });
  const calls = many(19, () => failingOpen(client, { deadline: "20s" }).check(input));
  await expect(calls[18]).rejects.toThrow(new OverloadError("the calls that wait on one client hold at most 256 MiB"));
  expect(await Promise.all(calls.map(outcomeOf))).toEqual([
    ...many(17, () => "deny"),
    "WEIR_OVERLOAD",
    "WEIR_OVERLOAD",
  ]);
  expect(await outcomeOf(failingOpen(client, { deadline: "20s" }).check(input))).toBe("deny");
});

test("a call that is held up for ten seconds past its deadline throws, and is never sent", async () => {
  const redis = await lockedServer();
  const guard = failingOpen(redis.client);
  const call = guard.check(ADA);
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 10_300);
  onTestFinished(() => clock.mockRestore());
  await redis.client._pause();
  await expect(call).rejects.toBeInstanceOf(OverloadError);
  redis.client._unpause();
  expect(await redis.run("INFO commandstats")).not.toContain("redisrule.check");
});

test("a full server is no outage for a limiter, a decider or a store", async () => {
  const redis = await startRedis();
  const { client } = redis;
  await redis.run("REDISRULE.PUT always true false DIALECT cel");
  await redis.run("CONFIG SET maxmemory 1");
  const store = createExpressStore({ client, prefix: "s:", deadline: "20s" });
  store.init({ windowMs: 60_000 });
  const options = { client, whenUnavailable: "allow", deadline: "20s" };
  const bumps = { n: { key: "n", degradeRate: 1, interval: "1s" } };
  for (const call of [
    () => createLimiter({ ...options, ...BUCKET }).take("ada"),
    () => createDecider({ ...options, rule: "always" }).decide({}, { bumps }),
    () => store.increment("ada"),
  ])
    await expect(call()).rejects.toThrow(new LimitError("OOM command not allowed when used memory > 'maxmemory'."));
  await redis.run("CONFIG SET maxmemory 0");
});

test("a decider's own slow function is no outage", async () => {
  const redis = await startRedis();
  await redis.run("REDISRULE.PUT always true false DIALECT cel");
  const allows = () => sleep(1200, false);
  const decider = createDecider({
    client: redis.client,
    whenUnavailable: "allow",
    deadline: "1s",
    rule: "always",
    allows,
  });
  expect(await decider.decide({})).toMatchObject({ status: "denied" });
});

test("a server that stops answering is an outage for every call of a burst, however busy the application", async () => {
  const redis = await lockedServer();
  const guard = failingOpen(redis.client);
  redis.process.child.kill("SIGSTOP");
  const stalls = setInterval(block, 1, 60);
  const outcomes = await Promise.all(many(3000, (i) => outcomeOf(guard.check(ADA, i % 2 ? { id: `${i}` } : {}))));
  clearInterval(stalls);
  redis.process.child.kill("SIGCONT");
  expect(new Set(outcomes)).toEqual(new Set(["allow"]));
});
