// The architecture page shows how to add a kind. This follows it in a copy of the project, and runs what that builds.

import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { exec } from "../support/cli.js";
import { policyWith, putPolicy, rule } from "../support/policies.js";
import { scratch, startRedis } from "../support/redis.js";

const COPIED = ["assembly", "host", "scripts", "client", "docs", "Makefile", "package.json", "asconfig.json"];
const SETTINGS = ["policy.schema.json", "biome.json", "tsconfig.json", ".gitignore"];

test("a kind takes one file and one line, and then has its types, its schema and its manual", async () => {
  const root = scratch();
  const read = (path) => readFileSync(join(root, path), "utf8");
  for (const path of [...COPIED, ...SETTINGS]) cpSync(path, join(root, path), { recursive: true });
  symlinkSync(resolve("node_modules"), join(root, "node_modules"));
  const [, source, line] = /## Adding a kind.*?```typescript\n(.*?)```.*?`(import "[^`]*)`/s.exec(
    read("docs/architecture.md"),
  );
  writeFileSync(join(root, "assembly/policies/model/kinds/max.ts"), source);
  appendFileSync(join(root, "assembly/policies/model/kinds/index.ts"), `${line}\n`);

  const make = (...args) => exec("make", args, { cwd: root });
  const isCurrent = () => exec("node_modules/.bin/tsx", ["scripts/generate/main.ts", "--check"], { cwd: root });
  expect(await make("module", "build/declarations.wasm", "CFLAGS=-O0", "ASC_FLAGS=-O0")).toMatchObject({ code: 0 });
  expect(await isCurrent()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("policy.schema.json is out of date"),
  });
  expect(await make("generate")).toMatchObject({ code: 0 });
  expect(await isCurrent()).toMatchObject({ code: 0 });
  expect(await exec("node_modules/.bin/tsc", ["--noEmit"], { cwd: root })).toMatchObject({ code: 0, stdout: "" });
  expect(JSON.parse(read("policy.schema.json")).definitions.feature.properties.max.type).toEqual(["string", "number"]);
  expect(read("client/generated/language.ts")).toContain("max: number | null;");
  expect(read("docs/policies.md")).toContain("| `max: <number>` |");
  expect(read("docs/formats.md")).toContain("31 `max`");

  const redis = await startRedis({ module: join(root, "build/weir.so") });
  const policy = policyWith({
    input: { n: "number?" },
    track: { most: { max: "input.n", within: "1h" } },
    rules: [rule("r", "s.most != null && s.most > 5", "deny")],
  });
  await putPolicy(redis, "p", policy);
  const seen = [];
  for (const n of [null, -2, 0, 7, 3]) {
    const [action, , , , values] = await redis.call("REDISRULE.CHECK", "p", { id: "a", n }, "WITHVALUES");
    seen.push(`${action} ${JSON.parse(values).s.most}`);
  }
  expect(seen).toEqual(["allow null", "allow -2", "allow 0", "deny 7", "deny 7"]);

  // On a cluster, an event that is only reserved counts against the next.
  for (const [ticket, n] of Object.entries({ first: -1, second: 0 }))
    await redis.call("REDISRULE.RESERVE", "p", policy, { id: "b", n }, ticket, "KEY", "p:{s:b}");
  await redis.run("SAVE");
  await redis.restart();
  expect(await redis.run("REDISRULE.SUBJECT p s a")).toBe('{"most":7}');
  expect(await redis.run("REDISRULE.SUBJECT p s b")).toBe('{"most":0}');
  await expect(putPolicy(redis, "q", policyWith({ track: { most: { max: 1, each: "day" } } }))).rejects.toThrow(
    "it is only for count and sum; use within",
  );
}, 600_000);
