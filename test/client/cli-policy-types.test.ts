// types.test.ts compiles what this command writes.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SAVED_AS, weir } from "../support/cli.js";
import { scratch } from "../support/redis.js";

const LOGIN = readFileSync("examples/policies/login.yaml", "utf8");

test("--check fails until the file is current, only a name makes it stale, and no other file is written over", async () => {
  const cwd = scratch();
  const save = (name, text) => writeFileSync(join(cwd, name), text);
  const run = (...args) => weir(["policy", "types", "login.yaml", ...args], { cwd });
  const check = () => run("--out", "t.ts", "--check");
  const failure = (code, text) => ({ code, stderr: expect.stringContaining(text) });

  save("login.yaml", LOGIN);
  expect(await check()).toMatchObject(failure(1, "t.ts is missing"));
  expect(existsSync(join(cwd, "t.ts"))).toBe(false);
  expect(await run("--out", "t.ts")).toMatchObject({ code: 0, stdout: "Wrote the type LoginPolicy to t.ts\n" });
  const text = readFileSync(join(cwd, "t.ts"), "utf8");
  expect((await run()).stdout).toBe(text);

  save("t.ts", SAVED_AS.CRLF(text));
  save("login.yaml", SAVED_AS["UTF-16LE with a BOM"](LOGIN.replace("> 5", "> 4")));
  expect(await check()).toMatchObject({ code: 0 });
  save("login.yaml", LOGIN.replace("then: deny", "then: block"));
  expect(await check()).toMatchObject(failure(1, "t.ts is out of date"));

  expect(await run("--out", "login.yaml")).toMatchObject(failure(2, "was not written by this command"));
  expect(await run("--out", "absent/t.ts")).toMatchObject(failure(2, "there is no such folder"));
  expect(await run("--check")).toMatchObject(failure(2, "--check needs --out"));
  save("login.yaml", LOGIN.replace("user.tries > 5", "user.trys > 5"));
  expect(await run("--out", "t.ts")).toMatchObject(failure(2, "login.yaml:42:9"));
});
