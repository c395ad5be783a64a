import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { exec } from "../support/cli.js";
import { scratch, startRedis, testPort, until } from "../support/redis.js";
import { replaySession } from "../support/sessions.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, "utf8");

/** Types a page's console examples into redis-cli, each on a connection of its own. */
async function replay(page, port) {
  const steps = [...read(page).matchAll(/^```console\n(.*?)^```/gms)].flatMap(([, block]) => block.split(/^(?=> )/m));
  let count = 0;
  for (const step of steps) count += await replaySession(port, step);
  return count;
}

// The command reference has a test of its own, as each of its examples starts afresh.
const hasSessions = (page) => page !== "docs/commands.md" && read(page).includes("```console");

test.each(PAGES.slice(1).filter(hasSessions))("the examples in %s give what it shows", async (page) => {
  expect(await replay(page, (await startRedis()).port)).toBeGreaterThan(0);
});

test("the README's examples work on the server that make run starts", async () => {
  const port = await testPort();
  const make = spawn("make", ["run", `PORT=${port}`], { detached: true });
  const ended = once(make, "close");
  onTestFinished(async () => {
    process.kill(-make.pid, "SIGINT");
    await ended;
  });
  let output = "";
  make.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await until(() => output).toContain(`redis-cli -p ${port}`);
  expect(await replay("README.md", port)).toBeGreaterThan(0);
});

test("make demo tells its story and stops", async () => {
  const { code, stdout } = await exec("make", ["demo"]);
  expect(code).toBe(0);
  const verdicts = [...stdout.matchAll(/^1\) "(\w+)" {2}2\) \W(\w+)/gm)].map(([, action, rule]) => `${action} ${rule}`);
  const allowed = (count) => Array(count).fill("allow nil");
  expect(verdicts).toEqual([...allowed(5), "deny guessing", "deny locked", ...allowed(3)]);
  expect(stdout).toMatch(/"3"\n.*DC.PEEK fails:ada\n("[12]"|\(nil\))/s);
  expect(stdout).toMatch(/> GET card:ada\n"\\x01.*\n> CRYPTO.GET card:ada\n"4111111111111111"/);
  expect(stdout.match(/^(\(integer\) \d|"true"|"false")$/gm).join()).toBe(
    '(integer) 1,(integer) 0,"true","false","true","false"',
  );
});

test("the demo leaves no server or key behind when its reader goes", async () => {
  const folder = scratch();
  const server = join(folder, "server");
  writeFileSync(server, `#!/bin/sh\necho $$ > ${folder}/pid\nexec redis-server "$@"\n`, { mode: 0o755 });
  await exec("sh", ["-c", `node bin/weir.js demo --server ${server} | true`], {
    env: { ...process.env, TMPDIR: folder },
  });
  const status = `/proc/${readFileSync(join(folder, "pid"), "utf8").trim()}/status`;
  await until(async () => (await exec("grep", ["-q", "^State:.[^Z]", status])).code).not.toBe(0);
  expect(readdirSync(folder).sort()).toEqual(["pid", "server"]);
});

test("the roles in docs/security.md may do what they should, and no more", async () => {
  const redis = await startRedis();
  await replay("docs/security.md", redis.port);
  const lines = ["GET 1", "GETCONFI 1", "EVAL 1 {}", "LOCK 1", "UNLOCK 1", "PUT 1 true false true", "DEL 1"];
  const allowed = {};
  for (const username of ["application", "breakglass", "devops"]) {
    await redis.run("REDISRULE.PUT 1 true false true");
    const user = await redis.connect({ username, password: "change-me" });
    const results = await Promise.allSettled(lines.map((line) => user.run(`REDISRULE.${line}`)));
    allowed[username] = lines
      .filter((_, i) => results[i].status === "fulfilled")
      .map((line) => line.split(" ")[0])
      .join(" ");
    expect(await user.error("DEL", "REDISRULE:{1}")).toMatch(/^NOPERM/);
  }
  expect(allowed).toEqual({ application: "GET EVAL", breakglass: "GET GETCONFI", devops: "LOCK UNLOCK PUT DEL" });
});

const proseOf = (page) => read(page).replace(/^ *```.*?^ *```/gms, "");

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

test.each(PAGES)("the links and anchors in %s lead somewhere", (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  const broken = [...new Set(links)].filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
