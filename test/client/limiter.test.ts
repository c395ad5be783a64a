import * as fc from "fast-check";
import { expect, test } from "vitest";
import { named, userClient } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { LIMITS, limiterOn } from "../support/guards.js";
import { startRedis } from "../support/redis.js";

async function start(options = {}) {
  const redis = await startRedis();
  await redis.clock(0);
  return { redis, client: await userClient(redis.url, options) };
}

test("a bad amount or id is refused, and changes nothing", async () => {
  const { redis, client } = await start();
  const limiter = limiterOn(client, { capacity: 10, whenUnavailable: "allow" });
  for (const amount of [2, "2", 2n]) await limiter.take("ada", amount);
  for (const method of ["take", "refund", "peek"]) {
    for (const amount of [undefined, null, NaN, Infinity, "", " ", "x", true, [], {}])
      await expect(limiter[method]("ada", amount)).rejects.toEqual(named("ValidationError", "amount"));
    for (const id of [undefined, null, 7, ["ada"]])
      await expect(limiter[method](id)).rejects.toEqual(named("ValidationError", "id"));
  }
  await expect(limiter.take("ada", -1)).rejects.toEqual(named("ValidationError", "negative"));
  expect([await redis.run("KEYS *"), await redis.run("DC.PEEK l:ada")]).toEqual([["l:ada"], "6"]);
});

test("peek foretells what take answers", async () => {
  const { redis, client } = await start();
  const tenths = (min, max) => fc.integer({ min, max }).map((n) => n / 10);
  const bucket = fc.record({
    capacity: tenths(0, 50),
    degradeRate: tenths(0, 30),
    decay: fc.constantFrom("step", "smooth"),
  });
  const steps = fc.array(fc.tuple(tenths(1, 30), fc.nat(70_000)), { maxLength: 8 });
  let [now, run] = [0, 0];
  const property = fc.property(bucket, steps, async (settings, takes) => {
    const [limiter, id] = [limiterOn(client, settings), `${run++}`];
    for (const [amount, pause] of takes) {
      now += pause;
      await redis.clock(now);
      const [peeked, taken] = [await limiter.peek(id, amount), await limiter.take(id, amount)];
      expect(peeked.status).toBe(taken.status);
      expect(peeked.remaining).toBeCloseTo(taken.remaining + (taken.allowed ? amount : 0), 6);
      expect(peeked.retryAfter).toBeCloseTo(taken.retryAfter, settings.decay === "step" ? 6 : -0.5);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("reset empties one id's counter, with no right to DEL, and leaves other types alone", async () => {
  const { redis } = await start();
  const limiter = limiterOn((await redis.user("~l:* +dc.take +dc.info +dc.decr")).client);
  for (const id of ["ada", "bob"]) await limiter.take(id, 2);
  expect([await limiter.reset("ada"), await limiter.reset("nobody")]).toEqual([true, true]);
  expect(await limiter.peek("ada")).toEqual({
    status: "allowed",
    allowed: true,
    remaining: 2,
    retryAfter: 0,
    emptyIn: 0,
  });
  expect(await redis.run("KEYS *")).toEqual(["l:bob"]);
  await redis.run("SET l:text x");
  await expect(limiter.reset("text")).rejects.toMatchObject({ code: "WEIR_WRONG_TYPE" });
  await redis.halt();
  expect([await limiter.reset("bob"), (await limiter.peek("bob")).status]).toEqual([false, "unavailable"]);
});

test("several limits are charged together, or not at all", async () => {
  const { redis, client } = await start({ keyPrefix: "app:" });
  const limiter = limiterOn(client, { limits: LIMITS });
  expect(await limiter.take("ada", 2)).toMatchObject({ status: "allowed", remaining: 0, emptyIn: 3_600_000 });
  const refused = await limiter.take("ada");
  expect(refused).toEqual({
    status: "limited",
    allowed: false,
    remaining: 0,
    retryAfter: 60_000,
    emptyIn: 3_600_000,
    limits: {
      minute: { allowed: false, remaining: 0, retryAfter: 60_000, emptyIn: 60_000 },
      hour: { allowed: true, remaining: 1, retryAfter: 0, emptyIn: 3_600_000 },
    },
  });
  expect(await limiter.peek("ada")).toEqual(refused);
  await redis.clock(60_000);
  expect(await limiter.take("ada", 2)).toMatchObject({ allowed: false, remaining: 1, retryAfter: 3_540_000 });
  await limiter.refund("ada");
  expect(await redis.run("DC.PEEK app:l:{id:ada}:hour")).toBe("1");
});

test("several limits work on a cluster, for any id", async () => {
  const limiter = limiterOn(await (await startCluster()).connect(), { limits: LIMITS });
  for (const id of ["ada", "", "}", "{x}", "a}:hour"]) {
    const takes = await Promise.all([1, 2, 3, 4].map(() => limiter.take(id)));
    expect(takes.filter(({ allowed }) => allowed)).toHaveLength(2);
    expect((await limiter.peek(id)).limits.hour.remaining).toBe(1);
    await limiter.reset(id);
    expect(await limiter.peek(id)).toMatchObject({ remaining: 2, emptyIn: 0 });
  }
});

test("bad settings are refused when the limiter is made", async () => {
  const { client } = await start();
  for (const [options, message] of [
    [{ limits: {} }, "1 to 64"],
    [{ limits: { a: null } }, "settings"],
    [{ limits: LIMITS, capacity: 1 }, "not both"],
    [{ limits: { "a b": LIMITS.hour } }, "name"],
    [{ limits: { a: { ...LIMITS.hour, decay: "smooth" } } }, "steps"],
    [{ decay: "linear" }, "decay"],
  ])
    expect(() => limiterOn(client, options)).toThrow(message);
});
