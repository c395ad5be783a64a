// The guard names its policy by a digest, and sends the text only to a shard that lacks it. A cluster takes seconds to form, so
// each test has several parts.

import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import { Cluster } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { ioClient } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { rule } from "../support/policies.js";
import { many } from "../support/policy-calls.js";
import { KEY, OTHER_KEY, until } from "../support/redis.js";
import { patientGuard, putOn, watchedClient } from "../support/sharded-guard.js";

const ROLE = /^ACL SETUSER app on >password (.*) %R~login ~login:\*$/m.exec(readFileSync("docs/cluster.md", "utf8"))[1];
const ADA = { user: "ada", ip: "203.0.113.7" };
const counted = { count: true, within: "1h" };
let editions = 0;

/** Returns a policy that no shard has met. The user is the home, unless there is an id. */
const policyOf = ({ addresses = 0, ...rest } = {}) => ({
  policy: 1,
  description: `edition ${editions++}`,
  input: { user: "string", ip: "ip" },
  constants: { blocked: many(addresses + 1, (i) => `10.${i >> 8}.${i & 255}.1`) },
  subjects: {
    user: { by: "user", track: { seen: counted } },
    ip: { by: "ip", track: { allowed: { ...counted, keep: ["allow"] } } },
  },
  rules: [rule("blocked", "string(input.ip) in blocked || input.user == 'mallory'", "deny")],
  default: "allow",
  ...rest,
});

/** Returns a client of each library, with only the manual's rights and those to find the slots. */
async function clientsWithTheRole(cluster) {
  for (const node of cluster.nodes)
    await node.run(`ACL SETUSER app on >secret ${ROLE} +cluster|slots +cluster|info +info %R~login* ~login*:*`);
  const user = { username: "app", password: "secret" };
  return [
    await cluster.connect({ defaults: user }),
    ioClient(new Cluster([{ host: "127.0.0.1", port: cluster.nodes[0].port }], { redisOptions: user })),
  ];
}

/** Returns the bytes that the primaries get while `work` runs, with those of this measurement. */
async function bytesOf({ primaries }, work) {
  const read = async () => {
    const stats = await Promise.all(primaries.map((node) => node.info("stats")));
    return stats.reduce((sum, { total_net_input_bytes }) => sum + Number(total_net_input_bytes), 0);
  };
  const before = await read();
  await work();
  return (await read()) - before;
}

const countsOf = async (guard, { user, ip } = ADA) => ({
  ...(await guard.show("user", user)),
  ...(await guard.show("ip", ip)),
});

test("a burst sends a long policy once to each shard, and an event then sends under 1,500 bytes", async () => {
  expect(ROLE).toBe(
    "+redisrule.get +redisrule.layout +redisrule.keys +redisrule.reserve +redisrule.resolve +redisrule.settle",
  );
  const cluster = await startCluster();
  const admin = await cluster.connect();
  for (const [n, client] of (await clientsWithTheRole(cluster)).entries())
    for (const confidential of [false, true]) {
      const name = `login${n}${confidential}`;
      await putOn(admin, name, policyOf({ addresses: 10_000 }), confidential);
      const { length } = await admin.sendCommand(name, false, ["REDISRULE.GET", name]);
      expect(length).toBeGreaterThan(100_000);
      const guard = patientGuard(client, name, { refresh: "1h" });
      const send = async (i) =>
        expect((await guard.check({ user: `u${i}`, ip: `192.0.${i >> 8}.${i & 255}` })).action).toBe("allow");

      // The text goes with LAYOUT, and to three shards. A first call to a cold shard is sent twice.
      expect(await bytesOf(cluster, () => Promise.all(many(1000, send))), name).toBeLessThan(4 * length + 1000 * 2000);
      expect(await bytesOf(cluster, () => send(1000)), name).toBeLessThan(1500);
      expect((await guard.check({ user: "ada", ip: "10.39.15.1" })).rule).toBe("blocked");

      const refreshing = patientGuard(client, name, { refresh: 1 });
      await refreshing.check(ADA);
      const withRefreshes = await bytesOf(cluster, async () => {
        for (let i = 0; i < 10; i++) await refreshing.check(ADA);
      });
      expect(withRefreshes, name).toBeLessThan(10 * 1500);
    }
}, 240_000);

test("each call of a burst on cold shards is counted once, and only one for each shard carries the text", async () => {
  const cluster = await startCluster();
  const { client, calls } = await watchedClient(cluster);
  await putOn(client, "login", policyOf());
  const guard = patientGuard(client, "login");
  // Only the module can make the keys of such an address.
  await Promise.all(many(1000, (i) => guard.check({ user: `u${i % 100}`, ip: i % 10 ? ADA.ip : "::1.2.3.4" })));
  expect(calls.filter(({ args }) => args.includes("POLICY"))).toHaveLength(3);
  expect(await countsOf(guard, { ...ADA, user: "u1" })).toEqual({ seen: 10, allowed: 900 });

  // With no subject, an event has no key to choose its shard by.
  await putOn(client, "list", policyOf({ subjects: {} }));
  const keyless = patientGuard(client, "list");
  calls.length = 0;
  await Promise.all(many(1000, () => keyless.check(ADA)));
  expect(calls.filter(({ args }) => args.includes("POLICY"))).toHaveLength(3);
});

test("no event is lost or counted twice when shards forget the policy in a key reload, a failover or a restart", async () => {
  const cluster = await startCluster({ withReplicas: true, config: { appendonly: "yes" } });
  const admin = await cluster.connect();
  const names = ["login", "login-sealed"];
  for (const name of names) await putOn(admin, name, policyOf({ log: {} }), name !== "login");
  const guards = (await clientsWithTheRole(cluster)).flatMap((client) =>
    names.map((name) => patientGuard(client, name, { refresh: "1h" })),
  );
  let events = 0;
  const sendEach = async () => {
    events += 2;
    for (const guard of guards)
      expect((await guard.check(ADA, { id: `${events} ${guards.indexOf(guard)}` })).action).toBe("allow");
  };
  const refusalsOn = async (node) => (await node.info("errorstats")).errorstat_NOPOLICY;
  await sendEach();

  for (const keys of [
    [KEY, OTHER_KEY],
    [OTHER_KEY, KEY],
  ]) {
    for (const node of cluster.nodes) {
      node.writeKeys(...keys);
      await node.run("CRYPTO.KEYRING RELOAD");
    }
    await sendEach();
  }

  const { index } = await cluster.locate(`ip:${ADA.ip}`);
  const heir = cluster.replicas[index];
  await heir.run("CLUSTER FAILOVER");
  await until(async () => (await heir.info("replication")).role).toBe("master");
  await sendEach();
  expect(await refusalsOn(heir)).toBe("count=2");

  await cluster.primaries[index].run("CONFIG SET cluster-replica-no-failover yes");
  await heir.restart();
  await clientsWithTheRole(cluster);
  for (const node of cluster.nodes) await until(() => node.run("CLUSTER INFO")).toContain("cluster_state:ok");
  // A dry run finds out whether a client has reconnected, and is the call that meets the empty cache.
  for (const guard of guards)
    await until(() => guard.check(ADA, { dryRun: true }).catch((error) => error)).toMatchObject({ action: "allow" });
  await sendEach();
  expect(await refusalsOn(heir)).toBe("count=2");

  const reader = await cluster.connect();
  for (const name of names) {
    expect(await countsOf(patientGuard(reader, name))).toEqual({ seen: events, allowed: events });
    expect(await reader.xLen(`${name}:log`)).toBe(events);
  }
}, 240_000);

test("every round, and a take-back, survives a shard that never keeps the policy", async () => {
  const cluster = await startCluster();
  const watch = await watchedClient(cluster);
  const unknown = `sha256:${"0".repeat(64)}`;
  for (const confidential of [false, true]) {
    const name = `p${confidential}`;
    await putOn(watch.client, name, policyOf({ log: {} }), confidential);
    const guard = patientGuard(watch.client, name);
    const forgetting = (_, send, args) => {
      if (String(args[2]).startsWith("sha256:") && !args.includes("POLICY")) args[2] = unknown;
      return send();
    };
    watch.intercept = forgetting;
    await Promise.all(many(20, (i) => guard.check({ ...ADA, user: i % 2 ? "ada" : "mallory" })));
    expect([await countsOf(guard), await watch.client.xLen(`${name}:log`)]).toEqual([{ seen: 10, allowed: 10 }, 20]);

    watch.intercept = (command, send, args) =>
      command === "RESOLVE"
        ? Promise.reject(new Error("CLUSTERDOWN The cluster is down"))
        : forgetting(command, send, args);
    expect((await guard.check(ADA)).unavailable).toBe(true);
    expect(await countsOf(guard)).toEqual({ seen: 10, allowed: 10 });
  }
});

test("a shard that does not know digests gets the text, until a refresh finds it upgraded", async () => {
  const cluster = await startCluster();
  const watch = await watchedClient(cluster);
  const losses = [];
  const note = (message) => losses.push(message);
  subscribe("weir:guard:error", note);
  onTestFinished(() => unsubscribe("weir:guard:error", note));
  const shardOf = async (key) => (await cluster.locate(key)).index;
  const shards = await Promise.all(["user:ada", `ip:${ADA.ip}`, "g:log"].map(shardOf));
  const usesDigest = ({ args }) => String(args[2]).startsWith("sha256:");
  expect(shards.slice(0, 2)).not.toContain(shards[2]);

  let events = 0;
  for (const confidential of [false, true])
    for (const earlier of new Set(shards)) {
      await putOn(watch.client, "g", policyOf({ log: {} }), confidential);
      // The first release takes a digest for the text of a policy, as today's does when the last digit is missing.
      watch.intercept = async (_, send, args, route) => {
        if (usesDigest({ args }) && (await shardOf(route)) === earlier) args[2] = args[2].slice(0, -1);
        return send();
      };
      const [steady, refreshing] = ["1h", 1].map((refresh) => patientGuard(watch.client, "g", { refresh }));
      for (const guard of [steady, refreshing])
        await Promise.all(many(5, (i) => guard.check(ADA, i % 2 ? {} : { id: `${events++}` })));
      events += 4;

      watch.intercept = undefined;
      const sendsDigests = async (guard) => {
        watch.calls.length = 0;
        await guard.check(ADA, { dryRun: true });
        return watch.calls.some(usesDigest);
      };
      expect(await sendsDigests(steady)).toBe(false);
      await until(() => sendsDigests(refreshing)).toBe(true);
      expect([await countsOf(steady), await watch.client.xLen("g:log"), losses]).toEqual([
        { seen: events, allowed: events },
        events,
        [],
      ]);
    }
});
