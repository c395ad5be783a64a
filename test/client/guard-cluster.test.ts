// The guard on a healthy cluster of three shards. A cluster takes seconds to form, so each test has several parts.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { keysOn, named } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { LOGIN, putPolicy, rule } from "../support/policies.js";
import { startRedis, until } from "../support/redis.js";
import { ADA, everyClient, patientGuard, putOn, watchedClient } from "../support/sharded-guard.js";

const LOGGED = { ...LOGIN, log: { actions: ["deny"] } };
const TRAFFIC = fc.record({
  gap: fc.constantFrom(0, 0, 0, 0, 0, 1000, 20_000),
  user: fc.oneof({ arbitrary: fc.nat(1), weight: 2 }, fc.nat(99)).map((n) => ` U{${n}}`),
  ip: fc.constantFrom("2001:db8::1", "2001:db8::2", "2001:db8::3", "::1.2.3.4"),
  country: fc.constantFrom("NO", "NO", "FR"),
  event: fc.nat(14).map((n) => (n ? "check" : "success")),
  id: fc.option(fc.uuid(), { nil: undefined, freq: 2 }),
  dryRun: fc.nat(9).map((n) => !n),
});

test("every kind of client gets the verdicts, values, keys and log of one server", async () => {
  const [cluster, single] = await Promise.all([startCluster(), startRedis()]);
  const admin = await cluster.connect();
  const rules = new Set();
  let time = 0;
  for (const [seed, [kind, client, prefix]] of (await everyClient(cluster, "p*:")).entries()) {
    const name = `${prefix}login${seed}`;
    await putOn(admin, name, LOGGED, seed % 2 === 1);
    await putPolicy(single, name, LOGGED, seed % 2 === 1);
    const secret = ["CRYPTO.SET", `${name}:{user:u%7B1%7D}:tier`, "admin"];
    await Promise.all([single.call(...secret), admin.sendCommand(secret[1], false, secret)]);
    const guards = [patientGuard(client, `login${seed}`), patientGuard(single.client, name)];
    for (const [i, { gap, event, id, dryRun, ...input }] of (
      await fc.sample(TRAFFIC, { seed, numRuns: 150 })
    ).entries()) {
      time += gap;
      if (gap || !i) await Promise.all([single, ...cluster.nodes].map((node) => node.clock(time)));
      const options = { event, id, dryRun, withValues: true };
      const [actual, expected] = await Promise.all(guards.map((guard) => guard.check(input, options)));
      expect(actual, `${kind}, event ${i}`).toEqual(expected);
      rules.add(actual.rule);
    }
    const read = ["REDISRULE.LOG", `${name}:log`, "COUNT", "1000"];
    const lines = (flat) => flat.filter((_, i) => i % 2);
    expect(lines(await admin.sendCommand(read[1], false, read))).toEqual(lines(await single.call(...read)));
  }
  expect([...rules].sort()).toEqual(["abroad", "guessing", "locked", null, "stuffing"]);
  expect(await keysOn(cluster.nodes)).toEqual(await keysOn([single]));
}, 120_000);

test("concurrent events pass no count, sum or distinct limit, and the refused are taken back", async () => {
  const cluster = await startCluster();
  const clients = await Promise.all([1, 2, 3].map(() => cluster.connect()));
  const limits = [
    [{ count: true }, 10, 10],
    [{ sum: "input.amount" }, 25, 10],
    [{ distinct: "input.card" }, 10, 10],
  ];
  for (const [n, [feature, limit, most]] of limits.entries())
    for (const order of [
      ["shop", "card"],
      ["card", "shop"],
    ]) {
      const name = `${order[0]}${n}`;
      const subjects = {
        shop: { by: "shop", track: { used: { ...feature, within: "1h", keep: ["allow"] } } },
        card: { by: "card", track: { uses: { count: true, within: "1h" } } },
      };
      await putOn(clients[0], name, {
        policy: 1,
        input: { shop: "string", card: "int", amount: "number" },
        subjects: Object.fromEntries(order.map((each) => [each, subjects[each]])),
        rules: [rule("over", `shop.used > ${limit}`, "deny")],
        default: "allow",
      });
      const guards = clients.map((client) => patientGuard(client, name));
      const buy = (card) => guards[card % 3].check({ shop: "s", card, amount: 2.5 }, card % 4 ? {} : { id: `${card}` });
      const verdicts = await Promise.all(Array.from({ length: 60 }, (_, card) => buy(card)));
      let allowed = verdicts.filter(({ action }) => action === "allow").length;
      expect(allowed, name).toBeLessThanOrEqual(most);
      for (let card = 60; card < 72; card++) allowed += (await buy(card)).action === "allow";
      expect(allowed, name).toBe(most);
    }
}, 120_000);

test("an event takes as few calls as its keys allow, and bad input leaves nothing", async () => {
  const cluster = await startCluster();
  const { client, sent } = await watchedClient(cluster);
  const costs = async (guard, ...args) => {
    await guard.check(ADA, { dryRun: true });
    sent();
    await guard.check(...args);
    return sent();
  };
  await putOn(client, "{acme}:login", LOGGED);
  expect(await costs(patientGuard(client, "{acme}:login"), ADA, { id: "x" })).toBe("RESOLVE");
  expect(await cluster.primaries[(await cluster.locate("acme")).index].run("DBSIZE")).toBe(4);

  await putOn(client, "login", LOGGED);
  const guard = patientGuard(client, "login", { refresh: "1h" });
  expect(await costs(guard, ADA, { dryRun: true })).toBe("RESERVE RESOLVE");
  for (let i = 0; i < 5; i++) expect(await costs(guard, ADA)).toBe("RESERVE RESOLVE SETTLE");
  expect(await costs(guard, ADA), "only a denial reaches the log's shard").toBe("RESERVE RESOLVE SETTLE SETTLE");

  await client.sendCommand("login:{user:bo}:tier", false, ["SET", "login:{user:bo}:tier", "not encrypted"]);
  const before = await keysOn(cluster.nodes);
  const bo = { user: "bo", ip: "198.51.100.1", country: "NO" };
  for (const options of [{}, { id: "y" }])
    await expect(guard.check(bo, options)).rejects.toEqual(named("DecryptionError"));
  for (const [input, options, message] of [
    [{ ...bo, ip: "nowhere" }, {}, '"ip" must be an IP address'],
    [{ ...bo, user: undefined }, {}, '"user" is missing'],
    [{ ...bo, country: 7 }, {}, '"country" must be a string'],
    [bo, { event: "typo" }, "never mentions"],
    [bo, { dryrun: true }, "dryrun"],
  ])
    await expect(guard.check(input, options)).rejects.toEqual(named("ValidationError", message));
  await expect(patientGuard(client, "absent").check(ADA)).rejects.toMatchObject({ code: "WEIR_RULE_MISSING" });
  expect(await keysOn(cluster.nodes)).toEqual(before);
  expect((await guard.check({ ...ADA, user: "\ud800" })).action).toBe("allow");
}, 60_000);

test("an edit reaches the guard, and loses no count on the way", async () => {
  const client = await (await startCluster()).connect();
  const edition = (action, extra) => ({
    ...LOGIN,
    subjects: {
      ip: LOGIN.subjects.ip,
      user: { by: "user", track: { tries: { count: true, within: "1h" }, ...extra } },
    },
    rules: [],
    default: action,
  });
  await putOn(client, "login", edition("old"));
  const [quick, slow] = ["50ms", "1h"].map((refresh) => patientGuard(client, "login", { refresh }));
  let events = 0;
  const both = async () => {
    events += 2;
    return (await Promise.all([quick.check(ADA), slow.check(ADA)])).map(({ action }) => action);
  };
  await both();
  await putOn(client, "login", edition("new", { added: { count: true, within: "1h" } }), false);
  await until(both).toEqual(["new", "old"]);
  await both();
  expect(await patientGuard(client, "login").show("user", "ada")).toEqual({ tries: events, added: 2 });
}, 60_000);

test("secrets and confidential text cross the wire only sealed, with the rights that the manual names", async () => {
  const cluster = await startCluster();
  const { client, calls } = await watchedClient(cluster);
  const rights =
    "+redisrule.get +redisrule.layout +redisrule.keys +redisrule.reserve +redisrule.resolve +redisrule.settle";
  const userWith = async (username, more) => {
    const rules = `on >secret +cluster|slots ${rights} %R~plain ~plain:* %R~sealed ~sealed:*${more}`;
    for (const node of cluster.nodes) await node.run(`ACL SETUSER ${username} ${rules}`);
    return cluster.connect({ defaults: { username, password: "secret" } });
  };
  const [app, reader] = [await userWith("app", ""), await userWith("reader", " +crypto.get")];
  for (const name of ["plain", "sealed"]) {
    await putOn(client, name, { ...LOGIN, log: {} }, name === "sealed");
    await client.sendCommand("{user:ada}", false, ["CRYPTO.SET", `${name}:{user:ada}:tier`, "platinum"]);
    calls.length = 0;
    const guard = patientGuard(client, name);
    for (const options of [{}, { id: "x" }, { event: "success" }]) await guard.check(ADA, options);
    const words = calls
      .flatMap(({ args, reply }) => [args, reply])
      .flat(3)
      .map(String);
    const wire = words.map((word) => word + Buffer.from(word.replace(/^log:/, ""), "base64").toString("latin1")).join();
    expect(wire).not.toContain("platinum");
    for (const text of ["stuffing", "tries", "15min"]) expect(wire.includes(text), text).toBe(name === "plain");
  }
  const unusual = { ...ADA, ip: "::1.2.3.4" };
  expect((await patientGuard(app, "sealed").check(unusual, { id: "y" })).action).toBe("allow");
  await expect(patientGuard(app, "plain").check(unusual)).rejects.toMatchObject({ code: "WEIR_DENIED" });
  expect((await patientGuard(reader, "plain").check(unusual)).action).toBe("allow");
}, 60_000);
