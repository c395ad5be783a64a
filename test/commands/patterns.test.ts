import * as fc from "fast-check";
import { expect, test } from "vitest";
import { commandServer } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();
const MiB = 1 << 20;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const anyOf = (count, make) => ["or", ...range(count).map((i) => ["regex", "p", make(i)])];
const matches = (pattern, p) => applyRule(redis, ["regex", "p", pattern], { p });
/** More letters than there are bytes to stand for them. */
const MANY_LETTERS = String.fromCodePoint(...range(200).map((i) => 0x4e00 + i));

test.each([
  ["^\\w{8,128}$", 128],
  ["^[\\p{L}\\p{N} ]{1,1000}$", 1000],
  [`^\\w{8,500}$|^${MANY_LETTERS}!`, 500],
])("a Unicode class can be repeated hundreds of times (%#)", async (pattern, most) => {
  for (const letter of ["a", "é", "丁", "𝒜"]) {
    expect(await matches(pattern, letter.repeat(most))).toBe(true);
    expect(await matches(pattern, letter.repeat(most + 1))).toBe(false);
  }
  expect(await matches(pattern, "abcdefgh€")).toBe(false);
});

test("patterns match as JavaScript's do, in any script", async () => {
  const word = "[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}]";
  const theirs = { "\\w": word, "\\b": `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))` };
  const atom = fc.constantFrom(
    ..."aéж丁😀.",
    "\\w",
    "\\b",
    "[^é]",
    "[a-я]",
    "\\p{Lu}",
    "\\P{L}",
    "(?:é|ж|b)",
    "^",
    "$",
  );
  const piece = fc.tuple(atom, fc.constantFrom("", "", "*", "+", "?", "{2}"));
  const text = fc.string({ unit: fc.constantFrom(..."abéÉжλ丁😀 1"), maxLength: 6 });
  const texts = fc.array(text, { minLength: 20, maxLength: 20 });
  const check = fc.property(
    fc.array(piece, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    texts,
    async (pieces, wide, texts) => {
      const spell = (names) => pieces.map(([atom, times]) => `(?:${names[atom] ?? atom})${times}`).join("");
      const rest = wide ? `|${MANY_LETTERS}` : "";
      await redis.call("REDISRULE.PUT", "r", ["regex", "p", spell({}) + rest], "false");
      const oracle = new RegExp(`^.*?(?:${spell(theirs)})`, "u");
      expect(await redis.call("REDISRULE.MEVAL", "r", ...texts.map((p) => ({ p })))).toEqual(
        texts.map((p) => Number(oracle.test(p))),
      );
    },
  );
  await fc.assert(check, { seed: 5, numRuns: 400 });
});

test("a word boundary works in long text that is not ASCII", async () => {
  const pattern = `\\b(${range(200)
    .map((i) => `word${1000 + i}`)
    .join("|")})\\b`;
  const text = `é ${"a".repeat(30_000)}`;
  expect(await matches(pattern, text)).toBe(false);
  expect(await matches(pattern, `${text} word1199`)).toBe(true);
  expect(await matches(pattern, `${text} word1199é`)).toBe(false);
});

test.each(["false", "true"])(
  "a rule of many patterns is accepted, and answers many inputs (confidential %s)",
  async (confidential) => {
    await redis.call(
      "REDISRULE.PUT",
      "r",
      anyOf(40, (i) => `^${i}-\\w{8,64}$`),
      "false",
      confidential,
    );
    const inputs = [...Array(100).fill({ p: "z" }), { p: "39-abcdéfgh" }];
    expect(await redis.call("REDISRULE.MEVAL", "r", ...inputs)).toEqual([...Array(100).fill(0), 1]);
  },
);

test("PUT gives one answer however often it is asked, and counts a repeated pattern once", async () => {
  for (const _ of range(5))
    expect(
      await redis.error(
        "REDISRULE.PUT",
        "r",
        anyOf(60, (i) => `${i}\\w{4000}`),
        "false",
      ),
    ).toMatch(/limit exceeded.*patterns are too large together/);
  expect(
    await redis.call(
      "REDISRULE.PUT",
      "r",
      anyOf(60, () => "\\w{4000}"),
      "false",
    ),
  ).toBe("OK");
});

test("an error says whether it was size or time", async () => {
  expect((await matches("(\\w{1000}){1000}", "")).error).toMatch(
    /^ERR limit exceeded: a pattern is too large to compile/,
  );
  const bits = range(1_000_000)
    .map((i) => (Math.imul(i, i + 7919) >>> 13) & 1)
    .join("");
  for (const start of ["", "\\B"])
    expect((await matches(`${start}1[01]{900}2`, `é${bits}`)).error).toBe(
      "ERR limit exceeded: matching a pattern ran over its budget of time",
    );
});

test("patterns share the cap of the cache and show in INFO, and confidential ones are not kept", async () => {
  const held = async () => Number((await redis.info("weir")).weir_pattern_memory);
  const before = await held();
  await redis.call("REDISRULE.PUT", "r", ["regex", "p", "^secret\\w{900}"], "false", "true");
  await redis.call("REDISRULE.EVAL", "r", { p: "secret" });
  expect(await held()).toBe(before);
  for (const i of range(100))
    expect(await redis.call("REDISRULE.DECIDE", "INLINE", ["regex", "p", `^${i}\\w{9000}`], { p: "z" })).toBe("false");
  expect(await held()).toBeGreaterThan(32 * MiB);
  expect(Number((await redis.info("weir")).weir_cache_memory)).toBeLessThanOrEqual(64 * MiB);
});

test("a stored rule runs even if its patterns are more than PUT takes", async () => {
  const rule = anyOf(6, (i) => `^${i}(?i)[[a]][[b]]$`);
  expect(await redis.error("REDISRULE.PUT", "r", rule, "false")).toMatch(/too large together/);
  await redis.call("HSET", "REDISRULE:7", "RULE", rule, "LOCKED", "false");
  expect(await redis.call("REDISRULE.EVAL", 7, { p: "5Ab" })).toBe(1);
});

test("a rule can ignore the case of any letter in dozens of patterns", async () => {
  expect(
    await applyRule(
      redis,
      anyOf(80, (i) => `(?i)^${i}\\p{L}+$`),
      { p: "79É" },
    ),
  ).toBe(true);
});
