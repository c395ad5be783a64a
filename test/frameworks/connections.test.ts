import { expect, test } from "vitest";
import { createExpressStore } from "../../client/frameworks/express-rate-limit.js";
import { createFastifyStore } from "../../client/frameworks/fastify.js";
import { createNestStorage } from "../../client/frameworks/nest.js";
import { behindProxies, prefixOf, TOPOLOGIES } from "../connections/kinds.js";
import { keysOn, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const HOUR = 3_600_000;
const ONE_TO_20 = Array.from({ length: 20 }, (_, i) => i + 1);
const atOnce = async (hit) => (await Promise.all(ONE_TO_20.map(hit))).sort((a, b) => a - b);

async function checkExpress(options, nodes) {
  const store = createExpressStore(options);
  store.init({ windowMs: HOUR });
  expect(await atOnce(async () => (await store.increment("ada")).totalHits)).toEqual(ONE_TO_20);
  await Promise.all([...ONE_TO_20, 21, 22].map(() => store.decrement("ada")));
  expect(await store.get("ada")).toEqual({ totalHits: 0, resetTime: expect.any(Date) });
  await Promise.all(ONE_TO_20.map((id) => store.increment(id)));
  await store.resetAll();
  expect(await keysOn(nodes)).toEqual([]);
}

async function checkFastify(options) {
  const Store = createFastifyStore(options);
  for (const settings of [{}, { continueExceeding: true }, { exponentialBackoff: true }]) {
    const store = new Store({ timeWindow: HOUR, ...settings });
    const call = (method) => new Promise((done) => store[method]("ada", (error, got) => done(error ?? got), HOUR, 5));
    expect(await atOnce(async () => (await call("incr")).current)).toEqual(ONE_TO_20);
    for (const method of ["decr", "read"]) expect(await call(method)).toEqual({ current: 19, ttl: expect.any(Number) });
  }
}

async function checkNest(options) {
  const storage = createNestStorage({ ...options, whenUnavailable: "deny" });
  for (const block of [0, HOUR]) {
    const hits = await atOnce(async () => (await storage.increment(`k${block}`, HOUR, 5, block, "default")).totalHits);
    expect(hits).toEqual(ONE_TO_20.map((n) => Math.min(n, 6)));
  }
}

test.each(Object.keys(TOPOLOGIES))("each store counts parallel hits once, on every client of %s", async (topology) => {
  const { start, kinds } = TOPOLOGIES[topology];
  const started = await start();
  for (const [kind, connect] of Object.entries(kinds)) {
    const client = await connect(await behindProxies(started));
    for (const prefix of ["s:", "{tag}:"]) {
      for (const node of started.nodes) await node.run("FLUSHALL");
      for (const check of [checkExpress, checkFastify, checkNest])
        await expect(check({ client, prefix, deadline: "10s" }, started.nodes), kind).resolves.toBeUndefined();
      expect((await keysOn(started.nodes)).filter((key) => !key.startsWith(prefixOf(kind) + prefix))).toEqual([]);
    }
  }
});

test.each([
  ["Express", checkExpress, "DC.TAKE DC.INFO DC.DECR EVALSHA EVAL SCAN"],
  ["Fastify", checkFastify, "DC.TAKE DC.INFO DC.INCR DC.DECR EVALSHA EVAL"],
  ["Nest", checkNest, "DC.TAKE REDISRULE.RESOLVE"],
])("the store for %s needs only the rights that the manual lists", async (_, check, commands) => {
  const redis = await startRedis();
  await redis.run(`ACL SETUSER app on >secret ~s:* ${commands.replace(/\S+/g, "+$&")}`);
  const client = await userClient(redis.url, { username: "app", password: "secret" });
  await check({ client, prefix: "s:", deadline: "10s" }, [redis]);
});
