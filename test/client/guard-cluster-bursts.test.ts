// A cluster under bursts and edits, and when its third round is refused. A cluster takes seconds to form, so each test has parts.

import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { policyText } from "../../client/core/policy-text.js";
import { startCluster } from "../support/cluster.js";
import { LOGIN, rule } from "../support/policies.js";
import { many } from "../support/policy-calls.js";
import { until } from "../support/redis.js";
import { ADA, everyClient, patientGuard, putOn, watchedClient } from "../support/sharded-guard.js";

const example = (name) => JSON.parse(policyText(readFileSync(`examples/policies/${name}.yaml`, "utf8")));
const countOf = (verdicts, wanted) => verdicts.filter(({ action }) => action === wanted).length;
const atOnce = (count, send) => Promise.all(many(count, send));
/** The second subject is not the home. */
const twoSubjects = (track, rules) => ({
  policy: 1,
  input: { key: "string", team: "string", amount: "number?" },
  subjects: {
    key: { by: "key", track: { n: { count: true, each: "day", keep: ["allow"] } } },
    team: { by: "team", track },
  },
  rules,
  default: "allow",
});

function reportedErrors() {
  const reported = [];
  const note = ({ code, lost }) => reported.push([code, lost]);
  subscribe("weir:guard:error", note);
  onTestFinished(() => unsubscribe("weir:guard:error", note));
  return () => reported.splice(0);
}

test("once a burst has returned, each feature holds what keep and undo_on call for", async () => {
  const cluster = await startCluster();
  for (const node of cluster.nodes) await node.clock(0);
  const clients = (await everyClient(cluster)).map(([, client]) => client);
  const guardsOf = async (name, policy) => {
    await putOn(clients[2], name, policy);
    const guards = clients.map((client) => patientGuard(client, name));
    return Object.assign((i) => guards[i % guards.length], guards[0]);
  };

  const payment = await guardsOf("payment", example("payment"));
  const pay = (amount) => ({ customer: "c", card: "k", ip: "203.0.113.7", amount });
  expect(countOf(await atOnce(300, (i) => payment(i).check(pay(6000), { id: `${i}` })), "deny")).toBe(300);
  expect([await payment.show("customer", "c"), (await payment.check(pay(1))).action]).toEqual([{ spent: 0 }, "allow"]);

  const api = await guardsOf("api", example("api"));
  expect(countOf(await atOnce(1500, (i) => api(i).check({ account: "a" }, { id: `${i}` })), "allow")).toBe(20);
  expect(await api.show("account", "a")).toEqual({ burst: 20, used: 20 });

  const used = { count: true, each: "month", keep: ["allow"] };
  const quota = await guardsOf(
    "quota",
    twoSubjects({ used }, [rule("key", "key.n > 5", "deny"), rule("team", "team.used > 300", "deny")]),
  );
  expect(countOf(await atOnce(500, (i) => quota(i).check({ key: "k", team: "t" })), "allow")).toBe(5);
  expect(await quota.show("team", "t")).toEqual({ used: 5 });

  const shared = await guardsOf(
    "shared",
    twoSubjects({ total: { sum: "input.amount", within: "1h", undo_on: "back" } }, []),
  );
  await shared.check({ key: "k", team: "t", amount: 2000 });
  await atOnce(200, (i) => shared(i).check({ key: `k${i}`, team: "t", amount: 10 }, { event: "back" }));
  expect(await shared.show("team", "t")).toEqual({ total: 0 });

  const sent = { since: true, within: "1h", keep: ["allow"] };
  for (const [i, rules] of [
    [rule("soon", 'team.sent != null && team.sent < duration("60s")', "deny")],
    [rule("late", "team.sent == null || team.sent.getSeconds() >= 60", "allow"), rule("soon", true, "deny")],
  ].entries()) {
    const codes = await guardsOf(`codes${i}`, twoSubjects({ sent }, rules));
    expect(countOf(await atOnce(50, (n) => codes(n).check({ key: `k${n}`, team: "t" })), "allow")).toBe(1);
  }
  // An event in flight must not make a team look recently seen, as that would let others past this rule.
  const dormant = await guardsOf("dormant", twoSubjects({ sent }, [rule("new", "team.sent == null", "challenge")]));
  expect(countOf(await atOnce(50, (n) => dormant(n).check({ key: `k${n}`, team: "t" })), "challenge")).toBe(50);
}, 120_000);

test("guards go on deciding, each within its limit, while a policy is edited and made confidential", async () => {
  const cluster = await startCluster();
  const client = await cluster.connect();
  const setClocks = (time) => Promise.all(cluster.nodes.map((node) => node.clock(time)));
  const edition = (horizon) =>
    twoSubjects({ n: { count: true, ...horizon, keep: ["allow"] } }, [rule("r", "team.n > 5", "deny")]);
  await setClocks(0);
  await putOn(client, "p", edition({ within: "1d" }));
  const [old, fresh] = many(2, () => patientGuard(client, "p", { refresh: "1h" }));
  const event = (i) => ({ key: `k${i}`, team: "t" });
  for (let i = 0; i < 5; i++) await old.check(event(i));
  // The old edition's count has been full, and so unchanged, for an hour when the edit comes.
  await setClocks(3_600_000);
  await putOn(client, "p", edition({ each: "month" }));
  const actions = [];
  for (let i = 0; i < 20; i++) actions.push(await [fresh, old][i % 2].check(event(i)));
  expect(countOf(actions, "allow")).toBe(5);

  const rights =
    "+redisrule.get +redisrule.layout +redisrule.keys +redisrule.reserve +redisrule.resolve +redisrule.settle";
  for (const node of cluster.nodes) await node.run(`ACL SETUSER app on >secret +cluster|slots ${rights} %R~q ~q:*`);
  const app = await cluster.connect({ defaults: { username: "app", password: "secret" } });
  const counting = { ...twoSubjects({ n: { count: true, within: "1d" } }, []), log: {} };
  await putOn(client, "q", counting);
  const stale = many(3, () => patientGuard(app, "q", { refresh: "1h" }));
  for (const guard of stale) await guard.check(event(0));
  await putOn(client, "q", counting, true);
  const current = patientGuard(app, "q");
  const verdicts = await atOnce(400, (i) =>
    [...stale, current][i % 4].check(event(i % 7), i % 3 ? {} : { id: `${i}` }),
  );
  expect([countOf(verdicts, "allow"), await patientGuard(client, "q").show("team", "t")]).toEqual([400, { n: 403 }]);
}, 120_000);

test("whatever round 3 cannot record is thrown or reported", async () => {
  const cluster = await startCluster();
  const watch = await watchedClient(cluster);
  const reported = reportedErrors();
  const [user, ip, log] = await Promise.all(
    ["user:ada", `ip:${ADA.ip}`, "g:log"].map(async (key) => cluster.primaries[(await cluster.locate(key)).index]),
  );
  const policy = {
    ...LOGIN,
    subjects: { ...LOGIN.subjects, user: { ...LOGIN.subjects.user, secrets: {} } },
    rules: LOGIN.rules.slice(0, 3),
    log: {},
  };
  policy.subjects.user.track = { tries: { ...LOGIN.subjects.user.track.tries, keep: ["allow"] } };
  await putOn(watch.client, "g", policy);
  const guard = patientGuard(watch.client, "g");
  expect([user, ip]).not.toContain(log);

  await log.run("CONFIG SET maxmemory 1");
  expect([(await guard.check(ADA)).action, reported()]).toEqual(["allow", [["WEIR_LIMIT", "log"]]]);
  await log.run("CONFIG SET maxmemory 0");

  await expect(guard.check({ ...ADA, country: "x".repeat(1 << 20) })).rejects.toThrow(
    "an event that is logged is at most 1 MiB",
  );
  expect([await guard.show("user", "ada"), reported()]).toEqual([
    { tries: 1, locked: false },
    [["WEIR_LIMIT", undefined]],
  ]);

  // A shard that fills up between the rounds still takes the event back.
  watch.intercept = async (command, send) => {
    if (command === "RESOLVE") for (const node of cluster.nodes) await node.run("CONFIG SET maxmemory 1");
    return send();
  };
  await expect(guard.check(ADA, { id: "x" })).rejects.toMatchObject({ code: "WEIR_LIMIT" });
  for (const node of cluster.nodes) await node.run("CONFIG SET maxmemory 0");
  expect([await guard.show("user", "ada"), reported().length]).toEqual([{ tries: 1, locked: false }, 1]);

  watch.intercept = (command, send, args) =>
    command === "SETTLE" && !args.includes("g:log") ? Promise.reject(new Error("Socket closed unexpectedly")) : send();
  expect([(await guard.check(ADA)).action, reported()]).toEqual(["allow", [["WEIR_UNAVAILABLE", "subject"]]]);

  for (const node of cluster.nodes) await node.run("ACL SETUSER app on >secret +@all -redisrule.settle ~*");
  const limited = patientGuard(await cluster.connect({ defaults: { username: "app", password: "secret" } }), "g");
  await expect(limited.check(ADA, { id: "y" })).rejects.toMatchObject({ code: "WEIR_DENIED" });
}, 120_000);

test("when a hot subject's shard hangs, every waiting event gets the action for an outage", async () => {
  const cluster = await startCluster({ config: { "cluster-node-timeout": 60_000 } });
  const client = await cluster.connect();
  await putOn(client, "b", twoSubjects({ n: { count: true, within: "1h" } }, []));
  const guard = patientGuard(client, "b", { deadline: 1000, refresh: "1h" });
  const send = (i) => guard.check({ key: `k${i}`, team: "t" });
  await until(async () => (await send(0)).action).toBe("allow");
  const { child } = cluster.primaries[(await cluster.locate("team:t")).index].process;
  child.kill("SIGSTOP");
  const verdicts = await atOnce(1000, send).finally(() => child.kill("SIGCONT"));
  expect(countOf(verdicts, "unavailable")).toBe(1000);
  await until(() => guard.show("team", "t").catch(() => {})).toEqual({ n: 1 });
}, 120_000);

test("a shard that hangs is an outage while the others are busy, and before the policy has been fetched", async () => {
  const cluster = await startCluster({ config: { "cluster-node-timeout": 60_000 } });
  const clients = (await everyClient(cluster)).map(([, client]) => client);
  const shardOf = async (key) => (await cluster.locate(key)).index;
  const event = { key: "k", team: "u" };
  const away = await shardOf("key:k");
  expect([await shardOf("team:u"), await shardOf("c")].map((index) => index === away)).toEqual([false, true]);
  await putOn(clients[2], "c", twoSubjects({ n: { count: true, within: "1h" } }, []));
  const guardsOf = () => clients.map((client) => patientGuard(client, "c", { deadline: 500, refresh: "1h" }));
  const warm = guardsOf();
  for (const guard of warm) await until(async () => (await guard.check(event)).action).toBe("allow");

  const { child } = cluster.primaries[away].process;
  child.kill("SIGSTOP");
  let isBusy = true;
  const traffic = clients.map(async (client) => {
    while (isBusy) await client.get("{team:u}");
  });
  // With an id, both subjects are reserved at once, and only the second shard answers.
  const calls = [...warm, ...guardsOf()].map((guard, i) => guard.check(event, { id: `${i}` }).catch((error) => error));
  const verdicts = await Promise.all(calls);
  isBusy = false;
  child.kill("SIGCONT");
  await Promise.all(traffic);
  expect(verdicts.map(({ action, code }) => action ?? code)).toEqual(many(8, () => "unavailable"));
}, 120_000);

test("a plain copy that only a sealed log refuses loses that entry, reports it, and is replaced", async () => {
  const cluster = await startCluster();
  const admin = await cluster.connect();
  for (const node of cluster.nodes) await node.run("ACL SETUSER app on >secret +@all -redisrule.getconfi ~*");
  const app = await cluster.connect({ defaults: { username: "app", password: "secret" } });
  const logging = { ...twoSubjects({ n: { count: true, within: "1d" } }, []), log: {} };
  const actionOf = async (guard, id) => (await guard.check({ key: id, team: id })).action;
  await putOn(admin, "q", logging);
  const stale = patientGuard(app, "q", { refresh: "1h" });
  await actionOf(stale, "a");
  await putOn(admin, "q", logging, true);
  await actionOf(patientGuard(app, "q"), "b");
  const reported = reportedErrors();
  expect([await actionOf(stale, "c"), await admin.xLen("q:log"), reported()]).toEqual([
    "allow",
    2,
    [["WEIR_DENIED", "log"]],
  ]);
  expect([await actionOf(stale, "d"), await admin.xLen("q:log"), reported()]).toEqual(["allow", 3, []]);
}, 60_000);
