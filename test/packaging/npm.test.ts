import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { exec } from "../support/cli.js";
import { scratch, startRedis } from "../support/redis.js";

const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => `redis-weir${entry.slice(1)}`);

async function succeed(command, args, options) {
  const { code, stdout, stderr } = await exec(command, args, options);
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function installInEmptyProject(...sources) {
  const cwd = scratch();
  writeFileSync(join(cwd, "package.json"), "{}");
  await succeed("npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", ...sources], {
    cwd,
  });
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

const PROGRAM = `
import { createClient } from "redis";
import { createLimiter, modules } from "redis-weir";
import { createCache } from "redis-weir/cache";
${ENTRIES.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n")}

async function main(url: string, name: string): Promise<void> {
  const client = await createClient({ url, modules }).on("error", console.error).connect();
  const hourly = { degradeRate: 1, interval: "1h" } as const;
  const level: number = await client.dc.incr(name, { amount: 2, ...hourly });
  const limiter = createLimiter({ client, prefix: name, capacity: 1, ...hourly, whenUnavailable: "deny", deadline: "9s" });
  const allowed = [(await limiter.take("a")).allowed, (await limiter.take("a")).allowed];
  const cached: string = await createCache({ client }).getOrSet(name, () => "loaded");
  console.log(level, ...allowed, cached);
  // @ts-expect-error: no such unit
  () => client.dc.incr("k", { degradeRate: 1, interval: "1week" });
  process.exit(0);
}
main(process.argv[2], process.argv[3]);
`;

async function pack() {
  const folder = scratch();
  const name = await succeed("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder]);
  return join(folder, name.trim().split("\n").at(-1));
}

test("from a tarball, beside either node-redis, a project of either kind compiles and runs", async () => {
  const [tarball, { url }] = await Promise.all([pack(), startRedis()]);
  const tsc = resolve("node_modules/.bin/tsc");
  for (const major of [5, 6]) {
    const cwd = await installInEmptyProject(`redis@${major}`, "@types/node@20", "typescript@5", tarball);
    await expectImports(cwd);
    for (const kind of "mc") writeFileSync(join(cwd, `main.${kind}ts`), PROGRAM);
    for (const module of ["node16", "nodenext"])
      await succeed(tsc, ["--strict", "--types", "node", "--module", module, "main.mts", "main.cts"], { cwd });
    // As many Nest projects are set up. It reads no `exports`, and only TypeScript 5 still has it.
    writeFileSync(join(cwd, "main.ts"), PROGRAM);
    const classic = "--strict --skipLibCheck --target es2021 --module commonjs --moduleResolution node main.ts";
    await succeed("node_modules/.bin/tsc", classic.split(" "), { cwd });
    for (const file of ["main.mjs", "main.cjs", "main.js"])
      expect(await succeed(process.execPath, [file, url, file + major], { cwd })).toBe("2 true false loaded\n");
    if (major === 5) await expectDemo(cwd);
  }
}, 600_000);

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
