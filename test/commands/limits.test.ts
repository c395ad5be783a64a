import { expect, test } from "vitest";
import { commandServer } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();
const MiB = 1 << 20;
const padded = (start, end, size) => start + "x".repeat(size - start.length - end.length) + end;
const nested = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
const range = (count) => Array.from({ length: count }, (_, i) => i);

test.each(["false", "true"])(
  "a rule of 1 MiB works and loads again, and one byte more is refused (confidential %s)",
  async (confidential) => {
    await redis.call("REDISRULE.PUT", "big", padded('["!=",1,"', '"]', MiB), "false", confidential);
    await redis.call("REDISRULE.PUT", "wide", `["in","a"${",0".repeat(MiB / 2 - 8)},1]`, "false", confidential);
    await redis.call("REDISRULE.PUT", "deep", nested(128, '["and",', "true", "]"), "false", confidential);
    await redis.run("DEBUG RELOAD");
    for (const id of ["big", "wide", "deep"]) {
      expect(await redis.call("REDISRULE.EVAL", id, { a: 1 })).toBe(1);
      expect(await redis.call("REDISRULE.DECIDE", "INLINE", await redis.call("REDISRULE.GET", id), { a: 1 })).toBe(
        "true",
      );
    }
    expect(await redis.error("REDISRULE.PUT", "r", padded('["!=",1,"', '"]', MiB + 1), "false", confidential)).toMatch(
      /limit exceeded.*1 MiB/,
    );
    expect(await redis.error("REDISRULE.PUT", "r", nested(129, '["and",', "true", "]"), "false", confidential)).toMatch(
      /limit exceeded.*128/,
    );
  },
);

test("an input of 16 MiB and 128 levels works, and the memory is given back", async () => {
  await redis.call("REDISRULE.PUT", "r", ["=", "ok", true], "false");
  for (const input of [
    padded('{"ok":true,"a":"', '"}', 16 * MiB),
    `{"a":[${"0,".repeat(8 * MiB - 12)}0],"ok":true}`,
    `{"ok":true,"a":${nested(127, "[", "", "]")}}`,
  ])
    expect(await redis.call("REDISRULE.EVAL", "r", input)).toBe(1);
  expect(Number((await redis.info("weir")).weir_guest_memory)).toBeLessThanOrEqual(8 * MiB);
  expect(await redis.error("REDISRULE.EVAL", "r", " ".repeat(16 * MiB + 1))).toMatch(/limit exceeded.*16 MiB/);
  expect(await redis.error("REDISRULE.EVAL", "r", "[".repeat(MiB))).toMatch(/limit exceeded.*128/);
});

const acc = { var: "accumulator" };
const fold = (body, seed) => ({ reduce: [range(300), body, seed] });
const bits = range(1_000_000)
  .map((i) => (Math.imul(i, i + 7919) >>> 13) & 1)
  .join("");

test.each([
  ["nested loops", range(5).reduce((body) => ({ some: [range(200), body] }), false), {}],
  ["a doubling string", fold({ cat: [acc, acc] }, "x"), {}],
  ["a doubling array", fold({ merge: [acc, acc] }, [1]), {}],
  ["a doubling tree", { reduce: [range(100), [acc, acc], 1] }, {}],
  ["comparing doubling trees", { "===": range(2).map(() => ({ reduce: [range(100), [acc, acc], 1] })) }, {}],
  ["endless nesting", fold([acc], 1), {}],
  ["a budget caught by try", { try: [fold({ cat: [acc, acc] }, "x"), true] }, {}],
  ["a regular expression with many states", ["regex", "s", "1[01]{900}2"], { s: bits }],
  ["case folding of huge classes", ["regex", "s", `(?i)${"\\p{Any}".repeat(500)}`], {}],
  ["many patterns", ["or", ...range(20_000).map((i) => ["regex", "s", `\\w{20}${i}`])], {}],
  ["repeated splitting", ["and", ...range(100).map(() => ["split", "s", ""])], { s: bits }],
])("%s ends in an error", async (_, rule, input) => {
  const refused = Number((await redis.info("weir")).weir_limits_refused);
  expect((await applyRule(redis, rule, input)).error).toMatch(/^ERR limit exceeded/);
  expect(Number((await redis.info("weir")).weir_limits_refused)).toBe(refused + 1);
});

test("honest work on large inputs stays within the budget", async () => {
  expect(
    await applyRule(redis, { reduce: [{ var: "n" }, { "+": [acc, { var: "current" }] }, 0] }, { n: range(20_000) }),
  ).toBe(199_990_000);
  expect(await applyRule(redis, ["regex", "s", "^(0+1*)+2$"], { s: bits })).toBe(false);
  const wide = Object.fromEntries(range(10_000).map((i) => [`k${i}`, i]));
  expect(await applyRule(redis, ["+", ...range(10_000).map((i) => ["var", `k${i}`])], wide)).toBe(49_995_000);
});
