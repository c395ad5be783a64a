import { expect, test } from "vitest";
import { commandServer } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();
const A = { var: "a" };
const ORDERINGS = { "<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte" };
const strictly = (dialect, rule, a) => applyRule(redis, rule, { a }, "DIALECT", dialect, "STRICT");

const REFUSED = [
  ...Object.entries(ORDERINGS).flatMap(([sign, name]) => [
    ["list", ["not", [sign, "a", 1000]], ["5000", null, true, [5000], {}]],
    ["list", [sign, "a", ["var", "a"]], [null, {}]],
    ["list", [sign, "a", ["split", ["string", 1], ","]], [[1], "1"]],
    ["jsonlogic", { "!": { [sign]: [A, 1000] } }, [null, true, false, "", " "]],
    ["jsonlogic", { [sign]: ["x", A] }, [null]],
    ["query", { a: { $not: { [name]: 1000 } } }, ["5000", null, true, ["5000"], [[5000]], [], {}]],
    ["query", { "a.b": { [name]: 1000 } }, [[], [1], [{ b: "1" }]]],
  ]),
  ["jsonlogic", { "<": [-1, A, 5] }, [null]],
  ["query", { "a.b": { $gt: 5 } }, [[{ b: 1 }, {}]]],
  ["query", { a: { $size: 1 } }, ["x", null, {}, undefined]],
  ["query", { $nor: [{ a: { $mod: [2, 0] } }] }, ["2", null, [], [1, "2"], undefined]],
  ["query", { a: { $type: "null" } }, [undefined]],
  ["query", { a: { $all: [1] } }, [undefined]],
  ["query", { a: { $elemMatch: { $gt: 1 } } }, [2, null, ["2", 0], [[2]], [[0]], undefined]],
  ["query", { a: { $elemMatch: { b: { $gt: 1 } } } }, [{ b: 2 }, [1], [{}, { b: 0 }], [{ b: "2" }]]],
  ["query", { a: { $regex: "x" } }, [1, null, [1], {}]],
  ["query", { a: { $contains: "x" } }, [1, null, {}]],
  ...["contains", "startswith", "endswith"].flatMap((name) => [
    ["list", [name, "a", "1"], [1, null, {}]],
    ["list", [name, ["string", 1], ["var", "a"]], [null, []]],
  ]),
  ...["regex", "match", "split"].flatMap((name) => [
    ["list", [name, "a", "x"], [null, ["x"], {}]],
    ["list", [name, 1, ["var", "a"]], [null]],
  ]),
  ...["lower", "upper"].map((name) => ["list", [name, "a"], [null, ["x"]]]),
  ...["+", "-", "*"].flatMap((name) => [
    ["list", [name, "a", 1], [null]],
    ["jsonlogic", { [name]: [A, 1] }, [null, ""]],
  ]),
  ["jsonlogic", { in: ["x", A] }, [null, 1, {}]],
  ["jsonlogic", { substr: [A, 1] }, [null, {}]],
  ["jsonlogic", { substr: ["abc", A] }, [null, "x"]],
  ["jsonlogic", { filter: [A, true] }, [null]],
];

test.each(REFUSED)("only a strict %s rule %j fails on %j", async (dialect, rule, values) => {
  for (const a of values) {
    expect((await strictly(dialect, rule, a)).error, JSON.stringify(a)).toMatch(/^ERR rule failed/);
    expect((await applyRule(redis, rule, { a }, "DIALECT", dialect)).error, JSON.stringify(a)).toBeUndefined();
  }
});

test.each([
  ["list", [">", "a", 1], 1.5, true],
  ["list", [">", "a", "b"], "a", false],
  ["list", [">", "a", false], true, true],
  ["list", ["<=", "a", ["var", "a"]], [1, "x"], true],
  ["list", ["!=", "a", 1], null, true],
  ["list", ["regex", "a", "^1"], 12, true],
  ["list", ["contains", "a", null], [null], true],
  ["jsonlogic", { ">": [A, 1000] }, "5000", true],
  ["jsonlogic", { ">=": [0, A] }, "0", true],
  ["jsonlogic", { "==": [A, null] }, "x", false],
  ["jsonlogic", { try: [{ ">": [A, 1] }, { var: "type" }] }, null, "Wrong Type"],
  ["query", { a: { $gt: 1000 } }, [1, 5000], true],
  ["query", { a: { $gt: 1000 } }, [1, 2], false],
  ["query", { a: { $regex: "x" } }, ["y"], false],
  ["query", { a: { $contains: 1 } }, [], false],
  ["query", { a: { $ne: 1 } }, "1", true],
  ["query", { a: { $size: 1 } }, [], false],
  ["query", { a: { $mod: [2, 0] } }, [1, 3], false],
  ["query", { a: { $type: "string" } }, null, false],
  ["query", { a: { $elemMatch: { b: 1 } } }, [], false],
  ["query", { a: { $elemMatch: { b: { $gt: 1 } } } }, [1, {}, { b: 2 }], true],
])("a strict %s rule %j on %j gives %j", async (dialect, rule, a, result) => {
  expect(await strictly(dialect, rule, a)).toEqual(result);
});
