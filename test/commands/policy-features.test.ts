// Features and marks at their edges. policy-model.test.ts has them in ordinary traffic.

import { describe, expect, test } from "vitest";
import { rule } from "../support/policies.js";
import { many, named, policyServer } from "../support/policy-calls.js";
import { T0 } from "../support/redis.js";

const { redis, put, check, seen, keys } = policyServer();
const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const expiry = async () => (await redis.run("PEXPIRETIME p:{s:a}")) - T0;

describe("sums", () => {
  const putSums = (rules = []) => {
    const sum = { sum: "input.x", undo_on: "refund" };
    const track = { w: { ...sum, within: "1h" }, e: { ...sum, each: "year" } };
    return put({ input: { x: "number?" }, track, rules });
  };

  test.each([
    [[0.1, 0.2, null], 0.3],
    [many(100, () => 0.07), 7],
    [[1.0000004, 1.0000006], 2.000001],
    [[1e-9], 0.000001],
    [[5_000_000_000.1, 0.2, 0.1], 5_000_000_000.4],
    [[123_456_789_012.34, 0.01, 0.01, 0.01], 123_456_789_012.37],
    [[123_456_789_012.34, -123_456_789_012.33], 0.01],
    [[2 ** 52, 1, 2], 2 ** 52 + 3],
    [[5, -7, 1], 1],
  ])("case %#, with refunds as negatives, adds up as on paper", async (amounts, total) => {
    await putSums();
    for (const [i, x] of amounts.entries()) {
      await redis.clock(i);
      await check({ x: x && Math.abs(x) }, "EVENT", x < 0 ? "refund" : "check");
    }
    expect(await seen()).toEqual({ w: total, e: total });
  });

  test("an amount that is negative or overflows is an error, and leaves the sum as it was", async () => {
    await putSums();
    await check({ x: 1e308 });
    for (const event of ["check", "refund"])
      await expect(check({ x: -1e-9 }, "EVENT", event)).rejects.toThrow(/"s.w".*negative/);
    await expect(check({ x: 1e308 })).rejects.toThrow(/too large/);
    expect(await seen()).toEqual({ w: 1e308, e: 1e308 });
  });

  test("the wait of a refund allows for the same refund being made again", async () => {
    await putSums([rule("r", "s.w > 10", "deny", { on: "refund" })]);
    await check({ x: 18 });
    expect(await check({ x: 2 }, "EVENT", "refund")).toEqual(["deny", "r", HOUR, []]);
    expect(await check({ x: 4 }, "EVENT", "refund")).toEqual(["deny", "r", 0, []]);
  });
});

describe("values", () => {
  test.each([
    ["[1]", "[1.0]", 1],
    ["[0]", "[-0.0]", 1],
    ['[{"a":1,"b":[{"c":2,"d":3}]}]', '[{"b":[{"d":3,"c":2}],"a":0,"a":1}]', 1],
    ["[[1,2]]", "[[2,1]]", 2],
    ["[1]", '["1"]', 2],
    ["[true]", '["true"]', 2],
    ['[""]', "[false]", 2],
    ["[9007199254740992]", "[9007199254740993]", 2],
  ])("the items of %s and %s are %d", async (first, second, count) => {
    const track = { d: { distinct: "input.x[0]", within: "1h" }, fresh: { new: "input.x[0]", within: "1h" } };
    await put({ input: { x: "list" }, track });
    await check(`{"id":"a","x":${first}}`);
    expect(await seen(`{"id":"a","x":${second}}`)).toEqual({ d: count, fresh: count === 2 });
  });

  test("distinct stops at 64, stores no value, and follows its cap when that changes", async () => {
    const putCap = (cap) => put({ input: { x: "string" }, track: { d: { distinct: "input.x", within: "1h", cap } } });
    await putCap();
    const counts = await Promise.all(many(70, (i) => seen({ x: `needle ${i}` })));
    expect(counts).toEqual(many(70, (i) => ({ d: Math.min(i + 1, 64) })));
    expect((await redis.bytes("DUMP", "p:{s:a}")).includes("needle")).toBe(false);
    await putCap(100);
    expect(await seen({ x: "other" })).toEqual({ d: 65 });
    await putCap(3);
    expect(await seen({ x: "other" })).toEqual({ d: 3 });
  });

  test.each(["''", "false", "7", "2.0", "now", "duration('90s')", "ip('::1')", "[1, 'a', null]", "{'a': [1]}"])(
    "last gives %s back with its type",
    async (last) => {
      const condition = `s.l == ${last} && type(s.l) == type(${last})`;
      await put({ track: { l: { last, within: "1h" } }, rules: [rule("r", condition, "same")] });
      expect([(await check())[0], (await check())[0]]).toEqual(["allow", "same"]);
    },
  );

  test.each([
    ["[[input.x]]", /"s.l" failed: its value cannot be kept/],
    ["dyn(type(1))", /"s.l" failed: its value cannot be kept/],
    ["[now]", /"s.l" failed: its value cannot be kept/],
    ["{1: 2}", /"s.l" failed: its value cannot be kept/],
    [`'${"x".repeat(1025)}'`, /"s.l" is at most 1024 bytes/],
  ])("last refuses what it could not give back, case %#", async (last, error) => {
    await put({ input: { x: "list" }, track: { l: { last, within: "1h" } } });
    await expect(check(`{"id":"a","x":${"[".repeat(127)}${"]".repeat(127)}}`)).rejects.toThrow(error);
    expect(await keys()).toEqual([]);
  });
});

describe("time", () => {
  test.each([
    ["day", "Europe/Oslo", "2096-10-27T22:00Z", "2096-10-28T23:00Z"],
    ["day", "Europe/Oslo", "2097-03-30T23:00Z", "2097-03-31T22:00Z"],
    ["hour", "Asia/Kolkata", "2096-11-01T00:30Z", "2096-11-01T01:30Z"],
    ["week", undefined, "2096-11-05T00:00Z", "2096-11-12T00:00Z"],
    ["month", undefined, "2100-02-01T00:00Z", "2100-03-01T00:00Z"],
    ["year", "Pacific/Kiritimati", "2096-12-31T10:00Z", "2097-12-31T10:00Z"],
  ])("a %s in %s runs from %s to %s", async (each, zone, from, to) => {
    const [start, end] = [from, to].map((text) => Date.parse(text) - T0);
    await put({ track: { n: { count: true, each, zone } }, rules: [rule("r", "s.n > 1", "deny")] });
    const waits = [];
    for (const time of [start - 1, start, start, end - 1, end])
      waits.push((await Promise.all([redis.clock(time), check()]))[1][2]);
    expect(waits).toEqual([0, 0, end - start, 1, 0]);
  });

  test("a longer period keeps what the shorter one had", async () => {
    await put({ track: { n: { count: true, each: "day" } } });
    await check();
    await put({ track: { n: { count: true, each: "month" } } });
    await redis.clock(2 * DAY);
    expect(await seen()).toEqual({ n: 2 });
  });

  test.each([
    [{ count: true, within: "15min" }, 900_000],
    [{ count: true, each: "day" }, DAY - (T0 % DAY)],
    [{ sum: 5, drains: "10/1s" }, 500],
    [{ count: true, halflife: "1s" }, Math.ceil(1000 * Math.log2(1e9))],
    ...["distinct", "new", "last", "since"].map((kind) => [{ [kind]: true, within: "90d" }, 90 * DAY]),
  ])("with %j the key expires after %d ms", async (feature, life) => {
    await put({ track: { brief: { count: true, within: "1ms" }, feature } });
    await check();
    expect(await expiry()).toBe(life);
  });

  test("a key that has nothing left is deleted, and one that loses its longest feature expires sooner", async () => {
    const track = {
      a: { count: true, within: "1h", reset_on: "all" },
      b: { count: true, within: "1d", reset_on: ["b", "all"] },
    };
    await put({ track });
    await check();
    await check({}, "EVENT", "b");
    expect(await expiry()).toBe(HOUR);
    await check({}, "EVENT", "all");
    expect(await keys()).toEqual([]);
  });

  test("a clock that steps back lowers no count, and lifts no mark", async () => {
    const horizons = [{ within: "1min" }, { each: "minute" }, { drains: "1/1s" }, { halflife: "1s" }];
    const track = { ...named(4, (i) => ({ count: true, ...horizons[i] })), d: { distinct: "now", within: "1min" } };
    await put({ track, marks: { held: { for: "1s" } }, rules: [rule("r", true, "deny", { mark: "s.held" })] });
    await redis.clock(DAY);
    await check();
    await redis.clock(0);
    await check();
    await redis.clock(DAY);
    expect(await seen()).toEqual({ n0: 3, n1: 3, n2: 3, n3: 3, d: 2, held: true });
  });
});

describe("marks", () => {
  const waitAt = async (time) => (await Promise.all([redis.clock(time), check()]))[1][2];

  test("a list moves on, repeats its last, and starts over a day after the mark ran out", async () => {
    await put({ marks: { held: { for: ["1s", "2s", "3s"] } }, rules: [rule("r", true, "deny", { mark: "s.held" })] });
    const waits = [];
    for (const time of [0, 999, 1000, 3000, 6000, 9000 + DAY - 1, 12_000 + 2 * DAY - 1]) waits.push(await waitAt(time));
    expect(waits).toEqual([1000, 1, 2000, 3000, 3000, 3000, 1000]);
    expect(await expiry()).toBe(13_000 + 3 * DAY - 1);
  });

  test("the help desk sets one for any time, and 0 lifts it and restarts its list", async () => {
    await put({ marks: { held: { for: ["1s", "2s"] } }, rules: [rule("r", true, "deny", { mark: "s.held" })] });
    await check();
    expect(await redis.run("REDISRULE.MARK p s a held 1h")).toBe("OK");
    expect(await waitAt(0)).toBe(HOUR);
    await redis.run("REDISRULE.MARK p s a held 5ms");
    expect([await waitAt(0), await waitAt(5)]).toEqual([5, 2000]);
    await redis.run("REDISRULE.MARK p s a held 0");
    expect(await redis.run("REDISRULE.SUBJECT p s a")).toBe('{"held":false}');
    expect(await waitAt(5)).toBe(1000);
  });
});

describe("sizes", () => {
  /** Of the key's value. A dump adds 22 bytes and the length, which takes two bytes from 64 on. */
  async function size() {
    const dumped = ((await redis.bytes("DUMP", "p:{s:a}"))?.length ?? 0) - 22;
    return dumped - (dumped > 64 ? 2 : 1);
  }

  test.each([
    [{ count: true, within: "36500d" }, 530],
    [{ sum: "double(input.x) * 1.1e290", within: "36500d" }, 530],
    [{ sum: "double(input.x) * 1.1e290", halflife: "1d" }, 21],
    [{ distinct: "input.x", within: "36500d" }, 7 + 14 * 64],
    [{ new: "input.x", within: "36500d", cap: 1024 }, 7 + 14 * 1024],
    [{ last: `'${"x".repeat(1020)}' + string(input.x)`, within: "1d" }, 1040],
    [{ since: true, within: "1d" }, 13],
  ])("no traffic takes feature %# past the manual's size", async (feature, most) => {
    await redis.run("CONFIG SET rdbcompression no");
    await put({ input: { x: "int" }, track: { feature } });
    const rounds = many(1100, (x) => Promise.all([size(), redis.clock(x * 40 * DAY), check({ x })]));
    const largest = Math.max(...(await Promise.all(rounds)).map(([bytes]) => bytes));
    expect(largest).toBeGreaterThan(most / 3);
    expect(largest).toBeLessThanOrEqual(2 + most);
  });
});
