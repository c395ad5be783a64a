// The tests share one project, which installs the package from git and so has no binary. They run in order.

import {
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { exec } from "../support/cli.js";
import { blocksOf } from "../support/guides.js";
import { scratch, startRedis } from "../support/redis.js";

vi.setConfig({ testTimeout: 300_000, hookTimeout: 600_000 });

const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => `redis-weir${entry.slice(1)}`);
const TOOLS =
  "jest@30 ts-jest@29 @types/jest@30 typescript@5 @types/node@26 next@16 react@19 react-dom@19 lmdb@3 ioredis@6";

/** The application also exports every entry, so that whatever loads it loads them all. */
const APPLICATION =
  readFileSync("test/packaging/project/use.ts", "utf8") +
  ENTRIES.map((entry, i) => `export * as entry${i} from "${entry}";\n`).join("");
const TYPED = `import { createClient } from "redis";
  import { modules } from "redis-weir";
  export const level = (): Promise<number> => createClient({ modules }).dc.incr("k", { degradeRate: 1, interval: "1h" });
  // @ts-expect-error: no such unit
  export const wrong = () => createClient({ modules }).dc.incr("k", { degradeRate: 1, interval: "1week" });`;
const USED = {
  guard: ["allow", "deny"],
  limiter: [true, false],
  policy: ["allow", "deny"],
  pattern: true,
  cached: 5000,
  outage: "WEIR_UNAVAILABLE",
  onDisk: 2,
};
const WITHOUT_LMDB = { ...USED, onDisk: expect.stringMatching(/needs the package lmdb; run npm install lmdb$/) };

const home = mkdtempSync(join(tmpdir(), "weir-test-"));
const [clone, project, onlyNode] = ["clone", "project", "bin"].map((name) => join(home, name));
afterAll(() => rmSync(home, { recursive: true, force: true }));

async function succeed(command, args, options) {
  const { code, stdout, stderr } = await exec(command, args, { cwd: project, ...options });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** Runs Node with nothing else on the PATH, so with no shell and no compiler. */
const node = (args, { cwd = project, env } = {}) => succeed("node", args, { cwd, env: { PATH: onlyNode, ...env } });
const weir = (line) => node(["node_modules/.bin/weir", ...line.split(" ")]);
const tsc = (line, cwd) => succeed(resolve("node_modules/.bin/tsc"), line.split(" "), { cwd });
const install = (cwd, ...sources) =>
  succeed("npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", ...sources], { cwd });

function save(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Runs a form of the application on a server of its own, through the node-redis of `clientFrom`. */
async function used(file, cwd, clientFrom = cwd) {
  const script = `const { createClient } = require(${JSON.stringify(join(clientFrom, "node_modules/redis"))});
    const { use } = require("./${file}");
    createClient({ url: process.env.REDIS_URL }).connect()
      .then((client) => use(client, "run" + process.pid).finally(() => client.destroy()))
      .then((result) => console.log(JSON.stringify(result)));`;
  // A script that is given with -e has a global require, which a file does not.
  save(cwd, { "run.cjs": script });
  return JSON.parse(await node(["run.cjs"], { cwd, env: { REDIS_URL: (await startRedis()).url } }));
}

/** Compiles the application as an ES module and as CommonJS. */
async function compile(cwd) {
  for (const kind of ["mts", "cts"]) save(cwd, { [`use.${kind}`]: APPLICATION, [`typed.${kind}`]: TYPED });
  for (const module of ["node16", "nodenext"])
    await tsc(`--ignoreConfig --strict --types node --module ${module} use.mts use.cts typed.mts typed.cts`, cwd);
}

beforeAll(async () => {
  const files = await succeed("git", ["ls-files", "--cached", "--others", "--exclude-standard"], { cwd: "." });
  for (const file of files.trim().split("\n").filter(existsSync)) cpSync(file, join(clone, file));
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Copy"]])
    await succeed("git", args, { cwd: clone });
  mkdirSync(onlyNode);
  symlinkSync(process.execPath, join(onlyNode, "node"));
  save(project, { "package.json": "{}" });
  await install(project, `git+file://${clone}`);
});

describe("an install from git", () => {
  test("brings no install script and no native code", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    expect(Object.keys(packages)).toContain("node_modules/yaml");
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
    expect(globSync("node_modules/**/*.{node,so}", { cwd: project })).toEqual([]);
  });

  test("gives import and require the same copy of each entry", () =>
    node([
      "-e",
      `for (const entry of ${JSON.stringify(ENTRIES)}) import(entry).then((module) => assert.equal(require(entry), module))`,
    ]));

  test("loads no Redis client for a guard", async () => {
    const script = `module.registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });
      await import("redis-weir");`;
    const loaded = await node(["--input-type=module", "-e", `import module from "node:module"; ${script}`]);
    const packages = new Set(loaded.match(/(?<=node_modules\/)[^/]+/g));
    expect([...packages].sort()).toEqual(["cluster-key-slot", "ipaddr.js", "lru-cache", "redis-weir", "yaml"]);
  });

  test.each(["login", "payment", "api"])("checks, tests and backtests the %s policy with only Node", async (name) => {
    const policy = `node_modules/redis-weir/examples/policies/${name}`;
    await weir(`policy check ${policy}.yaml`);
    expect(await weir(`policy test ${policy}.yaml ${policy}.test.yaml`)).toMatch(/[1-9]\d* passed, 0 failed/);
    const requests = '{"time":"2026-03-02T09:00:00Z","account":"acme"}\n'.repeat(500);
    save(project, { "events.jsonl": name === "api" ? requests : await weir(`policy simulate ${name} --events 500`) });
    expect(await weir(`policy backtest ${policy}.yaml events.jsonl`)).toMatch(/^500 events.*^allow +[1-9]/ms);
  });

  test("tests and pushes a policy with the CI job of docs/platforms.md", async () => {
    const redis = await startRedis();
    for (const name of ["login.yaml", "login.test.yaml"]) cpSync(join("examples/policies", name), join(project, name));
    const [{ text }] = blocksOf("docs/platforms.md");
    // The project is installed already.
    await succeed("sh", ["-ec", text.replace("npm ci\n", "")], { env: { ...process.env, REDIS_URL: redis.url } });
    expect(await redis.run("REDISRULE.GET login")).toContain("stuffing");
  });

  test("tests a rule with only Node", async () => {
    save(project, { "rule.json": '[">=", "age", 18]', "cases.json": '{"input": {"age": 30}, "expect": true}' });
    expect(await weir("rule test rule.json cases.json")).toContain("1 passed, 0 failed");
  });

  test("npm pack says that an unbuilt clone has no module", async () => {
    const { code, stderr } = await exec("npm", ["pack", "--dry-run", "--loglevel=warn"], { cwd: clone });
    expect([code, stderr]).toEqual([0, expect.stringContaining("has no Redis module")]);
  });
});

describe("beside a project's tools", () => {
  beforeAll(async () => {
    await install(project, ...TOOLS.split(" "));
    await compile(project);
  });

  test.each(["use.mjs", "use.cjs"])("Node runs %s, with documents on disk", async (file) => {
    expect(await used(file, project)).toEqual(USED);
  });

  test("Jest runs it, with its defaults and with ts-jest", async () => {
    const testThrough = (client) => `test("the package works", async () => {
      const client = ${client};
      const result = await use(client, "jest" + Math.random()).finally(() => client.quit());
      expect(result).toEqual(${JSON.stringify(USED)});
    }, 100_000);`;
    const projects = [
      { testMatch: ["<rootDir>/plain.test.js"] },
      { testMatch: ["<rootDir>/typed.test.ts"], preset: "ts-jest" },
    ];
    save(project, {
      "plain.test.js": `const { use } = require("./use.cjs");
        ${testThrough('await require("redis").createClient({ url: process.env.REDIS_URL }).connect()')}`,
      "application.ts": APPLICATION,
      "commands.ts": TYPED,
      "typed.test.ts": `import { Redis } from "ioredis";
        import { use } from "./application";
        import "./commands";
        ${testThrough("new Redis(process.env.REDIS_URL as string)")}`,
      // As in many Nest projects, it is not strict, and its resolution reads no `exports`. TypeScript 7 has dropped that one.
      "tsconfig.json": JSON.stringify({
        compilerOptions: { target: "es2022", module: "commonjs", moduleResolution: "node", esModuleInterop: true },
      }),
      "jest.config.json": JSON.stringify({ projects }),
    });
    const env = { REDIS_URL: (await startRedis()).url, TMPDIR: home };
    const report = await node(["node_modules/.bin/jest", "--runInBand", "--json"], { env });
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
  });

  test.each([
    ["cjs", "bundle.cjs"],
    ["esm", "bundle.mjs"],
  ])("esbuild bundles it as %s, and only lmdb stays outside", async (format, file) => {
    const options = { absWorkingDir: project, bundle: true, platform: "node", format };
    for (const entry of ["use.cjs", "use.mjs"].slice(format === "esm" ? 1 : 0)) {
      expect(buildSync({ ...options, entryPoints: [entry], outfile: file }).warnings).toEqual([]);
      const elsewhere = scratch();
      cpSync(join(project, file), join(elsewhere, file));
      expect(await used(file, elsewhere, project)).toEqual(WITHOUT_LMDB);
    }
    expect(await used(file, project)).toEqual(USED);
  });

  test("Next.js builds it with no settings", async () => {
    const site = join(project, "site");
    // A static route runs during the build, which saves its response.
    const route = `import { createClient } from "redis";
      import * as application from "../../use.mjs";
      export const dynamic = "force-static";
      export async function GET() {
        const client = await createClient({ url: process.env.REDIS_URL }).connect();
        const used = await application.use(client, "next").finally(() => client.destroy());
        return Response.json({ used, exports: Object.values(application).length });
      }`;
    save(site, { "app/route.js": route });
    const env = { REDIS_URL: (await startRedis()).url, NEXT_TELEMETRY_DISABLED: "1" };
    expect(await node(["../node_modules/.bin/next", "build"], { cwd: site, env })).not.toMatch(/warning/i);
    const response = JSON.parse(readFileSync(join(site, ".next/server/app/index.body"), "utf8"));
    expect(response).toEqual({ used: USED, exports: ENTRIES.length + 1 });
  });

  test("a tarball brings the module, and compiles and runs beside node-redis 5", async () => {
    const cwd = scratch();
    const packed = await exec("npm", ["pack", "--silent", "--pack-destination", cwd]);
    expect(packed).toMatchObject({ code: 0, stderr: "" });
    save(cwd, { "package.json": "{}" });
    await install(cwd, "redis@5", `./${packed.stdout.trim()}`);
    symlinkSync(join(project, "node_modules/@types"), join(cwd, "node_modules/@types"));
    await compile(cwd);
    expect(await used("use.cjs", cwd)).toEqual(WITHOUT_LMDB);
    expect(await succeed("node_modules/.bin/weir", ["demo"], { cwd })).toContain('"4111111111111111"');
  });
});
