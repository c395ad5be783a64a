import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { loadKeys, openValue, Rule, sealValue } from "../../client/engine.js";
import { LIST_CASES } from "../support/list-cases.js";
import { QUERY_CASES } from "../support/query-cases.js";
import { DATA, startRedis } from "../support/redis.js";
import { ADULT } from "../support/rules.js";

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return error.message;
  }
}

async function expectAgreement(cases, dialect) {
  const redis = await startRedis();
  for (const [rule, input] of cases.map((pair) => pair.map((part) => JSON.stringify(part ?? null))))
    for (const strict of [false, true]) {
      const stored = redis.call("REDISRULE.PUT", "r", rule, "false", "DIALECT", dialect, ...(strict ? ["STRICT"] : []));
      const remote = ["APPLY", "EXPLAIN"].map((name) =>
        stored.then(() => redis.call(`REDISRULE.${name}`, "r", input)).catch((error) => error.message),
      );
      const local = ["applyAsText", "explainAsText"].map((name) =>
        attempt(() => new Rule(rule, { dialect, strict })[name](input)),
      );
      expect(local, `${rule} on ${input}`).toEqual(await Promise.all(remote));
    }
}

test("agrees with the server on every case of the list syntax", () =>
  expectAgreement(
    LIST_CASES.map(([rule, input]) => [rule, input]),
    "list",
  ));

test("agrees with the server on every query case", () =>
  expectAgreement(
    QUERY_CASES.map(([query, input]) => [query, input]),
    "query",
  ));

test.skipIf(!DATA)("agrees with the server on every JsonLogic case", () => {
  const cases = JSON.parse(readFileSync(`${DATA}/jsonlogic/cases.json`, "utf8"));
  return expectAgreement(
    cases.map(({ rule, data }) => [rule, data]),
    "jsonlogic",
  );
});

test("agrees with the server on JavaScript's numbers and coercions", () =>
  expectAgreement(
    [
      [[{ "/": [1, { var: "a" }] }, { var: "b.length" }, { max: ["0x10", 1] }], { a: null, b: "😀" }],
      [{ or: [{ var: "a" }, { nope: 1 }] }, { a: 0 }],
    ],
    "jsonlogic-js",
  ));

test("errors have classes and codes", () => {
  const thrown = (name, code) => expect.objectContaining({ name, code });
  expect(() => new Rule(["nope"])).toThrow(thrown("RuleError", "WEIR_RULE_INVALID"));
  expect(() => new Rule(["+", 1, 1]).eval({})).toThrow(thrown("RuleError", "WEIR_RULE_FAILED"));
  expect(() => new Rule(ADULT).eval("{")).toThrow(thrown("ValidationError", "WEIR_INVALID"));
  expect(() => new Rule(ADULT).eval("[".repeat(999))).toThrow(thrown("LimitError", "WEIR_LIMIT"));
  expect(() => loadKeys("absent.key")).toThrow(/absent.key: No such file/);
});

test("with the key file, it opens the server's rules and values, and the server opens its own", async () => {
  const redis = await startRedis();
  await redis.call("REDISRULE.PUT", "r", ADULT, "false", "true");
  const sealed = await redis.run("REDISRULE.GET r");
  expect(() => new Rule(sealed)).toThrow(/needs key/);
  loadKeys(redis.keyfile);
  expect(new Rule(sealed).eval({ age: 30, country: "DE" })).toBe(true);
  await redis.run("CRYPTO.SET k v");
  const stored = await redis.bytes("GET", "k");
  expect(openValue(stored, "k").toString()).toBe("v");
  expect(() => openValue(stored, "other")).toThrow(/cannot decrypt/);
  await redis.call("HSET", "h", "f", sealValue("", "h", "f"));
  expect(await redis.run("CRYPTO.HGET h f")).toBe("");
});

test("worker threads can use it at once", async () => {
  const script = `const { Rule } = require(${JSON.stringify(resolve("dist/engine.js"))});
    const { workerData: n, parentPort } = require("node:worker_threads");
    const rule = new Rule(["*", "x", n]);
    parentPort.postMessage(Array.from({ length: 5000 }, (_, x) => rule.apply({ x }) === x * n).every(Boolean));`;
  const results = [2, 3, 4].map((workerData) => once(new Worker(script, { eval: true, workerData }), "message"));
  expect((await Promise.all(results)).flat()).toEqual([true, true, true]);
});
