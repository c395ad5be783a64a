import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exec } from "../support/cli.js";
import { scratch } from "../support/redis.js";

const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => `redis-weir${entry.slice(1)}`);

async function succeed(command, args, options) {
  const { code, stdout, stderr } = await exec(command, args, options);
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function installInEmptyProject(source) {
  const cwd = scratch();
  writeFileSync(join(cwd, "package.json"), "{}");
  await succeed("npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", source], { cwd });
  return cwd;
}

/** With nothing on the PATH, so with no compiler. */
async function expectImports(cwd) {
  const script = `for (const entry of ${JSON.stringify(ENTRIES)})
    import(entry).then((module) => require("assert").deepEqual(Object.keys(require(entry)), Object.keys(module)))`;
  await succeed(process.execPath, ["-e", script], { cwd, env: { PATH: "" } });
}

const expectDemo = async (cwd) =>
  expect(await succeed("node_modules/.bin/weir", ["demo"], { cwd })).toContain('"4111111111111111"');

test("from a tarball, the client imports and weir demo runs", async () => {
  const folder = scratch();
  const name = await succeed("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder]);
  const cwd = await installInEmptyProject(join(folder, name.trim().split("\n").at(-1)));
  await expectImports(cwd);
  await expectDemo(cwd);
}, 180_000);

test("from a git URL, the client imports and weir demo runs", async () => {
  const cwd = scratch();
  const files = await succeed("git", ["ls-files", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.trim().split("\n").filter(existsSync)) cpSync(file, join(cwd, file));
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Copy"]])
    await succeed("git", args, { cwd });
  const project = await installInEmptyProject(`git+file://${cwd}`);
  await expectImports(project);
  await expectDemo(project);
}, 600_000);
