import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SAVED_AS, weir, weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { scratch, startRedis } from "../support/redis.js";

const RULE = '["and",\n  [">=", "age", 18],\n  ["in", "name", "Zoë"]]\n';
const CASES = [
  '{"name": "grown", "input": {"age": 30, "name": "Zoë"}, "expect": true}',
  '{"Input": {}, "Expect": false}',
];

function folderWith(files) {
  const cwd = scratch();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  return { cwd };
}

const runCases = (rule, cases, ...args) =>
  weirJson(["rule", "test", "rule", "cases", ...args], folderWith({ rule, cases }));

test.each(Object.entries(SAVED_AS))("rule test reads files saved as %s", async (_, save) => {
  for (const cases of [`[\n${CASES.join(",\n")}\n]\n`, `\n${CASES.join("\n\n")}\n`])
    expect(await runCases(save(RULE), save(cases))).toMatchObject({ code: 0, passed: 2 });
});

test("rule test keeps numbers exact, and reports each failure", async () => {
  const cases = [
    '{"input": {"a": 1, "b": 2}, "expect": 0}',
    '{"input": {"a": 1.0, "b": 2}, "expect": 0.50}',
    '{"input": {"a": 1, "b": 0}, "error": "NaN"}',
    '{"name": "big", "input": {"a": 9007199254740993, "b": 1}, "expect": 9007199254740992}',
    '{"input": {"a": 1, "b": 1}, "error": "NaN"}',
  ];
  expect(await runCases('["/","a",["var","b"]]', cases.join("\n"))).toEqual({
    code: 1,
    passed: 3,
    failed: 2,
    failures: [
      { name: "big", expected: "9007199254740992", got: "9007199254740993" },
      { name: "line 5", expected: 'an error with "NaN"', got: "1" },
    ],
  });
});

test.each([
  [RULE.replace('"in"', '"inn"'), CASES[0], 'rule:3:4: invalid rule: unknown operator "inn"'],
  [RULE, "[]", "cases has no cases"],
  [RULE, `${CASES[0]}\n${CASES[1]}\n{"input": }`, "cases:3:11: "],
  [RULE, '[{"input": {}, "expected": true}]', 'case 1 has "expected"'],
  [RULE, '[{"input": {}}]', 'either "expect" or "error"'],
])("rule test says where a file is wrong (%#)", async (rule, cases, message) => {
  expect(await runCases(rule, cases)).toEqual({ code: 2, error: expect.stringContaining(message) });
});

test("rule explain draws a tree, of a file or a stored rule", async () => {
  const options = { ...folderWith({ rule: RULE }), input: '{"age": 30, "name": "Ada"}' };
  const tree = [
    "and → false",
    "├─ >= → true",
    "│  ├─ age = 30",
    "│  └─ 18",
    "└─ in → false",
    '   ├─ name = "Ada"',
    '   └─ "Zoë"',
    "",
  ].join("\n");
  expect((await weir(["rule", "explain", "rule", "-"], options)).stdout).toBe(tree);
  const redis = await startRedis();
  await redis.call("REDISRULE.PUT", 1, RULE, "false");
  expect((await weir(["rule", "explain", "1", "-", "--stored", "--url", redis.url], options)).stdout).toBe(tree);
});

test("rules are pushed, listed and pulled across a cluster", async () => {
  const { url, nodes } = await startCluster();
  const options = folderWith({ rule: SAVED_AS["UTF-16LE with a BOM"](RULE), cases: CASES[0], bad: "[1]" });
  const rule = (line) => weirJson(["rule", ...line.split(" "), "--url", url], options);
  for (const line of ["10 rule --lock", "2 rule --strict", "a rule --confidential", "a rule", "b rule"])
    expect((await rule(`push ${line}`)).code).toBe(0);
  expect(await rule("push 10 rule")).toMatchObject({ code: 1, error: expect.stringContaining("locked") });
  expect(await rule("push b rule --if-version 0")).toMatchObject({
    code: 1,
    error: expect.stringContaining("conflict"),
  });
  expect(await rule("push c bad")).toMatchObject({ code: 2, error: expect.stringContaining("bad:1:1") });
  expect((await rule("list")).rules).toMatchObject([
    { id: "2", strict: true },
    { id: "10", locked: true },
    { id: "a", confidential: true, version: 2 },
    { id: "b", dialect: "list" },
  ]);
  await rule("pull a open --reveal");
  expect(readFileSync(join(options.cwd, "open"), "utf8")).toBe(RULE);
  await rule("pull a sealed");
  expect(await weirJson(["rule", "test", "sealed", "cases", "--keyfile", nodes[0].keyfile], options)).toMatchObject({
    passed: 1,
  });
});

test("a push keeps strictness and the dialect, unless a flag says otherwise", async () => {
  const { url } = await startRedis();
  const folder = folderWith({ pay: '{"<=":[{"var":"amount"},100]}', query: '{"age":{"$gte":18}}' });
  const run = (line) => weirJson(["rule", ...line.split(" "), "--url", url], folder);
  for (const line of ["pay pay --strict", "pay pay", "query query --dialect query", "query query"])
    expect(await run(`push ${line}`)).toMatchObject({ code: 0 });
  expect((await run("list")).rules).toMatchObject([
    { id: "pay", version: 2, strict: true },
    { id: "query", version: 2, dialect: "query" },
  ]);
  await run("push pay pay --no-strict");
  await run("push query pay --dialect jsonlogic");
  expect((await run("list")).rules).toMatchObject([{ strict: false }, { dialect: "jsonlogic" }]);
});

test("a locked rule is deleted only after it is unlocked", async () => {
  const { url } = await startRedis();
  const folder = folderWith({ rule: RULE });
  const run = (line) => weirJson(["rule", ...line.split(" "), "--url", url], folder);
  await run("push a rule --lock");
  expect(await run("delete a")).toMatchObject({ code: 1, error: expect.stringContaining("locked") });
  const codes = [];
  for (const line of ["unlock a", "delete a", "delete a", "unlock a"]) codes.push((await run(line)).code);
  expect([codes, (await run("list")).rules]).toEqual([[0, 0, 1, 1], []]);
});
