// Policies that compile and are still traps: what PUT refuses, what it warns of, and that stored ones go on running.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { policyText } from "../../client/core/policy-text.js";
import { policyWith, rule } from "../support/policies.js";
import { many, policyServer } from "../support/policy-calls.js";

const { redis, put, check, keys } = policyServer();
const dryRun = (text, confidential = false) =>
  redis.call("REDISRULE.PUT", "p", text, "false", `${confidential}`, "DIALECT", "policy", "DRYRUN");
const warningsOf = (parts, confidential) => dryRun(policyWith(parts), confidential);
const deny = (condition, rest) => rule("r", condition, "deny", rest);
const within = "1h";
const kept = { count: true, within, keep: ["allow"] };
const gap = { gap: { since: true, within } };
const tooSoon = 's.gap < duration("1s")';

describe("a ratio of counts", () => {
  const track = { fails: { count: true, within, on: "failure" }, wins: { count: true, within, on: "success" } };

  test("is false while there is nothing to divide by, and then means what it says", async () => {
    await put({ track, rules: [deny("s.fails / (s.fails + s.wins) > 0.9")] });
    const actions = [];
    for (const event of ["check", "failure", "check", "success", "check"])
      actions.push((await check({}, "EVENT", event))[0]);
    expect(actions).toEqual(["allow", "allow", "deny", "allow", "allow"]);
  });

  test.each([
    "F / W > 3",
    "F / W < 3",
    "F / W == 0",
    "F / W != 0",
    "100 * (F / W) - 1 >= 50",
    "-(F / W) * 2 < -1",
    "1 / (F / W) < 1",
    "F / (2 * W) > 0.4",
  ])("%s is as in JavaScript", async (formula) => {
    await put({ track, rules: [deny(formula.replaceAll("F", "s.fails").replaceAll("W", "s.wins"))] });
    for (const [F, W] of [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ]) {
      const id = `${F}${W}`;
      if (F) await check({ id }, "EVENT", "failure");
      if (W) await check({ id }, "EVENT", "success");
      expect((await check({ id }))[0], id).toBe(new Function("F", "W", `return ${formula}`)(F, W) ? "deny" : "allow");
    }
  });

  test("does not make a zero in the input a quiet false", async () => {
    await put({ input: { n: "number" }, track, rules: [deny("s.fails / input.n > 1")] });
    await expect(check({ n: 0 })).rejects.toThrow("division by zero");
  });
});

const bots = {
  constants: { bots: ["curl", "(wget"], named: [{ pattern: "a" }, { pattern: "[b" }], byId: { a: "x", b: "*" } },
};

describe.each([
  [
    "since with no test for null",
    { track: gap, rules: [deny(tooSoon)] },
    "column 1: s.gap is null until an event is recorded, and an event that fails records nothing, so every event would fail here; write s.gap != null && before it",
  ],
  [
    "last with no test for null",
    { track: { was: { last: "input.id", within } }, rules: [deny("!s.was.startsWith('a')")] },
    "column 2: s.was is null",
  ],
  [
    "a bad pattern in a list",
    { ...bots, rules: [deny("bots.exists(p, input.id.matches(p))")] },
    'column 33: the pattern is not valid "(wget"',
  ],
  [
    "a bad pattern in a list of maps",
    { ...bots, rules: [deny("named.all(n, !matches(input.id, n.pattern))")] },
    'the pattern is not valid "[b"',
  ],
  [
    "a bad pattern in a map",
    { ...bots, rules: [deny("input.id.matches(byId[input.id])")] },
    'the pattern is not valid "*"',
  ],
])("%s", (_, parts, complaint) => {
  test("is refused with its place", async () => {
    await expect(put(parts)).rejects.toThrow(/^ERR invalid policy at rules\[0\]\.if, column/);
    await expect(warningsOf(parts)).rejects.toThrow(complaint);
    await expect(put(parts, true)).rejects.not.toThrow(/gap|was|wget|\[b|"\*"/);
  });

  test("still compiles if it is stored already", async () => {
    const stored = Buffer.concat([
      Buffer.from([1, 6, 0, 1, 0, 0, 0, 0, 0, 0, 0]),
      Buffer.from(JSON.stringify(policyWith(parts))),
    ]);
    await redis.call("REDISRULE.RESTORE", "p", stored);
    expect(await redis.run("REDISRULE.SUBJECT p s a")).toBe("{}");
  });
});

const WARNED = [
  [
    "a null that a rule above may prevent",
    { track: gap, rules: [rule("a", "input.id == 'a'", "allow"), deny(tooSoon)] },
    /^rules\[1\]\.if, column 1: s\.gap is null .* write s\.gap != null &&/,
  ],
  [
    "a null that another event may prevent",
    { track: { gap: { ...gap.gap, on: "sent" } }, rules: [deny(tooSoon)] },
    /can fail here for ever/,
  ],
  [
    "a null behind another test",
    { track: gap, rules: [deny(`input.id == 'a' && ${tooSoon}`)] },
    /^rules\[0\]\.if, column 20: s\.gap is null/,
  ],
  [
    "an optional field",
    { input: { n: "number?" }, rules: [deny("input.n > 1 || input.n < 0")] },
    /input\.n is optional.* write input\.n != null &&/,
  ],
  ["an optional flag", { input: { bad: "bool?" }, rules: [deny("input.bad")] }, /input\.bad is optional/],
  ["an optional secret", { secrets: { most: "int?" }, rules: [deny("1 > s.most")] }, /column 5: s\.most is optional/],
  [
    "an optional field in a feature",
    { input: { n: "int?" }, track: { big: { count: "input.n > 9", within } } },
    /^subjects\.s\.track\.big\.count, column 1: input\.n is optional/,
  ],
  [
    "whole numbers divided by a count",
    { track: { n: { ...kept, on: "x" } }, rules: [deny("9 / int(s.n) > 1")] },
    /column 5: this can be 0/,
  ],
  [
    "a number among names",
    { constants: { bad: ["mallory", 12345, 40e10] }, rules: [deny("input.id in bad")] },
    /column 13: item 2 of this list is a number.* put it in quotes/,
  ],
  [
    "a boolean among names",
    { constants: { bad: { a: ["SE", false] } }, rules: [deny("input.id in bad[input.id]")] },
    /item 2 of this list is true or false/,
  ],
  [
    "a number among endings",
    { constants: { bad: [1, "x"] }, rules: [deny("bad.exists(b, input.id.endsWith(b))")] },
    /item 1 of this list is a number/,
  ],
  [
    "a name among numbers",
    { input: { n: "int" }, rules: [deny("input.n in [1, '2']")] },
    /item 2 of this list is a string/,
  ],
  [
    "a capital in a pattern for a caseless field",
    { input: { id: "caseless" }, rules: [deny("input.id.matches('^Admin')")] },
    /asks for a capital.*\(\?i\)/,
  ],
  [
    "a class of capitals",
    {
      input: { id: "username" },
      constants: { all: ["a", "^[A-Z]{2}$"] },
      rules: [deny("all.exists(p, input.id.matches(p))")],
    },
    /asks for a capital/,
  ],
  [
    "a bad pattern in a shadow rule",
    { ...bots, rules: [deny("bots.exists(p, input.id.matches(p))", { shadow: true })] },
    /is not valid, so this rule fails/,
  ],
  [
    "a price of seven places",
    { input: { n: "int" }, track: { cost: { sum: "double(input.n) * 0.00000015", within } } },
    /cost\.sum, column 19: .* count in millionths/,
  ],
  [
    "such a price in a table",
    {
      input: { n: "number" },
      constants: { price: { a: 0.01, b: 0.0000014 } },
      track: { cost: { sum: "input.n * price[input.id]", within } },
    },
    /count in millionths/,
  ],
  [
    "an action in keep that only a shadow rule gives",
    { track: { n: { ...kept, keep: ["allow", "deny"] } }, rules: [deny(true, { shadow: true })] },
    /^subjects\.s\.track\.n\.keep\[1\]: no rule gives "deny" to the events that add to this feature; remove/,
  ],
  [
    "an action in keep that only other events get",
    { track: { n: { ...kept, on: "failure", keep: "deny" } }, rules: [deny("s.n > 3")] },
    /n\.keep: no rule gives "deny".* nothing is ever recorded/,
  ],
  [
    "a limit below a lower one",
    {
      track: { n: { count: true, within } },
      rules: [deny("input.id == 'x' || s.n >= 5"), rule("ban", "input.id != 'y' && 10 < s.n", "ban")],
    },
    /^rules\[1\]\.if, column 20: this limit is never reached, as the rule "r" decides first/,
  ],
  [
    "a limit above where keep stops the count",
    { track: { n: kept }, rules: [rule("ban", "s.n > 6", "ban"), deny("s.n > 5")] },
    /^rules\[0\]\.if, column 1: .* s\.n stops growing at the limit of the rule "r"/,
  ],
  [
    "a limit above where a reset stops it",
    {
      track: { n: { count: true, within } },
      rules: [rule("ban", "s.n > 5", "ban", { on: "pay" }), deny("s.n > 5", { reset: "s.n" })],
    },
    /stops growing/,
  ],
  [
    "a limit on what its event has just cleared",
    { track: { n: { ...kept, reset_on: "success" } }, rules: [deny("s.n > 3", { on: "success" })] },
    /is cleared by reset_on/,
  ],
  [
    "a gap that is longer than its horizon",
    { track: gap, rules: [deny('s.gap != null && s.gap > duration("2h")')] },
    /make within longer/,
  ],
];

test.each(WARNED)("PUT takes %s, and a dry run warns of it", async (_, parts, warning) => {
  expect(await warningsOf(parts)).toEqual([expect.stringMatching(warning)]);
  expect(await redis.run("DBSIZE")).toBe(0);
  expect(await warningsOf(parts, true)).toEqual([expect.not.stringMatching(/"|\bs\.\w|input\.\w/)]);
  expect(await put(parts)).toBe("OK");
});

test.each([
  ["a test for null", { track: gap, rules: [deny(`s.gap != null && ${tooSoon}`)] }],
  ["a test for null in a rule above", { track: gap, rules: [rule("first", "s.gap == null", "allow"), deny(tooSoon)] }],
  ["a null in a shadow rule", { track: gap, rules: [deny(tooSoon, { shadow: true })] }],
  [
    "an optional field that is only compared",
    {
      input: { c: "string?" },
      track: { d: { distinct: "[input.c]", within } },
      rules: [deny("input.c in ['a', null]")],
    },
  ],
  [
    "patterns that a caseless field can match",
    {
      input: { id: "caseless" },
      constants: { all: ["(?i)Admin", "^[A-Za-z]+$", "\\S\\p{Lu}", "[^A-Z]"] },
      rules: [deny("all.exists(p, input.id.matches(p))")],
    },
  ],
  ["a capital in a pattern for a string", { rules: [deny("input.id.matches('^Admin')")] }],
  [
    "a price of six places",
    { input: { n: "number" }, track: { cost: { sum: "input.n * 0.000003 + 1.0 / 3.0", within } } },
  ],
  [
    "a higher limit first, on a count of every event",
    { track: { n: { count: true, within } }, rules: [rule("ban", "s.n > 10", "ban"), deny("s.n > 5")] },
  ],
  [
    "a higher limit on a sum, which one event can pass",
    {
      input: { n: "int" },
      track: { n: { sum: "input.n", within, keep: "allow" } },
      rules: [rule("ban", "s.n > 10", "ban"), deny("s.n > 5")],
    },
  ],
  [
    "a higher limit for those who are let past the lower",
    {
      track: { n: kept },
      rules: [rule("ban", "s.n > 10", "ban"), rule("pro", "input.id == 'a'", "allow"), deny("s.n > 5")],
    },
  ],
])("there is no warning for %s", async (_, parts) => {
  expect(await warningsOf(parts)).toEqual([]);
});

test("the example policies have no warning", async () => {
  const files = readdirSync("examples/policies").filter((name) => !name.includes(".test."));
  const all = files.map((name) => dryRun(policyText(readFileSync(`examples/policies/${name}`, "utf8"))));
  expect(await Promise.all(all)).toEqual([[], [], []]);
});

test("a limit gets a warning exactly if no traffic reaches it", async () => {
  for (const keep of [undefined, "allow"])
    for (const reset of [undefined, "s.n"])
      for (const limit of ["> 2", ">= 3", "> 3", ">= 4", "> 3.5", "> 4", ">= 5"])
        for (const isFirst of [true, false]) {
          const rules = [rule("probe", `s.n ${limit}`, "ban"), deny("s.n > 3", { reset })];
          const parts = { track: { n: { count: true, within, keep } }, rules: isFirst ? rules : rules.toReversed() };
          await redis.run("DEL p:{s:a}");
          await put(parts);
          const isReached = (await Promise.all(many(12, () => check()))).some(([, name]) => name === "probe");
          const own = (await warningsOf(parts)).filter((warning) => warning.startsWith(`rules[${isFirst ? 0 : 1}]`));
          expect(own.length, JSON.stringify(parts)).toBe(isReached ? 0 : 1);
        }
});

test("a policy has at most a hundred warnings, and a dry run is refused as PUT would be", async () => {
  const rules = many(1000, (i) => rule(`r${i}`, `s.n > ${i}`, "deny"));
  expect(await warningsOf({ track: { n: kept }, rules })).toHaveLength(100);
  await redis.call("REDISRULE.PUT", "p", policyWith({}), "true", "DIALECT", "policy");
  await expect(warningsOf({})).rejects.toThrow("rule is locked");
  expect(await keys()).toEqual([]);
});

test.each([
  [{ max: "input.id", within }, /unknown member "max"; it can have count, sum/],
  [{ min: "input.id", within }, /unknown member "min"; it can have/],
  [{ count: true, each: "month", day: 15 }, /unknown member "day"; it can have/],
  [{ count: true, within, of: "x" }, /unknown member "of"; it can have/],
  [{ cnt: true, within }, /did you mean "count"/],
  [{ distinct: "input.id", within, cpa: 5 }, /did you mean "cap"/],
])("a suggestion for %j shares most of its letters", async (n, complaint) => {
  await expect(put({ track: { n } })).rejects.toThrow(complaint);
});

describe("what a rule makes of a constant before it uses it", () => {
  test("a pattern that is put together from a list is judged whole", async () => {
    const rules = [deny("bots.exists(p, input.id.matches('(?i)' + p))")];
    await expect(warningsOf({ constants: { bots: ["curl", "(wget"] }, rules })).rejects.toThrow(
      'the pattern is not valid "(?i)(wget"',
    );
    expect(await warningsOf({ constants: { bots: ["Curl"] }, input: { id: "caseless" }, rules })).toEqual([]);
  });

  test.each([
    ["int(100 * s.a / s.b) > 1", /column 5: this is no number while its divisor is 0/],
    ["s.b > 0 && int(100 * s.a / s.b) > 1", null],
    ["input.code in codes", /column 1: this is a number, and every key of the map is a string/],
    ["codes[input.code]", /column 7: this is a number/],
    ["string(input.code) in codes", null],
    ["input.code in {7995: true}", null],
  ])("%s", async (condition, warning) => {
    const track = { a: { count: true, within, on: "failure" }, b: { count: true, within, on: "success" } };
    const parts = { input: { code: "int" }, constants: { codes: { 7995: true } }, track, rules: [deny(condition)] };
    expect(await warningsOf(parts)).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });
});
