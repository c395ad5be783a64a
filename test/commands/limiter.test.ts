import * as fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { commandServer, fromPairs, T0 } from "../support/redis.js";

const redis = commandServer();
beforeEach(() => redis.clock(0));

const take = async (capacity, rate, interval, rest = "") =>
  (await redis.run(`DC.TAKE k CAPACITY ${capacity} DEGRADE_RATE ${rate} INTERVAL ${interval} ${rest}`.trim())).map(
    Number,
  );
const allowedOf = async (count, attempt) =>
  (await Promise.all(Array.from({ length: count }, attempt))).filter(([allowed]) => allowed).length;

test.each(["STEP", "SMOOTH"])("with %s, one per 1500 ms refuses at 1499 and allows at 1500", async (decay) => {
  const attempt = () => take(1, 1, "1500ms", `DECAY ${decay}`);
  expect(await attempt()).toEqual([1, 0, 0, 1500]);
  await redis.clock(1499);
  expect(await attempt()).toEqual([0, decay === "STEP" ? 0 : 1499 / 1500, 1, 1]);
  await redis.clock(1500);
  expect(await attempt()).toEqual([1, 0, 0, 1500]);
});

test("a rate of 8,000 a second still limits", async () => {
  let allowed = 0;
  for (let ms = 0; ms <= 100; ms++) {
    await redis.clock(ms);
    allowed += await allowedOf(30, () => take(10, 8000, "1s", "DECAY SMOOTH"));
  }
  expect(allowed).toBe(10 + 800);
});

test("a refusal costs nothing", async () => {
  await take(10, 1, "1s", "AMOUNT 4");
  const before = await redis.run("DEBUG DIGEST");
  expect(await take(10, 1, "1s", "AMOUNT 8")).toEqual([0, 6, 2000, 4000]);
  expect(await take(10, 1, "1s", "AMOUNT 0")).toEqual([1, 6, 0, 4000]);
  expect(await redis.run("DEBUG DIGEST")).toBe(before);
});

test("says never when the amount cannot ever fit", async () => {
  expect(await take(10, 1, "1s", "AMOUNT 11")).toEqual([0, 10, -1, 0]);
  expect(await take(1e12, 1, "1s", "AMOUNT 1000000000001")).toEqual([0, 1e12, -1, 0]);
  expect(await redis.run("EXISTS k")).toBe(0);
  await take(1, 0, "1s");
  expect(await take(1, 0, "1s")).toEqual([0, 0, -1, -1]);
});

test.each([
  [1, 0.2, 5],
  [0.6, 0.2, 3],
  [2, 2 / 3, 3],
  [0.3, 0.1, 3],
  [1000, 0.1, 10_000],
])("capacity %d holds %d exactly %i times", async (capacity, amount, times) => {
  expect(await allowedOf(times + 3, () => take(capacity, 1, "1h", `AMOUNT ${amount}`))).toBe(times);
});

test("what remains is the decimal that people expect", async () => {
  expect((await take(1, 1, "1h", "AMOUNT 0.8"))[1]).toBe(0.2);
});

test("changed settings take effect at once and keep the level, even in a refusal", async () => {
  await take(5, 1, "1h", "AMOUNT 5");
  expect(await take(6, 1, "1h")).toEqual([1, 0, 0, 6 * 3_600_000]);
  await redis.clock(50);
  expect(await take(3, 2, "1s")).toEqual([0, 0, 2000, 3000]);
  await redis.clock(2050);
  expect((await take(3, 2, "1s"))[0]).toBe(1);
});

describe("settings that keep changing", () => {
  const TAKE = "DC.TAKE k CAPACITY 2 DEGRADE_RATE 1 INTERVAL";
  const MTAKE = "DC.MTAKE 1 k 2 1";

  test.each([
    [600, 100, 61, `${TAKE} 1s`, `${TAKE} 1001ms`],
    [600, 100, 61, `${MTAKE} 1s`, `${MTAKE} 1001ms`],
    [600, 100, 61, `${TAKE} 1s DECAY STEP`, `${TAKE} 1s DECAY SMOOTH`],
    [600, 100, 61, `${TAKE} 1s`, "DC.TAKE k CAPACITY 2 DEGRADE_RATE 1.001 INTERVAL 1s"],
    [1, 2000, 22, `${TAKE} 100ms`, `${TAKE} 101ms`],
  ])("every %i ms, %i calls admit about %i: %s, then %s", async (gap, calls, expected, ...lines) => {
    const allowed = await allowedOf(calls, async (_, i) => {
      return (await Promise.all([redis.clock(i * gap), redis.run(lines[i % 2])]))[1];
    });
    expect(Math.abs(allowed - expected)).toBeLessThanOrEqual(1);
  });

  test("lose no time that is too short to count in the other interval", async () => {
    await take(100, 1, "1s", "AMOUNT 100");
    const change = (time) => [redis.clock(time), take(0, 1, "2ms"), take(0, 1, "1s")];
    await Promise.all(Array.from({ length: 500 }, (_, i) => change(100 * (i + 1))).flat());
    expect(Math.abs((await redis.number("DC.PEEK k")) - 50)).toBeLessThanOrEqual(3);
  });

  test.each([
    ["1min", "STEP", [0, 0, 30_000, 90_000]],
    ["2h", "STEP", [0, 0, 3_600_000, 10_800_000]],
    ["1min", "SMOOTH", [0, 0.5, 30_000, 90_000]],
  ])("keep half of an hour as half of %s with %s", async (interval, decay, reply) => {
    await take(2, 1, "1h", "AMOUNT 2");
    await redis.clock(1_800_000);
    expect(await take(2, 1, interval, `DECAY ${decay}`)).toEqual(reply);
  });

  test("remove a counter that the change empties", async () => {
    await take(2, 10, "1s");
    await redis.clock(500);
    expect(await take(2, 10, "1s", "AMOUNT 0 DECAY SMOOTH")).toEqual([1, 2, 0, 0]);
    expect(await redis.run("EXISTS k")).toBe(0);
  });
});

describe("a user's TTL", () => {
  test.each([1, 0, -1])("ends every wait, at a rate of %i", async (rate) => {
    await take(1, rate, "1h");
    await redis.call("PEXPIREAT", "k", T0 + 10_000);
    expect(await take(1, rate, "1h")).toEqual([0, 0, 10_000, 10_000]);
    expect(fromPairs(await redis.run("DC.INFO k")).empty_in_ms).toBe(10_000);
    expect(await redis.run(`DC.MTAKE 1 k 1 ${rate} 1h`)).toEqual([0, 10_000, ["k"]]);
    expect(await take(1, rate, "2h")).toEqual([0, 0, 10_000, 10_000]);
    expect(await take(2, rate, "2h")).toEqual([1, 0, 0, 10_000]);
    expect(await take(2, rate, "2h", "AMOUNT 3")).toEqual([0, 0, -1, 10_000]);
    await redis.clock(9999);
    expect(await take(2, rate, "2h")).toEqual([0, 0, 1, 1]);
    await redis.clock(10_000);
    expect((await take(2, rate, "2h")).slice(0, 3)).toEqual([1, 1, 0]);
  });

  test("counts when it is barely early, and not once it is lifted", async () => {
    await take(1, 1, "1h");
    await redis.call("PEXPIREAT", "k", T0 + 3_599_500);
    expect(await take(1, 1, "1h")).toEqual([0, 0, 3_599_500, 3_599_500]);
    await redis.call("PEXPIREAT", "k", T0 + 10_000);
    await take(2, 1, "1h");
    await redis.run("PERSIST k");
    expect(await take(2, 1, "1h")).toEqual([0, 0, 3_600_000, 7_200_000]);
    expect(fromPairs(await redis.run("DC.INFO k")).empty_in_ms).toBe(7_200_000);
  });
});

test.each([
  [1e16, 1e16, 1, 0],
  [1e16, 1e16 - 1000, 1001, 0],
  [1e300, 1e300, 1e200, 0],
  [1e15, 1e15, 0.01, 0],
  [100, 100, 1e-15, 0],
  [1e16 + 20, 1e16, 1, 10],
  [1e16 + 20, 1e16, 5, 3],
  [2 ** 53, 2 ** 53 - 5, 1, 5],
  [1e8 + 3e-7, 1e8, 3e-8, 6],
  [1e-9, 0, 1e-9, 1],
  [1e-300, 0, 1e-300, 1],
])(
  "rounding gives nothing away: capacity %d at level %d admits %d %i times",
  async (capacity, level, amount, times) => {
    const single = () => take(capacity, 1, "1d", `AMOUNT ${amount}`);
    const multiple = () => redis.run(`DC.MTAKE ${amount} k ${capacity} 1 1d`);
    for (const attempt of [single, multiple]) {
      await redis.run("DEL k");
      expect((await take(capacity, 1, "1d", `AMOUNT ${level}`))[0]).toBe(1);
      expect(await allowedOf(30, attempt)).toBe(times);
    }
  },
);

test.each([
  ["STEP", 119],
  ["SMOOTH", 60],
])("with %s, 60 a minute admits %i across an interval's edge", async (decay, expected) => {
  const attempt = () => take(60, 60, "1min", `DECAY ${decay}`);
  await attempt();
  await redis.clock(59_999);
  const before = await allowedOf(70, attempt);
  await redis.clock(60_000);
  expect(before + (await allowedOf(70, attempt))).toBe(expected);
});

test("a refund never banks credit", async () => {
  await take(2, 1, "1h");
  await redis.run("DC.DECR k 50");
  expect(await allowedOf(5, () => take(2, 1, "1h"))).toBe(2);
});

test("a caller who waits for retry-after gets in, and not a millisecond sooner", async () => {
  const real = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
  const limit = fc.tuple(
    real(5, 20),
    real(0.01, 50),
    fc.integer({ min: 1, max: 90_000 }),
    real(1, 5),
    fc.constantFrom("STEP", "SMOOTH"),
  );
  const check = fc.property(limit, async ([capacity, rate, interval, amount, decay]) => {
    await redis.run("DEL k");
    const attempt = async (time) =>
      (
        await Promise.all([redis.clock(time), take(capacity, rate, `${interval}ms`, `AMOUNT ${amount} DECAY ${decay}`)])
      )[1];
    for (let now = 0, waits = 0; waits < 3;) {
      const [allowed, , retryAfter] = await attempt(now);
      if (allowed) continue;
      waits++;
      now += retryAfter;
      expect([(await attempt(now - 1))[0], (await attempt(now))[0]]).toEqual([0, 1]);
    }
  });
  await fc.assert(check, { seed: 3, numRuns: 150 });
});

test("50 connections racing for 100 places get exactly 100", async () => {
  await redis.run("WEIR.DEBUG CLOCK 0");
  const racers = await Promise.all(Array.from({ length: 50 }, () => redis.connect()));
  expect(await allowedOf(500, (_, i) => racers[i % 50].run("DC.TAKE k CAPACITY 100 DEGRADE_RATE 1 INTERVAL 1h"))).toBe(
    100,
  );
});

test("MTAKE takes from all or none, and gives the longest wait", async () => {
  const attempt = (amount = 2) => redis.run(`DC.MTAKE ${amount} second 2 2 1s minute 4 4 1m`);
  expect(await attempt()).toEqual([1, 0, []]);
  expect(await attempt()).toEqual([0, 1000, ["second"]]);
  expect(await redis.run("DC.MPEEK second minute")).toEqual(["2", "2"]);
  await redis.clock(1000);
  expect(await attempt()).toEqual([1, 0, []]);
  expect(await attempt()).toEqual([0, 59_000, ["second", "minute"]]);
  expect(await attempt(3)).toEqual([0, -1, ["second", "minute"]]);
});
