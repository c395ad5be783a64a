// These tests use copies of Weir in which nothing has been built.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { exec, weir } from "../support/cli.js";
import { scratch } from "../support/redis.js";

const POLICY = "examples/policies/login.yaml";
const failure = (text) => ({ code: 1, stderr: expect.stringMatching(text) });

function clone(packages = []) {
  const cwd = scratch();
  for (const path of ["bin", "dist", "scripts", "examples/policies", "package.json", "package-lock.json"])
    cpSync(path, join(cwd, path), { recursive: true });
  if (packages.length) mkdirSync(join(cwd, "node_modules"));
  for (const name of packages) symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name));
  const run = (args, options) => exec(process.execPath, ["bin/weir.js", ...args], { cwd, ...options });
  return { cwd, run };
}

const DEPENDENCIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies).filter(
  (name) => !name.startsWith("@"),
);

test("npm run demo installs one package, outside node_modules, and tells what the policy did", async () => {
  const { cwd } = clone();
  const env = { ...process.env, npm_config_prefer_offline: "true" };
  const { code, stdout, stderr } = await exec("npm", ["run", "demo"], { cwd, env });
  expect(code, stderr).toBe(0);
  const [, shown] = /^\$ npm run demo\n(.*?)^```/ms.exec(readFileSync("README.md", "utf8"));
  for (const line of shown.split("\n")) if (line !== "...") expect(stdout).toContain(line);
  expect(stdout).toMatch(/The guesser +1,134 +1,119 +0 +1\n +The stuffer +500 +480 +1 +33\n +Bob +3 +0 +1 +1\n/);
  expect(existsSync(join(cwd, "node_modules"))).toBe(false);
  expect(readdirSync(join(cwd, "build/demo/node_modules")).filter((name) => name[0] !== ".")).toEqual(["yaml"]);

  // With nothing on the path, it could not install again.
  const again = (args) => exec(process.execPath, ["scripts/demo.js", ...args], { cwd, env: { PATH: "" } });
  const [, next] = /npm run demo -- (.*)/.exec(stdout);
  expect(await again(next.split(" "))).toMatchObject({ code: 0, stdout: expect.stringContaining("0 failed") });
  writeFileSync(join(cwd, POLICY), readFileSync(POLICY, "utf8").replace("> 20", "> 10"));
  expect(JSON.parse((await again(["--json"])).stdout)[1]).toMatchObject({ stopped: 490, logins: 0 });
});

test("without the package redis, offline commands work, and the others say that it is missing", async () => {
  const { run } = clone(DEPENDENCIES);
  for (const args of [["--help"], ["policy", "check", POLICY], ["policy", "types", POLICY], ["demo", "--memory"]])
    expect(await run(args, { env: { PATH: "" } })).toMatchObject({ code: 0, stderr: "" });
  for (const args of [["doctor"], ["policy", "push", "login", POLICY], ["demo"]])
    expect(await run(args)).toMatchObject(failure(/^weir: .* run npm install redis\n$/));
});

test("a command that needs the module builds it only when it is told to", async () => {
  const { cwd, run } = clone(DEPENDENCIES);
  const [attempt, server] = [join(cwd, "attempt"), ["--server", "redis-server"]];
  writeFileSync(join(cwd, "scripts/build-missing"), "echo >> attempt; exit 1");
  const attempts = () => (existsSync(attempt) ? readFileSync(attempt).length : 0);
  const answer = (input) =>
    exec("python3", ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, "bin/weir.js", "serve"], {
      cwd,
      input,
    });

  expect(await run(["serve"], { input: "y\n" })).toMatchObject(failure(/has no module.*--yes/s));
  expect(await run(["serve"], { env: { PATH: "" } })).toMatchObject(failure(/no redis-server on the path/));
  expect((await answer("\n")).stdout).toMatch(/Go ahead\?.*nothing was built/s);
  for (const [platform, advice] of Object.entries({ darwin: "container", win32: "WSL" })) {
    const NODE_OPTIONS = `--import=data:text/javascript,Object.defineProperty(process,'platform',{value:'${platform}'})`;
    expect(await run(["serve", "--yes"], { env: { NODE_OPTIONS } })).toMatchObject(failure(`for Linux.*${advice}`));
  }
  expect(attempts()).toBe(0);

  await answer("y\n");
  expect(await run(["serve", "--yes", ...server])).toMatchObject(failure("build-missing failed"));
  expect(attempts()).toBe(2);
});

test("a module for another CPU or libc is called so", async () => {
  const changed = async (change) => {
    const [bytes, path] = [readFileSync("build/weir.so"), join(scratch(), "weir.so")];
    change(bytes);
    writeFileSync(path, bytes, { mode: 0o755 });
    return weir(["serve", "--module", path]);
  };
  const rename = (from, to) => (bytes) => bytes.write(to, bytes.indexOf(from));
  expect(await changed((bytes) => bytes.writeUInt16LE(243, 18))).toMatchObject(failure("built for riscv64, but"));
  expect(await changed(rename("\0libc.so.6\0", "\0libc.musl"))).toMatchObject(failure("built for musl, but"));
  expect(await changed(rename("\0GLIBC_2.", "\0GLIBC_9."))).toMatchObject(failure("needs glibc 9\\."));
});
