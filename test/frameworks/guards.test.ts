import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { getConnInfo } from "@hono/node-server/conninfo";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createMemoryGuard } from "../../client/engine.js";
import { guardHook } from "../../client/frameworks/fastify.js";
import { guardRequests, limitRequests } from "../../client/frameworks/fetch.js";
import { addressId, createGuard, guardMiddleware, rateLimit } from "../../client/index.js";
import { listen } from "../support/clients.js";
import { ask, startInStep } from "../support/frameworks.js";
import { LIMITS, limiterOn } from "../support/guards.js";
import { rule } from "../support/policies.js";

const POLICY = {
  policy: 1,
  input: { user: "string" },
  subjects: {
    user: { by: "user", track: { tries: { count: true, within: "90s", keep: ["allow"], reset_on: "success" } } },
  },
  rules: [
    rule("odd", "input.user == 'odd'", "challenge"),
    rule("novel", "input.user == 'novel'", "review"),
    rule("never", "user.tries > 0", "deny", { on: "closed" }),
    rule("guessing", "user.tries > 2", "deny"),
  ],
  default: "allow",
};

/** Each serves a handler behind a guard. `input` is given the header `user`. */
const FRAMEWORKS = {
  "node:http"(guard, { input, ...options }, handle) {
    const admit = guardMiddleware(guard, { ...options, input: ({ headers }) => input(headers.user) });
    const server = createServer(async (request, response) => {
      const admitted = await admit(request, response).catch(() => void response.writeHead(500).end());
      if (admitted) response.end(handle(admit.verdictOf(request)));
    });
    return listen(server);
  },
  Express(guard, { input, ...options }, handle) {
    const admit = guardMiddleware(guard, { ...options, input: ({ headers }) => input(headers.user) });
    const handler = (request, response) => response.send(handle(admit.verdictOf(request)));
    const unguarded = (_, response) => response.send(handle({}));
    return listen(createServer(express().get("/", admit, handler).use(unguarded)));
  },
  Fastify(guard, { input, ...options }, handle) {
    const admit = guardHook(guard, { ...options, input: ({ headers }) => input(headers.user) });
    const app = Fastify({ forceCloseConnections: true });
    onTestFinished(() => app.close());
    app.addHook("onSend", () => new Promise((done) => setTimeout(done, 2)));
    app.get("/", { onRequest: admit }, (request) => handle(admit.verdictOf(request)));
    return app.listen({ host: "127.0.0.1", port: 0 });
  },
  Hono(guard, { input, ...options }, handle) {
    const admit = guardRequests(guard, { ...options, input: ({ headers }) => input(headers.get("user")) });
    const app = new Hono().onError((_, c) => c.text("", 500));
    app.get("/", async (c) => {
      const { refusal, verdict } = await admit(c.req.raw);
      return refusal ?? c.text(handle(verdict));
    });
    return listen(createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false })));
  },
};

const REFUSED = { status: 429, body: "Too Many Requests\n" };

describe.each(Object.entries(FRAMEWORKS))("a guard in %s", (_, serve) => {
  async function start() {
    const { redis, client, wait } = await startInStep();
    await client.rules.put("login", POLICY, { dialect: "policy" });
    const handle = vi.fn(JSON.stringify);
    async function open(options = {}, settings = {}) {
      const guard = createGuard({ client, policy: "login", whenUnavailable: "deny", deadline: "10s", ...settings });
      const url = await serve(
        guard,
        { input: async (user) => ({ user }), pass: ["allow", "challenge"], ...options },
        handle,
      );
      return (user) => ask(url, user ? { user } : {});
    }
    return { redis, wait, handle, open };
  }

  test("passes only the named actions, with their verdicts, and tells the rest only how long to wait", async () => {
    const { open, wait, handle } = await start();
    const request = await open();
    const verdict = { action: "challenge", rule: "odd", retryAfter: 0, shadows: [], unavailable: false };
    expect(JSON.parse((await request("odd")).body)).toEqual(verdict);
    expect(await request("novel")).toEqual(REFUSED);
    const replies = await Promise.all(Array(6).fill("ada").map(request));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429, 429, 429]);
    await wait(500);
    expect(await request("ada")).toEqual({ ...REFUSED, "retry-after": "90" });
    expect(handle).toHaveBeenCalledTimes(3);
    expect((await (await open({ event: "success" }))("ada")).status).toBe(200);
    expect((await request("ada")).status).toBe(200);
    expect(await (await open({ event: "closed", pass: ["challenge"] }))("bob")).toEqual(REFUSED);
  });

  test("takes a guard in memory, with its clock and its outage", async () => {
    let now = 0;
    const guard = createMemoryGuard({ definition: POLICY, whenUnavailable: "deny", now: () => now });
    const url = await serve(guard, { input: (user) => ({ user }), pass: ["allow"] }, JSON.stringify);
    const request = () => ask(url, { user: "ada" });
    for (const status of [200, 200, 429]) expect((await request()).status).toBe(status);
    now = 90_000;
    guard.startOutage();
    expect((await request()).status).toBe(503);
    guard.endOutage();
    expect((await request()).status).toBe(200);
  });

  test("never takes bad input for a pass", async () => {
    const { open, handle } = await start();
    const failing = [undefined, null, "route", new Error("no")].map((thrown) => () => Promise.reject(thrown));
    for (const input of [(user) => ({ user }), () => ({ user: 7 }), () => undefined, ...failing])
      expect((await (await open({ input }, { whenUnavailable: "allow" }))()).status).toBe(500);
    expect(handle).not.toHaveBeenCalled();
    for (const pass of [undefined, [], "allow", [true]]) await expect(open({ pass })).rejects.toThrow("pass must list");
  });

  test("follows whenUnavailable in an outage", async () => {
    const { open, redis } = await start();
    await redis.halt("SIGKILL");
    const during = async (whenUnavailable) => (await open({}, { whenUnavailable, deadline: 50 }))("ada");
    expect(await during("deny")).toEqual({ status: 503, "retry-after": "1", body: "Service Unavailable\n" });
    expect(JSON.parse((await during("challenge")).body)).toMatchObject({ action: "challenge", unavailable: true });
  });
});

test("an endless wait has no Retry-After, and a request that was not judged has no verdict", async () => {
  const guard = { check: async () => ({ action: "deny", retryAfter: Number.POSITIVE_INFINITY, unavailable: false }) };
  const options = { input: () => ({}), pass: ["allow"] };
  expect(await ask(await FRAMEWORKS.Hono(guard, options))).toEqual(REFUSED);
  expect(() => guardMiddleware(guard, options).verdictOf({})).toThrow("has not judged");
});

test("a caller whose connection was reset, and has lost its address, is dropped", async () => {
  const guard = { check: vi.fn() };
  const [options, request] = [{ input: () => ({}), pass: ["allow"] }, { socket: { destroyed: true } }];
  const [destroy, next] = [vi.fn(), vi.fn()];
  await guardMiddleware(guard, options)(request, { destroy }, next);
  guardHook(guard, options)({ raw: request }, { raw: { destroy } }, next);
  expect([destroy, next, guard.check].map(({ mock }) => mock.calls.length)).toEqual([2, 0, 0]);
});

test("a limiter on a Request answers as the middleware does", async () => {
  const { client, wait } = await startInStep();
  const limiter = (prefix) => limiterOn(client, { prefix, limits: LIMITS });
  const admit = limitRequests(limiter("a:"), { id: (c) => addressId(getConnInfo(c).remote.address), name: "api" });
  const app = new Hono().get("/", async (c) => {
    const { refusal, headers } = await admit(c);
    return refusal ?? c.text("hello", 200, headers);
  });
  const twin = express().use(rateLimit(limiter("b:"), { name: "api" }), (_, response) => response.send("hello"));
  const listeners = [getRequestListener(app.fetch, { overrideGlobalObjects: false }), twin];
  const urls = await Promise.all(listeners.map((listener) => listen(createServer(listener))));
  for (const status of [200, 200, 429, 200, 429]) {
    const [ours, theirs] = await Promise.all(urls.map((url) => ask(url)));
    expect([ours, ours.status]).toEqual([theirs, status]);
    await wait(25_000);
  }
  expect(() => limitRequests(limiter("a:"))).toThrow("id must be a function");
  const byHeader = limitRequests(limiter("a:"), { id: ({ headers }) => headers.get("user") });
  await expect(byHeader(new Request(urls[0]))).rejects.toThrow("id must be a string");
});
