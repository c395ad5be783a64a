import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { expect, onTestFinished, test, vi } from "vitest";
import { createGuard, definePolicy } from "../../client/index.js";
import { named, userClient } from "../support/clients.js";
import { ADA, guardOn } from "../support/guards.js";
import { LOGIN, policyWith, putPolicy } from "../support/policies.js";
import { startRedis, until } from "../support/redis.js";

const OUTAGE = { action: "later", rule: null, retryAfter: 0, shadows: [], unavailable: true };

async function start(options = {}) {
  const redis = await startRedis();
  await putPolicy(redis, "login", LOGIN);
  const client = await userClient(redis.url);
  return { redis, client, login: guardOn(client, options) };
}

function heard() {
  const messages = [];
  for (const kind of ["verdict", "outage", "error"]) {
    const listener = (message) => messages.push({ kind, ...message });
    subscribe(`weir:guard:${kind}`, listener);
    onTestFinished(() => void unsubscribe(`weir:guard:${kind}`, listener));
  }
  return messages;
}

test("a guard counts, locks out, and takes events, dry runs and the help desk's changes", async () => {
  const { redis, login } = await start();
  await redis.clock(0);
  const allowed = { action: "allow", rule: null, retryAfter: 0, shadows: [], unavailable: false };
  expect(await login.check(ADA)).toStrictEqual(allowed);
  expect((await login.check(ADA, { dryRun: true, withValues: true })).values.user.tries).toBe(2);
  expect(await login.show("user", " ADA")).toEqual({ tries: 1, logins: 0, locked: false });
  await login.check(ADA, { event: "success", id: undefined });
  for (let i = 0; i < 5; i++) expect(await login.check(ADA)).toEqual(allowed);
  expect(await login.check(ADA)).toEqual({ ...allowed, action: "deny", rule: "guessing", retryAfter: 60_000 });
  await login.mark("user", "ada", "locked", "1h");
  expect(await login.check(ADA)).toMatchObject({ rule: "locked", retryAfter: 3_600_000 });
  expect([await login.forget("user", "ada"), await login.forget("user", "ada")]).toEqual([true, false]);
  expect(await login.check(JSON.stringify(ADA))).toEqual(allowed);
});

test("put stores the definition, with the options of any rule", async () => {
  const { client, login } = await start();
  const other = guardOn(client, { policy: 7, definition: definePolicy(LOGIN) });
  await other.put({ confidential: true, ifVersion: 0 });
  expect(await client.rules.info(7)).toMatchObject({ dialect: "policy", confidential: true, version: 1 });
  expect((await other.check(ADA)).action).toBe("allow");
  await expect(other.put({ ifVersion: 0 })).rejects.toEqual(named("ConflictError"));
  await expect(login.put()).rejects.toEqual(named("ValidationError", "definition"));
});

test("bad settings are refused at once", async () => {
  const { client } = await start();
  for (const [options, message] of [
    [{ whenUnavailable: undefined }, "whenUnavailable"],
    [{ whenUnavailable: "allow " }, "whenUnavailable"],
    [{ whenUnavailable: true }, "whenUnavailable"],
    [{ policy: undefined }, "policy must"],
    [{ policy: "" }, "policy must"],
    [{ policy: LOGIN }, "as definition"],
    [{ definition: "login.yaml" }, "definition must"],
    [{ definition: null }, "definition must"],
    [{ definition: { ...LOGIN, input: { user: "text" } } }, "unknown type"],
    [{ deadline: 0 }, "deadline"],
    [{ refresh: "soon" }, "refresh"],
  ])
    expect(() => guardOn(client, options)).toThrow(named("ValidationError", message));
  expect(() => createGuard()).toThrow(named("ValidationError"));
});

test.each([{}, { id: "1" }])("a mistake or a full server throws, and is no outage, with %j", async (how) => {
  const { redis, client, login } = await start();
  const code = (guard, input = ADA) => guard.check(input, how).catch((error) => error.code);
  await redis.run("REDISRULE.PUT plain true false");
  await redis.run("SET login:{user:eve} x");
  expect(await code(login, { ...ADA, ip: "nowhere" })).toBe("WEIR_INVALID");
  expect(await code(login, { ...ADA, user: "eve" })).toMatch(/^WEIR_/);
  expect(await code(guardOn(client, { policy: "missing" }))).toBe("WEIR_RULE_MISSING");
  expect(await code(guardOn(client, { policy: "plain" }))).toBe("WEIR_RULE_INVALID");
  expect(await code(guardOn((await redis.user("+redisrule.check %R~login")).client))).toBe("WEIR_DENIED");
  await redis.run("CONFIG SET maxmemory 1");
  await expect(login.check(ADA, how)).rejects.toEqual(named("LimitError", "OOM"));
});

test("the manual's rights are enough for each method, and for no other", async () => {
  const { redis } = await start();
  await redis.run("CRYPTO.SET login:{user:ada}:tier admin");
  const app = guardOn((await redis.user("+redisrule.check %R~login ~login:*")).client, { definition: LOGIN });
  expect(await app.check(ADA, { id: "1", withValues: true })).toMatchObject({ action: "challenge" });
  for (const call of [() => app.put(), () => app.forget("user", "ada")])
    await expect(call()).rejects.toMatchObject({ code: "WEIR_DENIED" });
  const rights = "+redisrule.subject +redisrule.mark +redisrule.forget %R~login ~login:*";
  const desk = guardOn((await redis.user(rights)).client);
  await desk.mark("user", "ada", "locked", "1h");
  expect(await desk.show("user", "ada")).toMatchObject({ tries: 1, locked: true });
  expect(await desk.forget("user", "ada")).toBe(true);
  await guardOn((await redis.user("+redisrule.put ~login")).client, { definition: LOGIN }).put();
});

test("in an outage check gives the chosen action and the help desk throws, until Redis is back", async () => {
  const { redis, login } = await start({ deadline: 60 });
  await redis.run("SAVE");
  await redis.halt();
  for (const how of [{}, { id: "1" }, { dryRun: true }]) expect(await login.check(ADA, how)).toStrictEqual(OUTAGE);
  await expect(login.show("user", "ada")).rejects.toEqual(named("UnavailableError"));
  await expect(login.mark("user", "ada", "locked", "1h")).rejects.toEqual(named("UnavailableError"));
  await redis.restart();
  await until(() => login.show("user", "ada")).toEqual({ tries: 0, logins: 0, locked: false });
});

test("what is bad for any policy throws in an outage too", async () => {
  const { client, login } = await start({ deadline: 20 });
  client.destroy();
  for (const input of [undefined, null, 5, [], "{secret", { ...ADA, n: Number.NaN }])
    await expect(login.check(input)).rejects.toEqual(named("ValidationError", "input"));
  await expect(login.check({ ...ADA, pad: "x".repeat(16 << 20) })).rejects.toEqual(named("LimitError"));
  const bad = [null, "success", { dryrun: true }, { keys: [] }, { dryRun: 1 }, { event: null }];
  for (const how of [...bad, { id: "" }, { id: null }, { id: "é".repeat(257) }])
    await expect(login.check(ADA, how)).rejects.toEqual(named("ValidationError"));
  expect(await login.check("\ufeff{}", { event: "unknown" })).toEqual(OUTAGE);
});

test("with a definition, an outage refuses the fields and events that the module does, in its words", async () => {
  const { redis, client } = await start();
  const closed = await userClient(redis.url);
  closed.destroy();
  const values = [
    ...[undefined, null, true, 0, -0, 1.5, 2 ** 60, 1e19, 1e30, "", "5", [], {}, new Date(0)],
    ...["1.2.3.4", "01.2.3.4", "1.2.3", "1.2.3.4:80", " 1.2.3.4", "::", "::FFFF:1.2.3.4", "[::1]", "fe80::1%eth0"],
    ...["1:2:3:4:5:6:7::", "::1.2.3.4", "1::2::3", "1.2.3.4/8", "0:0:0:0:0:0:0:00001"],
    ...[
      "T09:00:00Z",
      "t09:00:00z",
      " 09:00:00Z",
      "T09:00:00",
      "T09:00:00.123456789+01:00",
      "T09:00:00+0100",
      "",
      "T24:00:00Z",
      "T23:59:60Z",
      "T09:00:00+24:00",
      "T09:00:00-23:59",
      "T09:00:00.1234567891Z",
    ].map((rest) => `2026-01-31${rest}`),
    ...["2026-02-30T09:00:00Z", "0001-01-01T00:00:00Z", "0000-01-01T00:00:00Z", "9999-12-31T23:59:59-01:00"],
  ];
  const outcome = (guard, ...args) =>
    guard.check(...args).then(
      () => "taken",
      (error) => `${error.name} ${error.message.replace(/^ERR /, "")}`,
    );
  const both = async (definition) => {
    await putPolicy(redis, "login", definition);
    return [client, closed].map((each) => guardOn(each, { definition }));
  };
  for (const type of "string caseless bool int number ip timestamp list map int? ip?".split(" ")) {
    const [up, down] = await both(policyWith({ input: { toString: type } }));
    for (const value of values) {
      const input = { id: "a", toString: value };
      expect.soft(await outcome(down, input), `${type} ${value}`).toBe(await outcome(up, input));
    }
  }
  const track = { n: { count: true, within: "1h", on: ["a"], reset_on: "b", undo_on: ["c"] } };
  const [up, down] = await both(policyWith({ track, rules: [{ ...LOGIN.rules[0], if: true, on: ["d"] }] }));
  for (const event of ["check", "a", "b", "c", "d", "e", "A"])
    expect(await outcome(down, { id: "a" }, { event })).toBe(await outcome(up, { id: "a" }, { event }));
});

test("with an id, a guard outlasts a refusal that passes, and stops trying at its deadline", async () => {
  const { redis, client } = await start();
  await redis.run("CONFIG SET min-replicas-to-write 9");
  expect(await guardOn(client).check(ADA)).toEqual(OUTAGE);
  expect(await guardOn(client, { deadline: 50 }).check(ADA, { id: "late" })).toEqual(OUTAGE);
  const patient = guardOn(client).check(ADA, { id: "patient" });
  await client.ping();
  await redis.run("CONFIG SET min-replicas-to-write 0");
  expect(await patient).toMatchObject({ action: "allow", unavailable: false });
  await new Promise((resolve) => setTimeout(resolve, 250));
  expect(await redis.run("KEYS login:id:*")).toEqual(["login:id:patient"]);
});

test("the channels tell of verdicts, shadow hits, outages and errors, and of no input", async () => {
  const { client, login } = await start();
  for (let i = 0; i < 8; i++) await login.check({ ...ADA, user: `u${i}` });
  const messages = heard();
  const { shadows } = await login.check(ADA, { id: "token", withValues: true });
  await login.check(ADA, { event: "success", dryRun: true });
  await login.check({ ...ADA, ip: "private" }).catch(() => {});
  client.destroy();
  await login.check(ADA);
  const common = { policy: "login", duration: expect.toSatisfy((time) => time > 0 && time < 10_000) };
  const verdict = { ...common, kind: "verdict", event: "check", action: "allow", rule: null, shadows: [] };
  expect(messages).toStrictEqual([
    { ...verdict, shadows: ["stricter"], dryRun: false, unavailable: false },
    { ...verdict, event: "success", dryRun: true, unavailable: false },
    { ...common, kind: "error", code: "WEIR_INVALID" },
    { ...common, kind: "outage", reason: "The client is closed" },
    { ...verdict, action: "later", dryRun: false, unavailable: true },
  ]);
  expect(messages[0].shadows).not.toBe(shadows);
});

test("with no subscriber, the clock is not read", async () => {
  const { login } = await start();
  const now = vi.spyOn(performance, "now");
  onTestFinished(() => now.mockRestore());
  const reads = () => {
    now.mockClear();
    login.check(ADA, { wrong: true }).catch(() => {});
    return now.mock.calls.length;
  };
  expect(reads()).toBe(0);
  heard();
  expect(reads()).toBe(2);
});
