import { once } from "node:events";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { loadKeys, Rule } from "../../client/engine.js";
import { ADULT } from "../support/rules.js";

test("errors have classes and codes", () => {
  const thrown = (name, code) => expect.objectContaining({ name, code });
  expect(() => new Rule(["nope"])).toThrow(thrown("RuleError", "WEIR_RULE_INVALID"));
  expect(() => new Rule(["+", 1, 1]).eval({})).toThrow(thrown("RuleError", "WEIR_RULE_FAILED"));
  expect(() => new Rule(ADULT).eval("{")).toThrow(thrown("ValidationError", "WEIR_INVALID"));
  expect(() => new Rule(ADULT).eval("[".repeat(999))).toThrow(thrown("LimitError", "WEIR_LIMIT"));
  expect(() => loadKeys("absent.key")).toThrow(/absent.key: No such file/);
});

test("worker threads can use it at once", async () => {
  const script = `const { Rule } = require(${JSON.stringify(resolve("dist/engine.js"))});
    const { workerData: n, parentPort } = require("node:worker_threads");
    const rule = new Rule(["*", "x", n]);
    parentPort.postMessage(Array.from({ length: 5000 }, (_, x) => rule.apply({ x }) === x * n).every(Boolean));`;
  const results = [2, 3, 4].map((workerData) => once(new Worker(script, { eval: true, workerData }), "message"));
  expect((await Promise.all(results)).flat()).toEqual([true, true, true]);
});
