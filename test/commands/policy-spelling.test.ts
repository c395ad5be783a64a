// How names and addresses are spelt, and that the policy's own text matches them however it is spelt.

import { execFileSync } from "node:child_process";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressId, bareAddress } from "../../client/index.js";
import { rule } from "../support/policies.js";
import { many, policyServer } from "../support/policy-calls.js";

const { redis, put, check, seen, keys } = policyServer();
const count = { n: { count: true, within: "1h" } };
const constants = {
  blocked: ["Mallory@Example.com", " Trudy "],
  root: "Root",
  domains: ["Example.COM"],
  plans: { Free: 1, PRO: 2, pro: 3 },
  teams: { Red: ["Ada"], Blue: ["Bob"] },
  grants: [{ user: "Ada", path: "/Admin" }],
};

describe.each(["caseless", "username"])("a %s", (type) => {
  test.each([
    ['input.user == "Root"', "Root", "rooted"],
    ["root == input.user", "ROOT", "ada"],
    ['!(input.user != "Root")', "root", "ada"],
    ['input.user in ["KP", "IR"]', "KP", "NO"],
    ["input.user in blocked", "Mallory@Example.com", "ada"],
    ["input.user in blocked", "trudy", "ada"],
    ['input.user in ["Root", input.team]', "root", "red"],
    ["input.user in plans", "FREE", "gold"],
    ["input.user in plans && plans[input.user] == 3", "Pro", "free"],
    ["input.user in teams[input.team]", "ADA", "bob"],
    ['input.user == (input.team == "Red" ? "Ada" : "Bob")', "ada", "bob"],
    ['input.user == "Admin@" + root', "admin@root", "admin"],
    ['input.user.startsWith("Admin ")', "Admin One", "administrator"],
    ['input.user.endsWith("@Example.com")', "ada@EXAMPLE.com", "ada@example.org"],
    ['input.user.contains("BOT")', "RoBot", "ada"],
    ['input.user.indexOf("B") == 2', "RoBot", "bob"],
    ['"Ada Bob".contains(input.user)', "BOB", "eve"],
    ['input.user.split("@")[1] in domains', "ada@Example.com", "ada@example.org"],
    ['input.user.replace(".", "") == "AdaL"', "Ada.L", "ada"],
    ['input.user.split(",").exists(part, part == root)', "ada,Root", "ada,bob"],
    ['domains.exists(d, input.user.endsWith("@" + d))', "ada@example.com", "ada@example.org"],
    ['grants.exists(g, g.user == input.user && g.path == "/Admin")', "ADA", "bob"],
    ["input.user in grants.map(g, g.user)", "ADA", "bob"],
    ['input.user in domains.map(d, "Root@" + d)', "root@example.com", "root@example.org"],
    ['input.user in blocked.filter(name, name != "")', "mallory@example.com", "ada"],
    ["blocked.filter(name, size(name) > 9).exists(name, name == input.user)", "mallory@example.com", "trudy"],
    ["[input.user].exists(name, name == root)", "ROOT", "ada"],
    ['input.user.split(",").map(part, part.trim()).exists(part, part == root)', "ada, Root", "ada, bob"],
    ['[input.user, input.team] in [["KP", "Red"], ["NO", "red"]]', "kp", "no"],
    ['[1, input.user] == [1, "Root"]', "root", "ada"],
    ['input.user + "@x" == "Root@X"', "root", "ada"],
    ['input.user + input.team == "rootRed"', "ROOT", "ada"],
    ['(size(input.user) > 3 ? input.user : "short") == root', "root", "ada"],
    ['input.user.upperAscii() == "KP"', "kp", "no"],
  ])("matches in %s", async (condition, matching, other) => {
    await put({ input: { user: type, team: "string" }, constants, rules: [rule("r", condition, "deny")] });
    const actions = [matching, other].map(async (user) => (await check({ user, team: "Red" }))[0]);
    expect(await Promise.all(actions)).toEqual(["deny", "allow"]);
  });

  test("matches as a secret, as a last value and in a feature, and leaves a string as it is", async () => {
    await put({
      input: { user: type },
      constants,
      track: { before: { last: "input.user", within: "1h" }, roots: { count: "input.user == root", within: "1h" } },
      secrets: { tier: type },
      rules: [rule("exact", "input.id == root", "deny"), rule("all", 's.before == "Ada" && s.tier == "Gold"', "deny")],
    });
    await redis.call("CRYPTO.SET", "p:{s:root}:tier", "GOLD");
    expect((await check({ id: "root", user: "ADA" }))[1]).toBe(null);
    const [, name, , , values] = await check({ id: "root", user: "ROOT" }, "WITHVALUES");
    expect([name, JSON.parse(values).s.roots]).toEqual(["all", 1]);
  });
});

test("a long list that a thousand rules search is spelt once", async () => {
  const names = many(40_000, (i) => `Über${i}`);
  const rules = many(1000, (i) => rule(`r${i}`, `input.n == ${i} && input.user in names`, "deny"));
  await put({ input: { user: "caseless", n: "int" }, constants: { names }, rules });
  expect((await check({ user: "über39999", n: 999 }))[1]).toBe("r999");
});

test("the spellings of a username are one subject, which the help desk finds by any of them", async () => {
  await put({ input: { id: "username" }, track: count });
  const spellings = [
    ["José", "Jose\u0301", " JOSÉ\u00a0"],
    ["ΟΔΟΣ", "οδοσ", "οδος"],
    ["ada", "ａｄａ", "𝐀da"],
    ["Straße", "STRASSE", "ſtraẞe"],
  ];
  for (const same of spellings) {
    for (const id of same) await check({ id });
    expect(await redis.call("REDISRULE.SUBJECT", "p", "s", same[1])).toBe('{"n":3}');
  }
  expect(await keys()).toEqual(["p:{s:ada}", "p:{s:josé}", "p:{s:strasse}", "p:{s:οδοσ}"]);
  await expect(check({ id: "é".repeat(2049) })).rejects.toThrow('"id" must be a string of at most 4096 bytes');
});

test("a username is folded as Python folds it", async () => {
  const blocks = [
    [0x41, 0x7a],
    [0xc0, 0x24f],
    [0x300, 0x3ff],
    [0x1100, 0x11c2],
    [0x1e00, 0x1ffc],
    [0x2100, 0x217f],
    [0xfb00, 0xfb4f],
    [0xfdf0, 0xfdfb],
    [0xff21, 0xff9f],
  ];
  const letter = fc.oneof(...blocks.map(([min, max]) => fc.integer({ min, max })));
  const names = (await fc.sample(fc.array(letter, { minLength: 1, maxLength: 6 }), { seed: 7, numRuns: 1500 })).map(
    (codes) => String.fromCodePoint(...codes),
  );
  const script = `import json, sys
from unicodedata import normalize as n
print(json.dumps([n("NFKC", n("NFKD", n("NFD", s).casefold()).casefold()).strip() for s in json.load(sys.stdin)]))`;
  const expected = JSON.parse(
    execFileSync("python3", ["-c", script], { input: JSON.stringify(names), encoding: "utf8" }),
  );
  await put({ input: { user: "username" }, track: { before: { last: "input.user", within: "1h" } } });
  const seenLast = await Promise.all([...names, ""].map((user) => seen({ user })));
  expect(seenLast.slice(1).map(({ before }) => before)).toEqual(expected);
});

test("an IPv4 caller behind a translator is its IPv4 address, as it is for a limiter", async () => {
  const inside = rule("r", 'cidr("198.51.0.0/16").containsIP(input.id)', "deny");
  await put({ input: { id: "ip" }, track: count, rules: [inside] });
  for (const id of [
    "64:ff9b::198.51.1.9",
    "64:ff9b::c633:209",
    "::ffff:0:198.51.3.9",
    "64:ff9b:1::198.51.4.9",
    "64:ff9b::1:0:1",
  ]) {
    await redis.run("DEL p:{s:64:ff9b::/56}");
    expect((await check({ id }))[0], id).toBe(addressId(id).includes("/") ? "allow" : "deny");
    expect(await keys()).toContain(`p:{s:${addressId(id)}}`);
  }
  expect(await redis.run("REDISRULE.SUBJECT p s 64:ff9b::198.51.1.9")).toBe('{"n":1}');
});

test.each([
  ["203.0.113.7:51234", "203.0.113.7"],
  [" ::ffff:203.0.113.7", "203.0.113.7"],
  ["[2001:DB8::1]:443", "2001:db8::1"],
  ["fe80::1%eth0", "fe80::1"],
])("bareAddress makes %s an address that a policy takes", async (given, bare) => {
  await put({ input: { id: "ip" }, prefix: { v6: 128 }, track: count });
  await check({ id: bareAddress(given) });
  expect(await keys()).toEqual([`p:{s:${bare}}`]);
});

test.each([undefined, "", "unknown", "10.0.0.0/8"])("bareAddress refuses %j", (given) => {
  expect(() => bareAddress(given)).toThrow(/has no address|not an IP address/);
});
