import { once } from "node:events";
import { createServer, get } from "node:http";
import { join } from "node:path";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import { addressId, rateLimit } from "../../client/index.js";
import { listen, named, userClient } from "../support/clients.js";
import { LIMITS, limiterOn } from "../support/guards.js";
import { scratch, startRedis } from "../support/redis.js";

async function start() {
  const redis = await startRedis();
  await redis.clock(0);
  const client = await userClient(redis.url);
  return { redis, admit: (settings = {}, options = {}) => rateLimit(limiterOn(client, settings), options) };
}

const appOf = (...middleware) =>
  express()
    .set("trust proxy", 1)
    .use(...middleware, (_, response) => response.send("hello"))
    .use((error, _, response, _next) => response.status(500).send(error.message));

async function serve(...middleware) {
  const url = await listen(createServer(appOf(...middleware)));
  return async (address = "203.0.113.7") => {
    const reply = await fetch(url, { headers: { "X-Forwarded-For": address } });
    const [policy, state, retry] = ["ratelimit-policy", "ratelimit", "retry-after"].map((name) =>
      reply.headers.get(name),
    );
    return { status: reply.status, policy, state, retry, body: await reply.text() };
  };
}

const SPELLINGS = {
  "203.0.113.7": [
    "203.0.113.7",
    "203.0.113.7:5001",
    "::ffff:203.0.113.7",
    "::ffff:203.0.113.7:5001",
    "::FFFF:CB00:7107",
    "0:0:0:0:0:ffff:203.0.113.7",
    "0000:0000:0000:0000:0000:ffff:cb00:7107",
    "[::ffff:203.0.113.7]:443",
    "64:ff9b::203.0.113.7",
  ],
  "2001:db8::/56": ["2001:db8::1", "2001:DB8:0:ff:1:2:3:4", "[2001:db8::2]", "[2001:0db8::3]:443", "2001:db8::4:50001"],
  "2001:db8:0:100::/56": ["2001:db8:0:100::1"],
  "fe80::/56": ["fe80::1%eth0", "[fe80::2%25br-1.2]:80"],
};

test("a caller has one counter, however its address is spelt", async () => {
  const { redis, admit } = await start();
  const request = await serve(admit({ capacity: 1 }));
  for (const addresses of Object.values(SPELLINGS))
    for (const [i, address] of addresses.entries())
      expect((await request(address)).status, address).toBe(i ? 429 : 200);
  for (const address of ["unknown", "7", "203.0.113.256", "[::1", "1".repeat(5000)])
    expect(await request(address)).toMatchObject({ status: 500, body: expect.stringContaining("not an IP address") });
  expect((await redis.run("KEYS *")).sort()).toEqual(
    Object.keys(SPELLINGS)
      .map((id) => `l:${id}`)
      .sort(),
  );
});

test("the size of an IPv6 caller's subnet is an option", async () => {
  const { redis, admit } = await start();
  await (await serve(admit({}, { ipv6Subnet: 64 })))("2001:db8:0:ff::1");
  expect(await redis.run("KEYS *")).toEqual(["l:2001:db8:0:ff::/64"]);
  expect(addressId("2001:db8::1", { ipv6Subnet: 128 })).toBe("2001:db8::1/128");
  for (const ipv6Subnet of [0, 129, 1.5, NaN, null]) expect(() => admit({}, { ipv6Subnet })).toThrow("ipv6Subnet");
});

test("on a Unix socket, the middleware asks for an id", async () => {
  const { admit } = await start();
  const [socketPath, bare] = [join(scratch(), "http"), admit()];
  const outcome = new Promise((resolve) => {
    const server = createServer((request, response) =>
      bare(request, response)
        .then(resolve, resolve)
        .then(() => response.end()),
    );
    server.listen(socketPath, () => get({ socketPath }).on("error", () => {}));
    onTestFinished(() => server.close().closeAllConnections());
  });
  expect(await outcome).toEqual(named("ValidationError", "pass id"));
});

test("an id or an amount that is missing stops the request", async () => {
  const { redis, admit } = await start();
  for (const options of [
    { amount: () => undefined },
    { amount: () => NaN },
    { id: () => undefined },
    { id: () => Promise.reject() },
  ])
    expect((await (await serve(admit({ whenUnavailable: "allow" }, options)))()).status).toBe(500);
  expect(await redis.run("KEYS *")).toEqual([]);
  expect((await (await serve(admit({}, { amount: async () => 2 })))()).state).toBe('"default";r=0;t=60');
});

test.each([
  [{ capacity: 10, degradeRate: 100 }, "q=10;w=60", "r=0;t=45"],
  [{ capacity: 10, degradeRate: 3 }, "q=10;w=240", "r=0;t=45"],
  [{ capacity: 2, degradeRate: 0.4 }, "q=2;w=300", "r=0;t=165"],
  [{ capacity: 10, degradeRate: 3, decay: "smooth" }, "q=10;w=200", "r=0;t=5"],
  [{ capacity: 2, degradeRate: 0 }, "q=2", "r=0"],
])("the headers of %o give the real waits, alike before and after a refusal", async (settings, policy, state) => {
  const { redis, admit } = await start();
  const request = await serve(admit(settings));
  for (let i = 1; i < settings.capacity; i++) await request();
  await redis.clock(15_000);
  const headers = { policy: `"default";${policy}`, state: `"default";${state}` };
  expect(await request()).toMatchObject({ status: 200, ...headers });
  expect(await request()).toMatchObject({ status: 429, ...headers, retry: state.split("t=")[1] ?? null });
});

test("each limit has a name of its own in the headers", async () => {
  const { admit } = await start();
  const wide = { prefix: "wide:", capacity: 1000, degradeRate: 1000, interval: "1h" };
  expect(await (await serve(admit(), admit(wide), admit({ limits: LIMITS }, { name: "plan" })))()).toMatchObject({
    policy: '"default";q=2;w=120, "default-2";q=1000;w=3600, "plan-minute";q=2;w=60, "plan-hour";q=3;w=3600',
    state: '"default";r=1;t=60, "default-2";r=999;t=3600, "plan-minute";r=1;t=60, "plan-hour";r=2;t=3600',
  });
});

async function nextRequest() {
  const server = createServer();
  const reply = fetch(await listen(server)).catch(() => {});
  const [request, response] = await once(server, "request");
  return { request, response, reply };
}

test("once the response has begun, the middleware resolves and writes nothing", async () => {
  const { admit } = await start();
  for (const [capacity, ends, expected] of [
    [9, true, false],
    [0, true, false],
    [9, false, true],
    [0, false, false],
  ]) {
    const { request, response, reply } = await nextRequest();
    const admitted = admit({ capacity })(request, response);
    response.writeHead(503)[ends ? "end" : "write"]("busy");
    expect(await admitted).toBe(expected);
    response.end();
    expect(await (await reply).text()).toBe("busy");
  }
});

test("a caller that has hung up is neither admitted nor an error", async () => {
  const { admit } = await start();
  const { request, response } = await nextRequest();
  request.socket.destroy();
  expect(await admit()(request, response)).toBe(false);
});
