import rateLimit from "@fastify/rate-limit";
import Fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { createFastifyStore } from "../../client/frameworks/fastify.js";
import { ask, compare, startInStep } from "../support/frameworks.js";

const isAda = (_, key) => key === "ada";
const ROUTES = {
  "/global": undefined,
  "/also-global": undefined,
  "/own": { max: 2 },
  "/own/:id": { max: 2 },
  "/ban": { max: 1, ban: 1 },
  "/continue": { continueExceeding: true },
  "/backoff": { exponentialBackoff: true },
  "/chosen": {
    max: async (...args) => (isAda(...args) ? 3 : 1),
    timeWindow: (...args) => (isAda(...args) ? 3000 : 9000),
  },
  "/none": { max: 0, continueExceeding: true },
  "/instant": { timeWindow: 0 },
  "/open": { skipOnError: true },
  "/broken": { max: () => undefined },
};

async function serve(store) {
  const app = Fastify({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  await app.register(rateLimit, {
    store,
    max: 2,
    timeWindow: "5 seconds",
    keyGenerator: ({ headers }) => headers.user,
  });
  for (const [path, rateLimit] of Object.entries(ROUTES)) app.get(path, { config: { rateLimit } }, () => "hello");
  const calls = { take: {}, peek: { increment: false }, refund: { refund: true } };
  for (const name of ["a", "b"]) {
    const limit = app.createRateLimit({ max: 2 });
    app.get(`/${name}/:call`, { config: { rateLimit: false } }, (request) =>
      limit(request, calls[request.params.call]),
    );
  }
  return app.listen({ host: "127.0.0.1", port: 0 });
}

test("it answers as the memory store does", async () => {
  const { options, wait } = await startInStep();
  const paths = [
    ["/global", "/also-global"],
    ["/own", "/own/1", "/own/2", "/global"],
    ["/a/take", "/a/take", "/a/peek", "/a/refund", "/b/take"],
    ...["/ban", "/continue", "/chosen", "/none", "/instant"],
  ];
  expect(await compare([await serve(createFastifyStore(options)), await serve()], paths, wait)).toEqual({
    "/global": [200, 429],
    "/own": [200, 429],
    "/a/take": [200],
    "/ban": [200, 403, 429],
    "/continue": [200, 429],
    "/chosen": [200, 429],
    "/none": [429],
    "/instant": [200],
  });
});

test("a backoff is announced and kept to as the memory store does", async () => {
  const { options, wait } = await startInStep();
  const urls = [await serve(createFastifyStore(options)), await serve()];
  const both = () => Promise.all(urls.map((url) => ask(`${url}/backoff`, { user: "ada" })));
  for (const wanted of [undefined, undefined, "5", "10", "20"]) {
    const [ours, theirs] = await both();
    expect([ours, ours["retry-after"]]).toEqual([theirs, wanted]);
    await wait(1000);
  }
  await wait(18_999);
  expect(await both()).toMatchObject(Array(2).fill({ status: 429, "retry-after": "40" }));
  await wait(40_000);
  expect(await both()).toMatchObject([{ status: 200 }, { status: 200 }]);
  const Store = createFastifyStore({ ...options, prefix: "long:" });
  const store = new Store({ exponentialBackoff: true });
  const hit = () => new Promise((done) => store.incr("ada", (error, result) => done(error ?? result), 5000, 0));
  await hit();
  expect((await Promise.all(Array.from({ length: 1100 }, hit))).at(-1)).toEqual({
    current: 1101,
    ttl: 36_500 * 86_400_000,
  });
});

test("a window keeps the length that it began with, and an old plugin's call is refused", async () => {
  const { options, wait } = await startInStep();
  const Store = createFastifyStore(options);
  const hit = (store, ...args) => new Promise((done) => store.incr("ada", (error, got) => done(error ?? got), ...args));
  const varying = new Store({ timeWindow: () => 0 });
  await hit(varying, 5000, 2);
  await wait(2000);
  expect(await hit(varying, 1000, 2)).toEqual({ current: 2, ttl: 3000 });
  expect((await hit(new Store({ timeWindow: 5000 }), 2, -1)).message).toContain("10 or later");
});

test("two processes count together", async () => {
  const { options } = await startInStep();
  const urls = [await serve(createFastifyStore(options)), await serve(createFastifyStore(options))];
  for (const path of ["/global", "/own"]) {
    const replies = await Promise.all([...urls, ...urls].map((url) => ask(url + path, { user: "ada" })));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429]);
  }
  for (const url of urls) await ask(`${url}/b/take`, { user: "ada" });
  expect(JSON.parse((await ask(`${urls[0]}/b/peek`, { user: "ada" })).body).remaining).toBe(0);
});

test("the functions for max and timeWindow may give text", async () => {
  const { options, wait } = await startInStep();
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(rateLimit, { max: () => "1", timeWindow: () => "5000", store: createFastifyStore(options) });
  app.get("/", () => "hello");
  const status = async () => (await app.inject("/")).statusCode;
  expect([await status(), await status()]).toEqual([200, 429]);
  await wait(5000);
  expect(await status()).toBe(200);
});

test("a maximum that is no number is an error, and an outage a 503 unless errors are skipped", async () => {
  const { options, redis } = await startInStep();
  const url = await serve(createFastifyStore({ ...options, deadline: 50 }));
  const get = (path) => ask(url + path, { user: "ada" });
  expect(await get("/broken")).toEqual({ status: 500, body: expect.stringContaining("max must be a number") });
  await redis.halt("SIGKILL");
  for (const path of ["/global", "/continue"])
    expect(await get(path)).toEqual({ status: 503, body: expect.stringContaining("the rate limiter is unavailable") });
  expect((await get("/open")).status).toBe(200);
});
