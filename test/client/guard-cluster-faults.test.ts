// The guard on a cluster whose slots move, whose nodes fail, and whose replies are lost.

import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { rule } from "../support/policies.js";
import { until } from "../support/redis.js";
import { ADA, everyClient, patientGuard, putOn, watchedClient } from "../support/sharded-guard.js";

const counted = { count: true, within: "1h" };
/** The user is the home, unless there is an id. The secret is never set, so a moving slot turns its calls away. */
const POLICY = {
  policy: 1,
  input: { user: "string", ip: "ip", country: "string" },
  subjects: {
    user: { by: "user", track: { seen: counted }, secrets: { tier: "string?" } },
    ip: { by: "ip", track: { seen: counted, allowed: { ...counted, keep: ["allow"] } } },
  },
  rules: [rule("abroad", "input.country != 'NO'", "deny")],
  default: "allow",
};

const lost = () => Promise.reject(new Error("Socket closed unexpectedly"));
const never = () => new Promise(() => {});

async function countsOf(client, name, { user, ip } = ADA) {
  const desk = patientGuard(client, name);
  const { seen, allowed } = await desk.show("ip", ip);
  return { user: (await desk.show("user", user)).seen, ip: seen, allowed };
}

test("a failure in any round leaves counts right or too high, and a retry with an id counts once", async () => {
  const cluster = await startCluster();
  const [admin, watch] = [await cluster.connect(), await watchedClient(cluster)];
  let policies = 0;
  let verdict = Promise.resolve();
  /** One event, with `fault` in place of each `command`. */
  const suffering = async (command, fault, input, options) => {
    const name = `p${policies++}`;
    await putOn(admin, name, POLICY);
    const guard = patientGuard(watch.client, name, { deadline: 700 });
    const checked = async () => {
      watch.intercept = undefined;
      return guard.check(input, options);
    };
    await until(async () => (await guard.check(input, { dryRun: true })).unavailable).toBe(false);
    watch.intercept = (each, send, args) => (each === command ? fault(send, args) : send());
    verdict = guard.check(input, options);
    const { action } = await verdict;
    watch.intercept = undefined;
    return { action, again: checked, counts: () => countsOf(admin, name) };
  };
  const abroad = { ...ADA, country: "FR" };
  const turnedAway = () => Promise.reject(new Error("CLUSTERDOWN The cluster is down"));
  // A busy process takes longer than the deadline to count it out, so the reply is held until the guard has given up.
  const late = (send) => send().then((reply) => verdict.then(() => reply));
  for (const [command, fault, action, counts] of [
    ["RESERVE", (send) => send().then(lost), "unavailable", { user: 0, ip: 0, allowed: 0 }],
    ["RESERVE", late, "unavailable", { user: 0, ip: 0, allowed: 0 }],
    ["RESOLVE", turnedAway, "unavailable", { user: 0, ip: 0, allowed: 0 }],
    ["RESOLVE", lost, "unavailable", { user: 0, ip: 1, allowed: 1 }],
    ["RESOLVE", late, "unavailable", { user: 1, ip: 1, allowed: 0 }],
    ["SETTLE", lost, "deny", { user: 1, ip: 1, allowed: 1 }],
    ["SETTLE", never, "deny", { user: 1, ip: 1, allowed: 1 }],
  ]) {
    const event = await suffering(command, fault, abroad, {});
    expect(event.action, `${command} ${fault}`).toBe(action);
    await until(event.counts).toEqual(counts);
  }
  for (const [command, fault] of [
    ["RESERVE", (send) => send().then(lost)],
    ["RESOLVE", lost],
    ["RESOLVE", (send) => send().then(lost)],
    ["SETTLE", lost],
  ]) {
    const event = await suffering(command, fault, abroad, { id: "x" });
    expect((await event.again()).action).toBe("deny");
    await until(event.counts).toEqual({ user: 1, ip: 1, allowed: 0 });
  }
}, 120_000);

test("the other shards go on deciding while the policy's own hangs", async () => {
  const cluster = await startCluster({ config: { "cluster-node-timeout": 60_000 } });
  const client = await cluster.connect();
  const shardOf = async (key) => (await cluster.locate(key)).index;
  const [away, ...others] = await Promise.all(["b", "user:ada", `ip:${ADA.ip}`].map(shardOf));
  expect(others).not.toContain(away);
  await putOn(client, "b", POLICY);
  const guard = patientGuard(client, "b", { refresh: "20ms", deadline: 500 });
  const action = async () => (await guard.check(ADA)).action;
  await until(action).toBe("allow");
  cluster.primaries[away].process.child.kill("SIGSTOP");
  await sleep(30);
  await until(action).toBe("allow");
  for (let i = 0; i < 3; i++) expect(await action()).toBe("allow");
}, 60_000);

test("no event is lost or counted twice through a reshard and a failover", async () => {
  const cluster = await startCluster({ withReplicas: true });
  const admin = await cluster.connect();
  await putOn(admin, "p", POLICY, true);
  const guards = (await everyClient(cluster)).map(([, client]) => patientGuard(client, "p"));
  const done = Array(8).fill(0);
  let isRunning = true;
  const traffic = Promise.all(
    done.map(async (_, i) => {
      for (; isRunning; done[i]++) {
        expect((await guards[i >> 1].check(ADA, i % 2 ? { id: `${i} ${done[i]}` } : {})).action).toBe("allow");
        await sleep(2);
      }
    }),
  );
  const someEvents = () => {
    const before = [...done];
    return Promise.race([traffic, until(() => done.every((count, i) => count > before[i] + 1)).toBe(true)]);
  };
  const errors = async () => (await Promise.all(cluster.primaries.map((node) => node.run("INFO errorstats")))).join();

  await someEvents();
  await cluster.moveSlot(`ip:${ADA.ip}`, someEvents);
  await cluster.moveSlot("user:ada", () => until(errors).toContain("TRYAGAIN"));
  expect(await errors()).toContain("errorstat_ASK");
  await someEvents();
  const heir = cluster.replicas[((await cluster.locate("user:ada")).index + 1) % 3];
  await heir.run("CLUSTER FAILOVER");
  await until(async () => (await heir.info("replication")).role).toBe("master");
  await someEvents();
  isRunning = false;
  await traffic;
  const total = done.reduce((sum, count) => sum + count);
  expect(await countsOf(admin, "p")).toEqual({ user: total, ip: total, allowed: total });
}, 120_000);
