// Grammar and mutation fuzzing of the real module. FUZZ_SECONDS is the time for each target; FUZZ_SEED repeats a run.
// A failure prints its smallest input: add that to the tables in test/commands.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { CEL_INPUT, celExpression } from "../support/cel.js";
import { LIST_CASES } from "../support/list-cases.js";
import { ourAnswer, scriptInput, scriptRule, textOf, theirAnswer } from "../support/logic-js.js";
import { data, fuzz, mutated, scalar, word } from "./support.js";

const utf8 = new TextDecoder("utf-8", { fatal: true });

const input = fc.dictionary(word, data, { maxKeys: 20 });

const listOp = fc.constantFrom(...new Set(LIST_CASES.flatMap(([[op]]) => op ?? [])));
const logicOp = fc.constantFrom(
  ..."var val exists missing missing_some == != < <= > >= === !== and or if ?? try throw map filter reduce all some none ! !! + - * / % max min in cat substr merge log preserve".split(
    " ",
  ),
);
const { list, logic } = fc.letrec((tie) => ({
  list: fc
    .tuple(listOp, fc.array(fc.oneof({ maxDepth: 4 }, scalar, tie("list")), { minLength: 1, maxLength: 3 }))
    .map(([op, args]) => [op, ...args]),
  logic: fc
    .tuple(logicOp, fc.oneof(fc.array(tie("operand"), { maxLength: 4 }), tie("operand")))
    .map(([op, args]) => ({ [op]: args })),
  operand: fc.oneof({ maxDepth: 5 }, scalar, tie("logic"), tie("logic"), fc.array(tie("operand"), { maxLength: 3 })),
}));

const queryOp = fc.constantFrom(
  ..."$eq $ne $gt $gte $lt $lte $in $nin $contains $not $exists $regex $options".split(" "),
);
const { query } = fc.letrec((tie) => ({
  operators: fc.dictionary(queryOp, fc.oneof({ maxDepth: 3 }, data, tie("operators")), { minKeys: 1, maxKeys: 2 }),
  query: fc.oneof(
    { maxDepth: 3 },
    fc.dictionary(word, fc.oneof(data, tie("operators")), { maxKeys: 3 }),
    fc.dictionary(
      fc.constantFrom("$and", "$or", "$not"),
      fc.oneof(tie("query"), fc.array(tie("query"), { maxLength: 3 })),
    ),
  ),
}));

test("the JSON parser accepts what Node does, with the same value", () =>
  fuzz("JSON", [mutated(fc.oneof(data, fc.jsonValue()), 3)], async (call, bytes) => {
    const theirs = await (async () => JSON.stringify(JSON.parse(utf8.decode(bytes))))().catch(() => undefined);
    const ours = await call("REDISRULE.DECIDE", "INLINE", { var: "" }, bytes);
    if (theirs === undefined) expect(ours.message).toMatch(/not valid JSON at byte offset/);
    else if (ours instanceof Error) expect(ours.message).toMatch(/too large for a double/);
    else expect(JSON.parse(ours)).toEqual(JSON.parse(theirs));
  }));

test("reading part of an input gives what reading all of it does, errors included", () =>
  fuzz("selection", [mutated(input, 2), word], async (call, bytes, path) => {
    const [, ...answers] = await Promise.all([
      call("REDISRULE.PUT", "r", { var: path }, "false"),
      call("REDISRULE.APPLY", "r", bytes),
      call("REDISRULE.DECIDE", "RULE", "r", bytes),
    ]);
    expect(`${answers[0]}`).toBe(`${answers[1]}`);
  }));

test("jsonlogic-js answers as json-logic-js does", () =>
  fuzz("json-logic-js", [scriptRule.map(textOf), scriptInput.map(textOf)], async (call, rule, values) => {
    const [put, applied] = await Promise.all([
      call("REDISRULE.PUT", "r", rule, "false", "DIALECT", "jsonlogic-js"),
      call("REDISRULE.APPLY", "r", values),
    ]);
    expect(ourAnswer(put instanceof Error ? put : applied)).toEqual(theirAnswer(rule, values));
  }));

test.each([
  ["list", list],
  ["jsonlogic", logic],
  ["jsonlogic-js", scriptRule],
  ["query", query],
  [
    "cel",
    celExpression,
    String,
    fc.oneof(fc.constant(CEL_INPUT), fc.record({ s: data, yes: data, words: data, m: data })),
  ],
])(
  "a %s rule is refused, or gives one answer however it is run",
  (dialect, rules, spell = JSON.stringify, inputs = input) =>
    fuzz(
      dialect,
      [fc.oneof(mutated(rules, 0, spell), mutated(rules, 2, spell)), inputs, fc.constantFrom([], ["STRICT"])],
      async (call, rule, values, strict) => {
        const options = ["DIALECT", dialect, ...strict];
        const [put, applied, inline, explained] = await Promise.all([
          call("REDISRULE.PUT", "r", rule, "false", "true", ...options),
          call("REDISRULE.APPLY", "r", values),
          call("REDISRULE.DECIDE", "INLINE", rule, values, ...options),
          call("REDISRULE.EXPLAIN", "r", values),
        ]);
        if (put instanceof Error) {
          for (const refusal of [put, inline]) expect(refusal.message).toMatch(/^ERR (invalid rule|limit exceeded)/);
        } else if (applied instanceof Error) {
          for (const failure of [applied, inline])
            expect(failure.message).toMatch(/^ERR (rule failed|limit exceeded|a number is too large)/);
        } else {
          expect(inline).toBe(applied);
          if (explained instanceof Error) expect(explained.message).toMatch(/too large for a double/);
          else expect(JSON.parse(explained).value).toEqual(JSON.parse(applied));
        }
      },
    ),
);
