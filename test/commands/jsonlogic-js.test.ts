import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { EAGER, ourAnswer, scriptInput, scriptRule, textOf, theirAnswer, VALUES } from "../support/logic-js.js";
import { commandServer, DATA } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();
const DIALECT = ["DIALECT", "jsonlogic-js"];
const call = (...args) => redis.call(...args).catch((error) => error);
const [A, B] = [{ var: "a" }, { var: "b" }];
const refused = (pattern) => ({ error: expect.stringMatching(pattern) });

/** Each case is the text of a rule and of its inputs. APPLY takes the shortcuts, and DECIDE does not. */
async function expectAgreement(cases) {
  const differences = [];
  const check = async ([rule, ...inputs]) => {
    const [put, ...replies] = await Promise.all([
      call("REDISRULE.PUT", "r", rule, "false", ...DIALECT),
      ...inputs.map((input) => call("REDISRULE.APPLY", "r", input)),
      call("REDISRULE.DECIDE", "INLINE", rule, inputs[0], ...DIALECT),
    ]);
    for (const [i, reply] of replies.entries()) {
      const input = inputs[i % inputs.length];
      const [ours, theirs] = [ourAnswer(put instanceof Error ? put : reply), theirAnswer(rule, input)];
      if (JSON.stringify(ours) !== JSON.stringify(theirs)) differences.push({ rule, input, ours, theirs });
    }
  };
  for (let i = 0; i < cases.length; i += 200) await Promise.all(cases.slice(i, i + 200).map(check));
  expect(differences.slice(0, 5)).toEqual([]);
}

test("agrees with json-logic-js on seeded rules", async () =>
  expectAgreement(
    (await fc.sample(fc.tuple(scriptRule, scriptInput, scriptInput), { seed: 16, numRuns: 4000 }))
      // As text, NaN, the infinities and undefined differ from null.
      .map(([rule, ...inputs], i) => [i % 2 ? rule : { substr: [rule] }, ...inputs].map(textOf)),
  ));

test("agrees on every operator and pair of awkward values", async () => {
  const pairs = VALUES.map((a) => VALUES.map((b) => ({ a, b })));
  const throws = (pair) => Object.values(pair).some((value) => value?.indexOf === null);
  const inputs = [
    ...pairs.map((row) => ({ pairs: row.filter((pair) => !throws(pair)) })),
    ...pairs.flat().flatMap((pair) => (throws(pair) ? { pairs: [pair] } : [])),
  ].map(textOf);
  const both = (rule) => [rule, { substr: [rule] }];
  return expectAgreement(
    [...EAGER.map((op) => ({ [op]: [A, B] })), { substr: ["aé😀bc", A, B] }, { "<=": [0, A, B] }].map((rule) => [
      textOf({ map: [{ var: "pairs" }, both(rule)] }),
      ...inputs,
    ]),
  );
});

test("agrees where a field is tested against a constant", () => {
  const scalars = VALUES.filter((value) => typeof value !== "string" || /^(#.*|.?)$/.test(value)).slice(0, 26);
  const rules = scalars.flatMap((constant) => [
    ...["==", "!==", "<", ">="].map((op) => ({ [op]: [A, constant] })),
    { in: [A, [constant]] },
    { in: [A, [..."stuvwxyz", constant]] },
  ]);
  rules.push({ "==": [A, { "+": [2 ** 53, 0] }] }, { "!=": [A, { "/": [0, 0] }] });
  return expectAgreement(rules.map((rule) => [rule, ...scalars.map((a) => ({ a })), {}].map(textOf)));
});

test("agrees on identity, undefined, long numerals, repeated names and large inputs", () => {
  const twice = (body) => ({
    reduce: [
      { map: [[1, 2], body] },
      { if: [{ "===": [{ var: "current" }, { var: "accumulator" }] }, 1, { var: "current" }] },
    ],
  });
  const numerals = ["0x20000000000001", "0x200000000000010000001", `0b1${"0".repeat(1100)}`, "0o17", "1".repeat(400)];
  const large = { skip: Array(30_000).fill(10), a: Array(30_000).fill(10), b: "é".repeat(9) };
  return expectAgreement([
    ...[[], [[]], {}, { a: 1, b: 2 }].map((body) => [twice(body), {}].map(textOf)),
    [{ "===": [A, A] }, { a: [] }, { a: {} }].map(textOf),
    [{ in: [{ var: "a.0" }, A] }, { a: [{}] }].map(textOf),
    [
      {
        map: [
          [{ and: [] }, null],
          [{ "===": [{ var: "" }, null] }, { missing: "" }, { in: [{ var: "" }, [null]] }],
        ],
      },
      {},
    ].map(textOf),
    [{ "===": [{ cat: [{ var: "a.0" }, { var: "a.1" }] }, A] }, { a: "😀" }].map(textOf),
    [{ "-": [A, 0] }, ...numerals.map((a) => ({ a }))].map(textOf),
    [{ if: [A, { nope: 1 }, 2] }, { a: 0 }, { a: 1 }].map(textOf),
    [[{ var: "a.length" }, { var: "b.length" }, { var: "length" }, { var: "29999" }], large, large.a].map(textOf),
    ['{"var":"a","var":"b"}', '{"a":1,"b":2,"b":3}'],
  ]);
});

test.skipIf(!DATA)("agrees on the rules of json-logic/compat-tables", () => {
  const cases = JSON.parse(readFileSync(`${DATA}/jsonlogic/cases.json`, "utf8"));
  return expectAgreement(cases.map(({ rule, data }) => [JSON.stringify(rule), JSON.stringify(data ?? null)]));
});

test.each([
  [{ var: "a.constructor.name" }, { a: {} }, null],
  [{ missing: A }, { a: [{ cat: ["x"] }] }, refused(/data is never run as a rule/)],
  [{ "!": { val: "a" } }, {}, refused(/^ERR invalid rule at byte offset 6: Unknown Operator.*"val"/)],
  [
    { reduce: [A, { cat: [{ var: "accumulator" }, { var: "accumulator" }] }, "😀"] },
    { a: Array(40).fill(0) },
    refused(/limit exceeded/),
  ],
  [{ cat: { reduce: [A, [{ var: "accumulator" }]] } }, { a: Array(400).fill(0) }, refused(/nested deeper/)],
])("%j has a limit of its own", async (rule, input, result) => {
  expect(await applyRule(redis, rule, input, ...DIALECT)).toEqual(result);
});

test.each([
  [{ "<=": [B, 100] }, 1, /Missing Data.*"b"/],
  [{ "<=": [A, 100] }, null, /Wrong Type/],
  [{ "<=": [A, 100] }, "n/a", /Wrong Type/],
  [{ "<=": [A, 100] }, "-Infinity", /Wrong Type/],
  [{ "+": [A, 1] }, "12px", /Wrong Type/],
  [{ max: [A, 1] }, "", /Wrong Type/],
  [{ "/": [1, A] }, 0, /NaN/],
  [{ in: ["x", A] }, null, /Wrong Type/],
  [{ substr: [A, 1] }, null, /Wrong Type/],
  [{ none: [A, true] }, null, /an array to iterate over/],
  [{ or: [true, { nope: 1 }] }, 1, /invalid rule.*"nope"/],
  [{ "<": [A, 1], ">": [A, 0] }, 1, /invalid rule.*one member/],
])("STRICT makes an error of %j on %j", async (rule, a, pattern) => {
  expect({ value: await applyRule(redis, rule, { a }, ...DIALECT) }).toEqual(theirAnswer(textOf(rule), textOf({ a })));
  expect(await applyRule(redis, rule, { a }, ...DIALECT, "STRICT")).toEqual(refused(pattern));
});

test("STRICT takes defaults, lengths and decimal text", async () => {
  const rule = [{ var: ["b", 7] }, { var: "a.length" }, { max: [A, 1] }, { ">": [A, 4] }, { missing: "b" }];
  expect(await applyRule(redis, rule, { a: "30" }, ...DIALECT, "STRICT")).toEqual([7, 2, 30, true, ["b"]]);
});

test.each([
  [{ "/": [0, { var: "zero" }] }, false],
  [{ and: [] }, false],
  [{ "/": [1, { var: "zero" }] }, true],
])("COMMIT judges %j as the package does, though it prints as null", async (rule, isTruthy) => {
  await redis.call("DEL", "n");
  const options = ["BUMP", "n", "n", 1, 1, "1d", "COMMIT", "IFTRUE", ...DIALECT];
  expect(await redis.call("REDISRULE.DECIDE", "INLINE", rule, { zero: 0 }, ...options)).toBe("null");
  expect(await redis.call("EXISTS", "n")).toBe(Number(isTruthy));
});

test("a caller's length cannot stand in for a binding", async () => {
  const reply = await call(
    "REDISRULE.DECIDE",
    "INLINE",
    { var: "a.length" },
    { a: "" },
    "COUNTER",
    "a.length",
    "c",
    ...DIALECT,
  );
  expect(reply.message).toMatch(/the name of a binding/);
});

test("a member that the caller left undefined is refused where it would be taken for null", async () => {
  const decide = (rule) => call("REDISRULE.DECIDE", "INLINE", rule, {}, "UNDEFINED", '[["a"]]', ...DIALECT);
  expect((await decide({ "<=": [{ var: "a.length" }, 100] })).message).toMatch(/undefined/);
  expect(await decide([B, { var: ["a", 1] }, { missing: "a" }])).toBe('[null,1,["a"]]');
});

test("a confidential rule is evaluated and explained, and never quoted", async () => {
  await redis.call(
    "REDISRULE.PUT",
    "c",
    { or: [{ ">": [{ "/": [1, A] }, 5] }, { hidden: 1 }] },
    "false",
    "true",
    ...DIALECT,
  );
  expect(await redis.call("REDISRULE.MEVAL", "c", { a: null }, { a: "0.1" })).toEqual([1, 1]);
  const { args } = JSON.parse(await redis.call("REDISRULE.EXPLAIN", "c", { a: 0 }));
  expect(args[0]).toMatchObject({ op: ">", args: [{ op: "/", value: null }, { value: 5 }], value: true });
  expect((await call("REDISRULE.EVAL", "c", { a: 1 })).message).toMatch(/no such operator$/);
  expect(await redis.call("REDISRULE.DECIDE", "INLINE", await redis.call("REDISRULE.GET", "c"), {})).toBe("true");
});

test("a stored rule whose dialect is 5 opens", async () => {
  await redis.call("REDISRULE.RESTORE", "stored", readFileSync("test/fixtures/rule-jsonlogic-js-v1.bin"));
  expect(await redis.call("REDISRULE.INFO", "stored")).toContain("jsonlogic-js");
  expect(await redis.call("REDISRULE.APPLY", "stored", { items: [1, 2] })).toBe("2");
});
