import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Rule } from "../../client/engine/index.js";
import { SAVED_AS, weir, weirJson } from "../support/cli.js";
import { scratch, startRedis } from "../support/redis.js";

const RULE = '// Office hours\nname == "Zoë"\n\t&& timestamp(at).getHours("Europe/Oslo") < 18\n';
const CASES = '{"input": {"name": "Zoë", "at": "2030-06-03T15:30:00Z"}, "expect": true}';
const BROKEN = '// Office hours\n[\t"日本é", timestamp(at).getHours("Olso")]\n';

function folderWith(files) {
  const cwd = scratch();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  return { cwd };
}

test.each(Object.entries(SAVED_AS))("a .cel file is CEL when saved as %s", async (_, save) => {
  const folder = folderWith({ "rule.CEL": save(RULE), cases: CASES });
  expect(await weirJson(["rule", "test", "rule.CEL", "cases"], folder)).toMatchObject({ code: 0, passed: 1 });
});

test("a caret points at the mistake", async () => {
  const { code, stderr } = await weir(
    ["rule", "test", "a.cel", "cases"],
    folderWith({ "a.cel": BROKEN, cases: CASES }),
  );
  expect(code).toBe(2);
  expect(stderr.split("\n")).toEqual([
    'weir: a.cel:2:33: invalid rule: there is no such time zone as "Olso"',
    '  [ "日本é", timestamp(at).getHours("Olso")]',
    `${" ".repeat(36)}^`,
    "",
  ]);
});

test("explain shows each part as it was written, on one line", async () => {
  const folder = folderWith({ "a.cel": "!(n\n  > 1)", input: '{"n":2}' });
  const { stdout } = await weir(["rule", "explain", "a.cel", "input"], folder);
  expect(stdout).toMatch(/^!\(n > 1\) → false\n└─ .*n > 1.* → true\n +├─ n = 2\n/);
});

test("push keeps CEL unless the file is JSON, and never shows a confidential rule", async () => {
  const redis = await startRedis();
  const folder = folderWith({ "a.cel": RULE, plain: '["a"] == tags', "a.json": '{"var":"a"}', "bad.cel": BROKEN });
  const push = (...args) => weir(["rule", "push", "r", ...args, "--url", `redis://127.0.0.1:${redis.port}`], folder);
  for (const [file, dialect] of Object.entries({ "a.cel": "cel", plain: "cel", "a.json": "jsonlogic" })) {
    expect(await push(file)).toMatchObject({ code: 0 });
    expect(await redis.run("REDISRULE.INFO r")).toContain(dialect);
  }
  expect((await push("bad.cel")).stderr).toContain("^");
  const { stderr } = await push("bad.cel", "--confidential");
  expect(stderr).toContain("bad.cel:2:33");
  expect(stderr).not.toMatch(/Olso|getHours/);
});

test("the engine takes CEL as a string only", () => {
  expect(new Rule('"a" + b', { dialect: "cel" }).apply({ b: "c" })).toBe("ac");
  expect(() => new Rule(["and", false], { dialect: "cel" })).toThrow("must be a string");
});
