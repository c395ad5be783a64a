import { createServer } from "node:http";
import express from "express";
import { MemoryStore, rateLimit } from "express-rate-limit";
import { expect, test, vi } from "vitest";
import { createExpressStore } from "../../client/frameworks/express-rate-limit.js";
import { listen, named } from "../support/clients.js";
import { ask, compare, startInStep } from "../support/frameworks.js";

const COMMON = { windowMs: 5000, limit: 2, standardHeaders: "draft-8", keyGenerator: ({ headers }) => headers.user };

function serve(limits, storeFor) {
  const app = express();
  for (const [path, settings] of Object.entries(limits))
    app.use(path, ...[settings].flat().map((each, i) => rateLimit({ ...COMMON, ...each, store: storeFor(path + i) })));
  app.use(({ query, rateLimit }, response) => response.status(Number(query.status ?? 200)).json(rateLimit));
  return listen(createServer(app));
}

test("it answers as the memory store does", async () => {
  const { options, wait } = await startInStep();
  const limits = {
    "/plain": {},
    "/chosen": { limit: ({ headers }) => (headers.user === "ada" ? 3 : 1) },
    "/stacked": [{ windowMs: 1000 }, { windowMs: 20_000, limit: 6 }],
    "/failures": { skipSuccessfulRequests: true },
    "/successes": { skipFailedRequests: true },
  };
  const refunds = [];
  const weir = (prefix) => {
    const store = createExpressStore({ ...options, prefix });
    return { ...store, decrement: (key) => refunds.push(store.decrement(key)) };
  };
  const urls = [await serve(limits, weir), await serve(limits, () => undefined)];
  const mixed = (path) => [path, `${path}?status=401`];
  const paths = ["/plain", "/chosen", "/stacked", mixed("/failures"), mixed("/successes")];
  expect(await compare(urls, paths, wait, () => Promise.all(refunds))).toEqual({
    "/plain": [200, 429],
    "/chosen": [200, 429],
    "/stacked": [200, 429],
    "/failures": [200, 401, 429],
    "/successes": [200, 401, 429],
  });
});

test("get, decrement, resetKey and resetAll do what the memory store's do", async () => {
  const { options, wait } = await startInStep();
  const stores = [createExpressStore(options), new MemoryStore()];
  for (const store of stores) store.init({ windowMs: 5000 });
  const script = `get increment decrement get decrement decrement get increment increment get resetKey get
    increment resetAll get increment get get get get get get get get increment`;
  for (const [i, method] of script.split(/\s+/).entries()) {
    const [got, wanted] = await Promise.all(stores.map((store) => store[method]("ada")));
    expect(got, `${i}: ${method}`).toEqual(wanted);
    await wait(625);
  }
});

test("resetAll spares other limiters and other data", async () => {
  const { options, redis } = await startInStep();
  const stores = ["a*:", "a*:login:", "ab:"].map((prefix) => createExpressStore({ ...options, prefix }));
  for (const store of stores) {
    store.init({ windowMs: 5000 });
    await store.increment("ada");
  }
  await redis.run("SET a*:hits:text mine");
  await stores[0].resetAll();
  expect((await redis.run("KEYS *")).sort()).toEqual(["a*:hits:text", "a*:login:hits:ada", "ab:hits:ada"]);
});

test("an outage is a 503, or a pass with passOnStoreError", async () => {
  const { options, redis } = await startInStep();
  const logger = { error: vi.fn(), warn: vi.fn() };
  const storeFor = (prefix) => createExpressStore({ ...options, prefix, deadline: 50 });
  const url = await serve({ "/closed": {}, "/open": { passOnStoreError: true, logger } }, storeFor);
  await redis.halt("SIGKILL");
  expect((await ask(`${url}/closed`, { user: "ada" })).status).toBe(503);
  expect((await ask(`${url}/open`, { user: "ada" })).status).toBe(200);
  expect(logger.error.mock.calls).toEqual([[named("UnavailableError"), expect.any(String)]]);
  await expect(storeFor("s:").decrement("ada")).resolves.toBeUndefined();
  await expect(storeFor("s:").resetKey("ada")).rejects.toEqual(named("UnavailableError"));
});

test("windowMs may be given as text", async () => {
  const { options, wait } = await startInStep();
  const url = await serve({ "/": { windowMs: "5000", limit: "1" } }, () => createExpressStore(options));
  const status = async () => (await ask(url, { user: "ada" })).status;
  expect([await status(), await status()]).toEqual([200, 429]);
  await wait(5000);
  expect(await status()).toBe(200);
});

test("bad settings are errors", async () => {
  const { options } = await startInStep();
  expect(() => createExpressStore({ client: options.client })).toThrow("prefix must be a string");
  const url = await serve({ "/": { windowMs: Number.NaN } }, () => createExpressStore(options));
  const reply = await ask(url, { user: "ada" });
  expect(reply).toEqual({ status: 500, body: expect.stringContaining("windowMs must be a number") });
});
