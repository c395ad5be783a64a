import "reflect-metadata";
import { Controller, Get, Module } from "@nestjs/common";
import { APP_GUARD, NestFactory } from "@nestjs/core";
import { Throttle, ThrottlerGuard, ThrottlerModule } from "@nestjs/throttler";
import { expect, onTestFinished, test } from "vitest";
import { createNestStorage } from "../../client/frameworks/nest.js";
import { ask, compare, startInStep } from "../support/frameworks.js";

const ROUTES = {
  plain: {},
  long: { default: { blockDuration: 9000 } },
  short: { default: { blockDuration: 1000 } },
  unblocked: { default: { blockDuration: 0 } },
  named: { default: { ttl: 1000 }, slow: { limit: 5 } },
  chosen: { default: { limit: (context) => (context.switchToHttp().getRequest().headers.user === "ada" ? 3 : 1) } },
  fraction: { default: { limit: 1.5, blockDuration: 0 } },
  none: { default: { limit: 0, blockDuration: 0 } },
  instant: { default: { ttl: 0 } },
  keyed: { default: { generateKey: (_, tracker) => tracker.repeat(200) } },
};

async function serve(storage) {
  class Routes {}
  for (const [path, limits] of Object.entries(ROUTES)) {
    Object.assign(Routes.prototype, { [path]: () => "hello" });
    const method = Object.getOwnPropertyDescriptor(Routes.prototype, path);
    for (const decorate of [Get(path), Throttle(limits)]) decorate(Routes.prototype, path, method);
  }
  Controller()(Routes);
  const throttler = ThrottlerModule.forRoot({
    storage,
    throttlers: [
      { ttl: 5000, limit: 2 },
      { name: "slow", ttl: 20_000, limit: Number.POSITIVE_INFINITY },
    ],
    getTracker: ({ headers }) => headers.user,
    errorMessage: (_, { timeToExpire, timeToBlockExpire }) => `${timeToExpire} ${timeToBlockExpire}`,
  });
  class App {}
  Module({
    imports: [throttler],
    controllers: [Routes],
    providers: [{ provide: APP_GUARD, useClass: ThrottlerGuard }],
  })(App);
  const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
  onTestFinished(() => app.close());
  await app.listen(0, "127.0.0.1");
  return app.getUrl();
}

test("it answers as the memory storage does", async () => {
  const { options, wait } = await startInStep();
  const urls = [await serve(createNestStorage({ ...options, whenUnavailable: "deny" })), await serve()];
  const paths = Object.keys(ROUTES).map((name) => `/${name}`);
  expect(await compare(urls, paths, wait)).toEqual({
    ...Object.fromEntries(paths.map((path) => [path, [200, 429]])),
    "/none": [429],
    "/instant": [200],
  });
});

test("a large limit admits no more than it says, and frees a hit at most a thirtieth of ttl late", async () => {
  const { options, wait } = await startInStep();
  const storage = createNestStorage({ ...options, whenUnavailable: "deny" });
  const hit = () => storage.increment("ada", 60_000, 100, 0, "default");
  for (let i = 1; i <= 100; i++) {
    expect(await hit()).toMatchObject({ totalHits: i, isBlocked: false });
    await wait(100);
  }
  await wait(49_999);
  expect((await hit()).isBlocked).toBe(true);
  await wait(2001);
  expect((await hit()).isBlocked).toBe(false);
});

test("keys last no longer than the hits or the block", async () => {
  const { options, redis } = await startInStep();
  await redis.run("WEIR.DEBUG CLOCK 0");
  const storage = createNestStorage({ ...options, whenUnavailable: "deny" });
  for (const _ of [1, 2]) await storage.increment("ada", 60_000, 1, 120_000, "default");
  const minutes = async (key) => Math.ceil((await redis.call("PTTL", key)) / 60_000);
  expect(await Promise.all((await redis.run("KEYS *")).sort().map(minutes))).toEqual([2, 1]);
});

test("a number may be given as text, as it is when it comes from the environment", async () => {
  const { options } = await startInStep();
  const storage = createNestStorage({ ...options, whenUnavailable: "deny" });
  const hit = (limit = "2") => storage.increment("ada", "60000", limit, "120000", "default");
  expect([await hit(), await hit(), await hit()]).toMatchObject([
    { totalHits: 1, timeToExpire: 60, isBlocked: false },
    { totalHits: 2, timeToExpire: 60, isBlocked: false },
    { isBlocked: true, timeToBlockExpire: 120 },
  ]);
  for (const limit of ["", " ", "two", "2s", null]) await expect(hit(limit)).rejects.toThrow("limit must be a number");
});

test("an outage's error has all that Nest 12 wants before it answers with the error's status", async () => {
  const { options, redis } = await startInStep();
  const storage = createNestStorage({ ...options, whenUnavailable: "deny", deadline: 50 });
  await redis.halt("SIGKILL");
  const error = await storage.increment("ada", 60_000, 2, 0, "default").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({
    status: 503,
    statusCode: 503,
    expose: true,
    message: "the rate limiter is unavailable",
  });
});

test("an outage follows whenUnavailable, and a missing right is never a pass", async () => {
  const { options, redis } = await startInStep();
  expect(() => createNestStorage(options)).toThrow("whenUnavailable must be");
  const on = (whenUnavailable, deadline) => serve(createNestStorage({ ...options, whenUnavailable, deadline }));
  const statusOf = async (url) => (await ask(`${url}/plain`, { user: "ada" })).status;
  await redis.run("ACL SETUSER default -REDISRULE.RESOLVE");
  expect(await statusOf(await on("allow", "10s"))).toBe(500);
  await redis.halt("SIGKILL");
  expect([await statusOf(await on("allow", 50)), await statusOf(await on("deny", 50))]).toEqual([200, 503]);
});
