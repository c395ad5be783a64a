import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { commandServer, fromPairs, T0, until } from "../support/redis.js";

const redis = commandServer();
const expiry = async (key) => (await redis.call("PEXPIRETIME", key)) - T0;

describe.each([2, 3])("on RESP%i", (RESP) => {
  test("increments, decrements and peeks with exact sums", async () => {
    const { run } = await redis.connect({ RESP });
    const double = (value) => (RESP === 2 ? String(value) : value);
    expect(await run("DC.INCR c AMOUNT 0.1 DEGRADE_RATE 1 INTERVAL 60min")).toBe(double(0.1));
    expect(await run("dc.incr c interval 60MIN amount 0.2 degrade_rate 1")).toBe(double(0.1 + 0.2));
    expect(await run("DC.INCR c DEGRADE_RATE 1 AMOUNT 5 INTERVAL 1h")).toBe(double(0.1 + 0.2 + 5));
    expect(await run("DC.DECR c")).toBe(double(0.1 + 0.2 + 5 - 1));
    expect(await run("DC.MPEEK c none")).toEqual([double(0.1 + 0.2 + 5 - 1), null]);
    expect(await run("DC.DECR c 100")).toBe(double(0));
    expect([await run("EXISTS c"), await run("DC.PEEK c"), await run("DC.DECR c")]).toEqual([0, null, null]);
  });

  test("shows a counter's settings", async () => {
    const { run } = await redis.connect({ RESP });
    await redis.clock(0);
    await run("DC.INCR c AMOUNT 3 DEGRADE_RATE 2 INTERVAL 1s DECAY smooth");
    const info = RESP === 2 ? fromPairs(await run("DC.INFO c")) : await run("DC.INFO c");
    expect([+info.value, info.decay, +info.degrade_rate, info.interval_ms, info.empty_in_ms]).toEqual([
      3,
      "smooth",
      2,
      1000,
      1500,
    ]);
    expect(await run("DC.INFO none")).toBe(null);
  });
});

test.each([
  ["DEGRADE_RATE 4 INTERVAL 1sec", 3000, { 0: 10, 999: 10, 1000: 6, 2999: 2, 3000: null, [-5000]: 10 }],
  ["DEGRADE_RATE 4 INTERVAL 1s DECAY SMOOTH", 2500, { 0: 10, 250: 9, 2000: 2, 2500: null, [-1]: 10 }],
  ["HALFLIFE 1m", 1993157, { 0: 10, 60000: 5, 180000: 1.25, 1993157: null, [-60000]: 10 }],
  ["DEGRADE_RATE 0.1 INTERVAL 1d", 100 * 864e5, { 86400000: 9.9, [100 * 864e5]: null }],
  ["DEGRADE_RATE 0 INTERVAL 1ms", null, { 0: 10, 1e12: 10 }],
  ["DEGRADE_RATE -2 INTERVAL 10ms", null, { 9: 10, 30: 16 }],
])("10 with %s decays as its table says", async (settings, empty, moments) => {
  await redis.clock(0);
  await redis.run(`DC.INCR c AMOUNT 10 ${settings}`);
  expect(await redis.run("PEXPIRETIME c")).toBe(empty === null ? -1 : T0 + empty);
  for (const [elapsed, value] of Object.entries(moments)) {
    await redis.clock(Number(elapsed));
    expect(await redis.number("DC.PEEK c"), `at ${elapsed}`).toBe(value);
  }
});

test("agrees with a model that steps through each interval", async () => {
  const quarters = (min, max) => fc.integer({ min: min * 4, max: max * 4 }).map((n) => n / 4);
  const step = fc.record({
    wait: fc.integer({ min: -40, max: 120 }),
    amount: quarters(-4, 9),
    rate: quarters(-1, 3),
    interval: fc.integer({ min: 1, max: 50 }),
    op: fc.constantFrom("INCR", "INCR", "DECR", "PEEK"),
  });
  const check = fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), async (steps) => {
    await redis.run("DEL c");
    let stored = null;
    let now = 0;
    for (const { wait, amount, rate, interval, op } of steps) {
      now += wait;
      let model = stored && { ...stored };
      for (; model && model.tick <= now; model.tick += model.interval) model.value -= model.rate;
      if (model?.value <= 0) model = null;
      if (op === "INCR") model ??= { value: 0, rate, interval, tick: now + interval };
      if (model && op !== "PEEK") {
        model.value = Math.max(0, model.value + (op === "INCR" ? amount : -amount));
        stored = model.value ? model : null;
      }
      const rest = {
        INCR: ` AMOUNT ${amount} DEGRADE_RATE ${rate} INTERVAL ${interval}ms`,
        DECR: ` ${amount}`,
        PEEK: "",
      }[op];
      const [, value, expires] = await Promise.all([
        redis.clock(now),
        redis.number(`DC.${op} c${rest}`),
        redis.run("PEXPIRETIME c"),
      ]);
      expect(value).toBe(model ? model.value : null);
      if (stored)
        expect(expires).toBe(
          stored.rate > 0 ? T0 + stored.tick + (Math.ceil(stored.value / stored.rate) - 1) * stored.interval : -1,
        );
    }
  });
  await fc.assert(check, { seed: 3, numRuns: 150 });
});

test("reads any double exactly", async () => {
  const check = fc.property(fc.double({ min: 1e-8, max: Number.MAX_VALUE, noNaN: true }), async (amount) => {
    const [, value] = await Promise.all([
      redis.run("DEL c"),
      redis.run(`DC.INCR c AMOUNT ${amount} DEGRADE_RATE 0 INTERVAL 1s`),
    ]);
    expect(value).toBe(String(amount));
  });
  await fc.assert(check, { seed: 3, numRuns: 1000, examples: [[4.089304880936468e44]] });
});

describe("expiry", () => {
  const INCR = "DC.INCR c AMOUNT 100 DEGRADE_RATE 1 INTERVAL 1s";

  test("frees an idle counter on the real clock", async () => {
    await redis.run("DC.INCR c AMOUNT 2 DEGRADE_RATE 1 INTERVAL 30ms");
    await until(() => redis.run("DBSIZE")).toBe(0);
  });

  test("keeps a user's earlier TTL, even after the counter has been due to empty before it", async () => {
    await redis.clock(0);
    await redis.run(INCR);
    await redis.call("PEXPIREAT", "c", T0 + 50_000);
    await redis.run(INCR);
    expect(await expiry("c")).toBe(50_000);
    await redis.run("DC.DECR c 190");
    expect(await expiry("c")).toBe(10_000);
    await redis.run(INCR);
    expect(await expiry("c")).toBe(50_000);
    await redis.run("PERSIST c");
    await redis.run(INCR);
    expect(await expiry("c")).toBe(210_000);
  });

  test.each([-20, 20, 5000])(
    "does not take an expiry shifted by %i ms in a migration for the user's",
    async (shift) => {
      await redis.clock(0);
      await redis.run(INCR);
      await redis.call("RESTORE", "c", T0 + 100_000 + shift, await redis.bytes("DUMP", "c"), "ABSTTL", "REPLACE");
      await redis.run(INCR);
      expect(await expiry("c")).toBe(200_000);
    },
  );

  test("gives a TTL, and the new settings, to a key made again as it expires", async () => {
    await redis.clock(0);
    await redis.run(INCR);
    await redis.clock(100_000);
    expect(await redis.number("DC.INCR c AMOUNT 1 DEGRADE_RATE 1 INTERVAL 7ms")).toBe(1);
    expect(await expiry("c")).toBe(100_007);
  });
});

test("is copied, renamed, dumped and measured like any value", async () => {
  await redis.run("DC.INCR a AMOUNT 7 DEGRADE_RATE 1 INTERVAL 1h");
  await redis.run("COPY a b");
  await redis.run("RENAME b c");
  await redis.call("RESTORE", "d", 0, await redis.bytes("DUMP", "a"));
  await redis.run("DC.DECR a");
  expect(await redis.run("DC.MPEEK a b c d")).toEqual(["6", null, "7", "7"]);
  await redis.run("SET e 1");
  expect((await redis.run("MEMORY USAGE d")) - (await redis.run("MEMORY USAGE e"))).toBeLessThanOrEqual(48);
  expect(await redis.run("MEMORY USAGE d")).toBeGreaterThanOrEqual(40);
});

test("only a write aborts WATCH, raises an event and invalidates a client's cache", async () => {
  const seen = [];
  const listener = await redis.connect();
  const watcher = await redis.connect();
  await redis.run("CONFIG SET notify-keyspace-events KA");
  await watcher.call("CLIENT", "TRACKING", "ON", "REDIRECT", await listener.run("CLIENT ID"));
  await listener.client.subscribe(["__keyspace@0__:c", "__redis__:invalidate"], (message, channel) =>
    seen.push(channel.includes("invalidate") ? "invalidate" : message),
  );
  const survives = async (line) => {
    await watcher.run("WATCH c");
    await watcher.run("DC.PEEK c");
    await redis.run(line);
    await watcher.run("MULTI");
    return (await watcher.run("EXEC")) !== null;
  };
  const take = "DC.TAKE c CAPACITY 3 DEGRADE_RATE 1 INTERVAL 1h";
  const results = [];
  for (const line of [
    "DC.INCR c AMOUNT 2 DEGRADE_RATE 1 INTERVAL 1h",
    "DC.PEEK c",
    take,
    take,
    "DC.DECR c",
    "DC.DECR c 9",
  ])
    results.push(await survives(line));
  expect(results).toEqual([false, true, false, true, false, false]);
  await until(() => seen.length).toBe(8);
  expect(seen.filter((event) => event !== "invalidate")).toEqual(["dc.incr", "dc.take", "dc.decr", "del"]);
  await watcher.run("CLIENT TRACKING OFF");
});

test.each([
  ...["nan", "inf", "-Infinity", "1e999", "0x10", "1,5", "-", "."].map((bad) => [
    `DC.INCR c AMOUNT ${bad} DEGRADE_RATE 1 INTERVAL 1s`,
    /AMOUNT must be a finite/,
  ]),
  ...["0s", "-1s", "1.5s", "5", "s", "5weeks", "36501d", `${"9".repeat(40)}ms`, `1${"0".repeat(31)}ms`].map((bad) => [
    `DC.INCR c AMOUNT 1 DEGRADE_RATE 1 INTERVAL ${bad}`,
    /^ERR INTERVAL/,
  ]),
  ["DC.INCR c AMOUNT 1.7e308 DEGRADE_RATE 1 INTERVAL 1s", /AMOUNT would overflow/],
  ["DC.INCR c AMOUNT 1 DEGRADE_RATE nan INTERVAL 1s", /DEGRADE_RATE must/],
  ["DC.INCR c AMOUNT 1 AMOUNT 1 INTERVAL 1s", /AMOUNT is given twice/],
  ["DC.INCR c AMOUNT 1 INTERVAL 1s", /DEGRADE_RATE is missing/],
  ["DC.INCR c AMOUNT 1 DEGRADE_RATE 1", /INTERVAL is missing/],
  ["DC.INCR c HALFLIFE 1s", /AMOUNT is missing/],
  ["DC.INCR c AMOUNT 1 DEGRADE_RATE 1 INTERVAL", /INTERVAL needs a value/],
  ["DC.INCR c AMOUNT 1 HALFLIFE 1s DECAY STEP", /HALFLIFE cannot/],
  ["DC.INCR c AMOUNT 1 HALFLIFE 0s", /HALFLIFE must/],
  ["DC.INCR c AMOUNT 1 DEGRADE_RATE 1 INTERVAL 1s DECAY FAST", /DECAY must/],
  ["DC.INCR c AMOUNT 1 x\r\n+OK 1", /unknown keyword "x\\x0d\\x0a\+OK"/],
  ["DC.INCR text AMOUNT 1 HALFLIFE 1s", /^WRONGTYPE.*"text"/],
  ["DC.MPEEK c text", /^WRONGTYPE.*"text"/],
  ["DC.DECR c nan", /amount must/],
  ["DC.DECR c 1 2", /wrong number of arguments/],
  ["DC.TAKE c DEGRADE_RATE 1 INTERVAL 1s", /CAPACITY is missing/],
  ["DC.TAKE c CAPACITY -1 DEGRADE_RATE 1 INTERVAL 1s", /CAPACITY must not be negative/],
  ["DC.TAKE c CAPACITY 1 DEGRADE_RATE 1 INTERVAL 1s AMOUNT -1", /AMOUNT must not be negative/],
  ["DC.MTAKE 1 new 5 1 1s text 5 1 1s", /^WRONGTYPE/],
  ["DC.MTAKE 1 new 5 1 1s new 5 1 1s", /"new" is given twice/],
  ["DC.MTAKE 1 new 5 1 1s other 5 1", /each key needs/],
  ["DC.MTAKE 1 new 5 1 1s other 5 1 0s", /interval must/],
  ["DC.RESTORE c nonsense", /damaged/],
])("refuses %j and changes nothing", async (line, message) => {
  await redis.run("DC.INCR c AMOUNT 1e308 DEGRADE_RATE 0 INTERVAL 1h");
  await redis.run("SET text x");
  const before = await redis.run("DEBUG DIGEST");
  expect(await redis.error(...line.split(" "))).toMatch(message);
  expect(await redis.run("DEBUG DIGEST")).toBe(before);
});
