// Follows each guide as a reader would.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { weir } from "../support/cli.js";
import { blocksOf, project, SETUP, saveBlock, startApplication, terminal } from "../support/guides.js";
import { many } from "../support/policy-calls.js";
import { startRedis, testPort, uncompared, until } from "../support/redis.js";

const GUIDES = readdirSync("docs/guides").map((name) => `docs/guides/${name}`);
const LOGIN = "docs/guides/login.md";

async function follow(page, folder) {
  const blocks = [...blocksOf(SETUP), ...blocksOf(page)];
  const settings = blocks.filter(({ language }) => language === "conf").flatMap(({ text }) => text.trim().split("\n"));
  const redis = await startRedis({ config: Object.fromEntries(settings.map((line) => line.split(" "))) });
  // However slow the machine, no lockout ends and no bucket drains between two commands.
  await redis.clock(0);
  const ports = { 6400: redis.port, 8080: await testPort() };
  const type = terminal(folder);

  for (const { language, text: written } of blocks) {
    const text = written.replace(/\b(6400|8080)\b/g, (port) => ports[port]);
    saveBlock(folder, { language, text });
    for (const step of language === "shell" ? text.split(/^\$ /m).slice(1) : []) {
      const [command, ...output] = step.trimEnd().split("\n");
      if (/\bshutdown\b/i.test(command)) await redis.compareLast();
      await type(command, output);
    }
  }
  expect(blocksOf(page).map(({ language }) => language)).toContain("shell");
  return redis;
}

test.each(["README.md", ...GUIDES.filter((page) => page !== SETUP)])("%s can be followed", async (page) => {
  const folder = project();
  await follow(page, folder);
  const policies = readdirSync(folder).filter((name) => /(?<!\.test)\.yaml$/.test(name));
  const own = policies.filter((name) => /^policy: 1$/m.test(readFileSync(join(folder, name), "utf8")));
  expect(await weir(["policy", "check", "--strict", ...own], { cwd: folder })).toMatchObject({ code: 0, stderr: "" });
});

test("the production guide deploys the policy that the reader wrote in the login guide", async () => {
  const folder = project();
  for (const block of blocksOf(LOGIN)) saveBlock(folder, block);
  const redis = await follow("docs/guides/production.md", folder);
  expect(await redis.run("REDISRULE.GET login")).toContain("known_device");
});

test.each([
  ["api", "/hello", { headers: { "X-Api-Key": "key-1" } }, 200],
  ["login", "/login", { method: "POST", body: new URLSearchParams({ user: "ada", password: "tulip" }) }, 503],
  ["payments", "/orders/1/pay", { method: "POST" }, 503],
])("the application of the %s guide starts in an outage", async (name, path, request, status) => {
  const { url } = await startApplication(`docs/guides/${name}.md`, `redis://127.0.0.1:${await testPort()}`);
  expect((await fetch(url + path, request)).status).toBe(status);
});

test("the login guide's application admits its limit of guesses through kill -9 and a restart", async () => {
  const user = ["app", "on", ">secret", "+redisrule.check", "%R~login", "~login:*"];
  const redis = await startRedis({
    config: { appendonly: "yes", appendfsync: "always", user },
    ...uncompared("it is killed in the middle of a burst"),
  });
  const applications = await Promise.all(
    many(3, () => startApplication(LOGIN, redis.url.replace("//", "//app:secret@"))),
  );
  await weir(["policy", "push", "login", join(applications[0].folder, "login.yaml"), "--url", redis.url]);

  const tallies = new Map();
  const count = (name, status) => tallies.get(`${name} ${status}`) ?? 0;
  async function guess(name, i) {
    const body = new URLSearchParams({ user: name, password: `guess${i}` });
    const response = await fetch(`${applications[i % 3].url}/login`, { method: "POST", body });
    await response.arrayBuffer();
    tallies.set(`${name} ${response.status}`, count(name, response.status) + 1);
  }
  let isGuessing = true;
  const burst = (name, width) =>
    many(width, async (i) => {
      for (let n = i; isGuessing; n++) await guess(name, n);
    });
  const allRefused = (names) => {
    const before = names.map((name) => count(name, 429));
    return until(() => names.every((name, i) => count(name, 429) > before[i] + 30)).toBe(true);
  };

  // Ada is locked out before the crash, Bob is part of the way there, and the crash falls among the others' first guesses.
  const others = many(8, (i) => `user${i}`);
  const bursts = burst("ada", 30);
  await allRefused(["ada"]);
  await Promise.all(many(3, (i) => guess("bob", i)));
  bursts.push(...others.flatMap((name) => burst(name, 3)));
  await until(() => others.some((name) => count(name, 401))).toBe(true);
  await redis.halt("SIGKILL");
  bursts.push(...burst("bob", 12));
  await until(() => count("bob", 503)).toBeGreaterThan(0);
  await redis.launch();
  await allRefused(["ada", "bob", ...others]);
  isGuessing = false;
  await Promise.all(bursts);

  expect([count("ada", 401), count("bob", 401)]).toEqual([5, 5]);
  // A guess that was counted and lost its reply gets a 503, and its password is not checked. At most three were in flight.
  for (const name of others) expect([2, 3, 4, 5]).toContain(count(name, 401));
  expect([...tallies.keys()].filter((key) => !/ (401|429|503)$/.test(key))).toEqual([]);
});
