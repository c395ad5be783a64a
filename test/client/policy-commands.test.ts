import { expect, test } from "vitest";
import { stringify } from "yaml";
import { Link } from "../../client/connections/link.js";
import { modules, toWeirError } from "../../client/index.js";
import { CLIENTS, keysOn, named, userClient } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { LOGIN, rule } from "../support/policies.js";
import { startRedis, T0 } from "../support/redis.js";
import { patientGuard } from "../support/sharded-guard.js";

const POLICY = { dialect: "policy" };
const ADA = { user: "Ada", ip: "203.0.113.7", country: "NO" };
const ALLOWED = { action: "allow", rule: null, retryAfter: 0, shadows: [] };

async function setUp(options) {
  const redis = await startRedis();
  await redis.clock(0);
  const client = await userClient(redis.url, options);
  await client.rules.put("login", { ...LOGIN, log: { actions: "deny" } }, POLICY);
  return { redis, client, rules: client.rules };
}

test.each([{ RESP: 2 }, { RESP: 3, keyPrefix: "p:" }])(
  "with %j, a guesser is locked out and let in",
  async (options) => {
    const { client, rules } = await setUp(options);
    const tries = async () => (await rules.subject("login", "user", "ADA")).tries;
    await rules.check("login", ADA, { dryRun: true });
    await rules.check("login", ADA, { id: "once", event: undefined, dryRun: false });
    await rules.check("login", JSON.stringify(ADA), { id: "once" });
    expect(await tries()).toBe(1);
    expect(await rules.check("login", ADA, { withValues: true })).toEqual({
      ...ALLOWED,
      values: { user: { tries: 2, logins: 0, new_country: true, locked: false }, ip: { accounts: 1 } },
    });
    const multi = client.multi();
    for (let i = 0; i < 4; i++) multi.rules.check("login", ADA);
    const denied = { action: "deny", rule: "guessing", retryAfter: 60_000, shadows: [] };
    expect(await multi.exec()).toEqual([ALLOWED, ALLOWED, ALLOWED, denied]);

    const entries = await rules.log("login:log", { count: 5 });
    expect(entries).toEqual([{ id: expect.any(String), time: T0, event: "check", input: ADA, ...denied }]);
    expect(await rules.log("login:log", { after: entries[0].id })).toEqual([]);

    await rules.mark("login", "user", "ada", "locked", "2h");
    expect(await rules.check("login", ADA)).toMatchObject({ rule: "locked", retryAfter: 7_200_000 });
    await rules.mark("login", "user", "ada", "locked", 0);
    expect(await rules.check("login", ADA)).toEqual(ALLOWED);
    await rules.check("login", ADA, { event: "success" });
    expect(await tries()).toBe(0);
    expect([await rules.forget("login", "user", "ada"), await rules.forget("login", "user", "ada")]).toEqual([
      true,
      false,
    ]);

    const source = { name: `${options.keyPrefix ?? ""}login`, policy: await rules.get("login") };
    const { subjects, log } = await rules.keys(source, ADA);
    const keys = [...subjects.map(({ key }) => key), log];
    expect(await rules.resolve(source, ADA, { keys, secrets: subjects[0].secrets })).toEqual(ALLOWED);
    expect([await tries(), (await rules.subject({ ...source, key: keys[0] }, "user", "ada")).tries]).toEqual([1, 1]);
  },
);

test("put takes an object, JSON or YAML, and stores the same policy", async () => {
  const { rules } = await setUp();
  const yaml = stringify(LOGIN);
  for (const policy of [LOGIN, JSON.stringify(LOGIN), yaml, `\ufeff${yaml.replaceAll("\n", "\r\n")}`]) {
    await rules.put("p", policy, POLICY);
    expect(await rules.get("p")).toBe(JSON.stringify(LOGIN));
  }
});

test("a wait that never ends is Infinity", async () => {
  const { rules } = await setUp();
  await rules.put("p", { ...LOGIN, rules: [rule("none", "user.tries > 0", "challenge")] }, POLICY);
  expect((await rules.check("p", ADA)).retryAfter).toBe(Infinity);
});

test("mistakes have their classes, and count nothing", async () => {
  const { redis, rules } = await setUp();
  for (const [call, name, message] of [
    [() => rules.put("p", "rules:\n  - if: !x", POLICY), "RuleError", "line 2, column 9"],
    [() => rules.put("p", { policy: 1 }, POLICY), "RuleError", '"default" is missing'],
    [() => rules.check("login", { ...ADA, user: undefined }), "ValidationError", "user"],
    [() => rules.check("login", { ...ADA, more: Number.NaN }), "ValidationError", "not a finite number"],
    [() => rules.check("login", ADA, { event: "sucess" }), "ValidationError", "never mentions"],
    [() => rules.check("login", ADA, { event: null }), "ValidationError", "is null"],
    [() => rules.check("login", ADA, { dryrun: true }), "ValidationError", 'no option "dryrun"'],
    [() => rules.check("login", ADA, { dryRun: "false" }), "ValidationError", "true or false"],
    [() => rules.check("login", ADA, "success"), "ValidationError", "must be an object"],
    [() => rules.mark("login", "user", undefined, "locked", "1h"), "ValidationError", "is undefined"],
    [() => rules.mark("login", "user", 2 ** 53, "locked", "1h"), "ValidationError", "exact whole number"],
    [() => rules.mark("login", "user", "ada", "locked"), "ValidationError", "the duration"],
    [() => rules.mark("login", "user", "ada", "lock", "1h"), "ValidationError", "no mark"],
  ])
    expect(await Promise.resolve().then(call).catch(toWeirError)).toEqual(named(name, message));
  expect(await keysOn([redis])).toEqual(["login"]);
});

test("the three rounds lock a guesser out on a cluster", async () => {
  const { rules } = await (await startCluster()).connect({ modules });
  await rules.put("login", LOGIN, { ...POLICY, confidential: true });
  const source = { name: "login", policy: await rules.get("login") };
  expect((await rules.layout(source.policy)).subjects.map(({ name }) => name)).toEqual(["user", "ip"]);
  const [user, ip] = (await rules.keys(source, ADA)).subjects.map(({ key, secrets }) => ({ keys: [key], secrets }));
  const seen = [];
  for (const ticket of "abcdef") {
    const views = [await rules.reserve(source, ADA, ticket, user)];
    const { outcome, rule, values } = await rules.resolve(source, ADA, { ticket, views, withValues: true, ...ip });
    await rules.settle(source, ADA, ticket, { outcome, keys: user.keys });
    seen.push(rule ?? values.user.tries);
  }
  expect(seen).toEqual([1, 2, 3, 4, 5, "guessing"]);
  expect(await rules.subject({ ...source, key: user.keys[0] }, "user", "ada")).toMatchObject({ locked: true });
});

const marks = { held: { for: "1h" } };
const DESK = {
  policy: 1,
  input: { user: "caseless", ip: "ip", shop: "int", card: "string", other: "map" },
  subjects: {
    user: { by: "user", marks },
    net: { by: "ip", prefix: { v4: 24 }, marks },
    pair: { by: ["shop", "card"], marks },
  },
  default: "allow",
};
/** A subject, two spellings of one id, and how its key ends. */
const IDS = [
  ["user", " ΟΔΟΣ{%} ", "οδος{%}", "οδος%7B%25%7D"],
  ["net", "::ffff:10.1.2.3", "10.1.2.0/24", "10.1.2.0/24"],
  ["net", "2001:DB8:0:1ff::1", "2001:db8:0:100::/56", "2001:db8:0:100::/56"],
  ["pair", [2n ** 63n - 1n, "a|b"], '[9223372036854775807,"a|b"]', "9223372036854775807|a%7Cb"],
  ["pair", "-7|0042", [-7, "0042"], "-7|0042"],
];

test.each(Object.keys(CLIENTS))("the help desk finds a subject by any spelling, through %s", async (kind) => {
  const { client, nodes } = await CLIENTS[kind]();
  const link = new Link(client);
  for (const id of ["desk", 12]) {
    await link.call("REDISRULE.PUT", `${id}`, JSON.stringify(DESK), "false", `${id === 12}`, "DIALECT", "policy");
    const desk = patientGuard(client, id);
    for (const [subject, one, other, end] of IDS) {
      await desk.mark(subject, one, "held", "1h");
      expect((await keysOn(nodes)).filter((key) => key.endsWith(`:{${subject}:${end}}`))).toHaveLength(1);
      expect([await desk.show(subject, other), await desk.forget(subject, other)]).toEqual([{ held: true }, true]);
      expect(await desk.show(subject, one)).toEqual({ held: false });
    }
    for (const [subject, bad] of [
      ["nobody", "x"],
      ["net", "10.0.0.0/8"],
      ["net", "x"],
      ["pair", "1"],
      ["pair", "x|y"],
    ])
      await expect(desk.show(subject, bad)).rejects.toEqual(named("ValidationError"));
  }
  await link.call("REDISRULE.PUT", "plain", "true", "false");
  await expect(patientGuard(client, "plain").show("user", "x")).rejects.toEqual(named("RuleError", "not a policy"));
});
