import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandServer, DATA } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();
const logic = (rule, data) => applyRule(redis, rule, data ?? null, "DIALECT", "jsonlogic");

test.skipIf(!DATA)("passes the cases of json-logic/compat-tables", async () => {
  const cases = JSON.parse(readFileSync(`${DATA}/jsonlogic/cases.json`, "utf8"));
  expect(cases.length).toBeGreaterThanOrEqual(856);
  for (const { rule, data, result, error } of cases)
    expect
      .soft(await logic(rule, data), JSON.stringify({ rule, data }))
      .toEqual(error ? { error: expect.stringContaining(error.type) } : result);
});

test.each([
  [{ "==": [{ var: "role" }, "admin"] }, {}, false],
  [{ "==": [{ var: "role" }, ""] }, {}, false],
  [{ "!=": [{ var: "user" }, null] }, { user: {} }, true],
  [{ "!": { var: "list" } }, { list: [0] }, false],
  [{ in: [{ var: "absent" }, "nullable"] }, {}, false],
  [{ substr: ["😀é😀", 1, -1] }, {}, "é"],
  [{ cat: [[1, [2, null]], 0.1] }, {}, "1,2,0.1"],
  [{ if: [true, { allow: true, why: "known" }] }, {}, { allow: true, why: "known" }],
  [{ reduce: [[1, 2, 3], { "+": [{ var: "current" }, { var: "accumulator" }] }] }, {}, 6],
  [{ try: [{ and: 5 }, { val: "type" }] }, {}, "Invalid Arguments"],
  [{ try: [{ throw: { var: "e" } }, { var: "code" }] }, { e: { type: "Denied", code: 7 } }, 7],
  [{ throw: { var: "e" } }, { e: { type: "Denied" } }, { error: expect.stringContaining('"Denied"') }],
  [
    { or: [{ nope: 1 }] },
    {},
    { error: expect.stringMatching(/^ERR invalid rule at byte offset 8: Unknown Operator.*"nope"/) },
  ],
  [{ and: [{ "<": [2, 1], ">": [1, 2] }] }, {}, { error: expect.stringMatching(/offset 8.*one member/) }],
])("%j on %j gives %j", async (rule, data, result) => {
  expect(await logic(rule, data)).toEqual(result);
});
