import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Distribution } from "../../dist/backtest/html/distribution.js";
import { Ranking } from "../../dist/backtest/html/ranking.js";
import { MOST_PERIODS, Timeline } from "../../dist/backtest/html/timeline.js";

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });

test("a timeline is exact and short, over any span", async () => {
  await holds(fc.array(fc.nat(), { minLength: 1 }), fc.constantFrom(1e-5, 0.01, 1, 100_000), (numbers, scale) => {
    const times = numbers.map((number) => Math.floor((number - 1000) * scale)).sort((a, b) => a - b);
    const timeline = new Timeline(1);
    for (const time of times) timeline.add(time, 0);
    const { start, step, length } = timeline;
    const counts = timeline.counts([0]);
    expect(length).toBeLessThanOrEqual(MOST_PERIODS);
    expect(counts.reduce((a, b) => a + b)).toBe(times.length);
    expect(counts).toEqual(
      counts.map((_, i) => times.filter((time) => Math.floor((time - start) / step) === i).length),
    );
  });
});

test("a ranking stays small, and each true count is in the range that it gives", async () => {
  await holds(fc.array(fc.oneof(fc.nat(2), fc.nat(60)), { size: "large" }), (ids) => {
    const ranking = new Ranking(8);
    for (const id of ids) ranking.add(`${id}`, 0, "rule", undefined);
    expect(ranking.size).toBeLessThanOrEqual(8);
    expect(ranking.floor === 0).toBe(new Set(ids).size <= 8);
    for (const id of new Set(ids)) {
      const { stops = 0, missed = ranking.floor } = ranking.top(8).find((entry) => entry.id === `${id}`) ?? {};
      const count = ids.filter((each) => each === id).length;
      expect(count).toBeGreaterThanOrEqual(stops);
      expect(count).toBeLessThanOrEqual(stops + missed);
    }
  });
});

const COMPARE = {
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

test.each(["count", "sum", "since", "last"])(
  "each value of a %s is on the right side of each threshold",
  async (kind) => {
    const number = fc.oneof(
      fc.integer({ min: -4, max: 30 }).map((n) => n / 2),
      fc.constantFrom(0.1, 137, 1000, 1e30),
    );
    const limit = fc.record({ op: fc.constantFrom(...Object.keys(COMPARE)), value: number.filter((n) => n < 1e15) });
    await holds(fc.array(number), fc.array(limit), (numbers, limits) => {
      const values = kind === "count" ? numbers.map(Math.floor) : numbers;
      const distribution = new Distribution("user.x", { kind, horizon: "within" }, limits);
      for (const value of values) distribution.add(value, 0);
      for (const each of limits)
        expect(distribution.meeting(each)).toBe(values.filter((value) => COMPARE[each.op](value, each.value)).length);
      const ranges = distribution.ranges();
      expect(ranges.reduce((sum, { counts }) => sum + counts[0], 0)).toBe(values.length);
      expect(ranges.map(({ counts }) => counts[0])).toEqual(
        ranges.map(({ above, upTo }) => values.filter((value) => value > above && value <= upTo).length),
      );
    });
  },
);
