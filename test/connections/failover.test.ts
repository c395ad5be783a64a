// Clients with their default settings, through real crashes. A stopped process stands for a machine that is lost.

import { once } from "node:events";
import { createServer } from "node:net";
import * as ioSix from "ioredis";
import * as ioFive from "ioredis5";
import * as six from "redis";
import * as five from "redis5";
import { expect, onTestFinished, test } from "vitest";
import { createCache } from "../../client/cache/index.js";
import { Link } from "../../client/connections/link.js";
import { createExpressStore } from "../../client/frameworks/express-rate-limit.js";
import { createSecrets, generateKey } from "../../client/secrets/index.js";
import { exec } from "../support/cli.js";
import { named } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { limiterOn } from "../support/guards.js";
import { startRedis, testPort, until } from "../support/redis.js";
import { GROUP, startSentinel } from "../support/sentinel.js";
import { connected, ready } from "./kinds.js";

const addressOf = ({ port }) => ({ host: "127.0.0.1", port });
const eachOf = (libraries, connect) => Object.entries(libraries).map(([name, library]) => [name, connect(library)]);
const NODE_REDIS = { "node-redis 5": five, "node-redis 6": six };
const IOREDIS = { "ioredis 5": ioFive, "ioredis 6": ioSix };

const CLUSTER_CLIENTS = [
  ...eachOf(
    NODE_REDIS,
    (library) => (nodes) => connected(library.createCluster({ rootNodes: nodes.map(({ url }) => ({ url })) })),
  ),
  ...eachOf(IOREDIS, (library) => (nodes) => ready(new library.Cluster(nodes.map(addressOf)))),
];
const IO_SENTINEL_CLIENTS = eachOf(
  IOREDIS,
  (library) => (sentinels) => ready(new library.Redis({ name: GROUP, sentinels: sentinels.map(addressOf) })),
);
const SENTINEL_CLIENTS = [
  ...eachOf(
    NODE_REDIS,
    (library) =>
      ([first]) =>
        connected(library.createSentinel({ name: GROUP, sentinelRootNodes: [addressOf(first)] })),
  ),
  ...IO_SENTINEL_CLIENTS,
];

const stop = (node) => node.process.child.kill("SIGSTOP");
const CRASHES = { killed: (node) => node.halt("SIGKILL"), stopped: stop };
const bucket = { capacity: 10, interval: "1d" };
const succeeds = (call) =>
  call.then(
    () => true,
    () => false,
  );

/** Each begins its keys with `prefix`, and gives what to check after the crash. It has a client to itself. */
const USERS = {
  async "a limiter"(client, prefix) {
    const [patient, hasty] = ["10s", 200].map((deadline) => limiterOn(client, { prefix, ...bucket, deadline }));
    await patient.take("ada");
    return async () => {
      expect((await hasty.take("ada")).status).toBe("unavailable");
      await until(() => hasty.peek("ada"), 40_000).toMatchObject({ status: "allowed" });
      expect(await patient.take("ada")).toMatchObject({ status: "allowed", remaining: 8 });
    };
  },
  async "a framework's store"(client, prefix) {
    const store = createExpressStore({ client, prefix, deadline: 200 });
    await until(() => succeeds(store.get("ada"))).toBe(true);
    return () => until(() => succeeds(store.get("ada")), 40_000).toBe(true);
  },
  async "a project's secrets"(client, _prefix, tag) {
    const secrets = createSecrets({ client, project: tag, environment: "test", keys: generateKey(), deadline: 200 });
    await until(() => succeeds(secrets.list())).toBe(true);
    return () => until(() => succeeds(secrets.list()), 40_000).toBe(true);
  },
  async "a cache"(client, prefix, tag) {
    const cache = createCache({ client, name: prefix.replace(/[{}]/g, ""), local: false, deadline: 200 });
    await until(() => succeeds(cache.set(tag, "kept"))).toBe(true);
    return () => until(() => cache.get(tag), 40_000).toBe("kept");
  },
};

/** Every user of every client must come back by itself. The keys that have `tag` are on the primary. */
async function expectRecovery({ clients, servers, primary, replica, crash, tag }) {
  const checks = [];
  for (const [kind, connect] of clients)
    for (const [user, begin] of Object.entries(USERS))
      checks.push([`${user} on ${kind}`, await begin(await connect(servers), `{::${tag}}${checks.length}:`, tag)]);
  await primary.caughtUp(replica);
  await CRASHES[crash](primary);
  const outcomes = await Promise.allSettled(checks.map(([, check]) => check()));
  const failures = outcomes.flatMap(({ reason }, i) => (reason ? [`${checks[i][0]}: ${reason.message}`] : []));
  expect.soft(failures, `after the primary was ${crash}`).toEqual([]);
}

async function expectAnswers(clients) {
  const peek = (client) => limiterOn(client, { deadline: 200 }).peek("ada");
  await Promise.all(clients.map((client) => until(() => peek(client), 40_000).toMatchObject({ status: "allowed" })));
}

/** A name that belongs to this primary, both in the hash tag of a cache's key and in that of a project's secrets. */
async function tagOn(cluster, index) {
  const isOn = async (key) => (await cluster.locate(key)).index === index;
  for (let n = 0; ; n++) if ((await isOn(`{::t${n}}`)) && (await isOn(`{t${n}:test}`))) return `t${n}`;
}

/** It accepts connections and never answers, as a Sentinel does that hangs with the primary. */
async function silentServer() {
  const server = createServer((socket) => socket.on("error", () => {}).resume());
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address();
}

test("every cluster client leaves a primary that is killed, and one that is stopped", {
  timeout: 150_000,
}, async () => {
  // With full coverage, other nodes would reply CLUSTERDOWN, which makes some clients look by themselves.
  const cluster = await startCluster({ withReplicas: true, config: { "cluster-require-full-coverage": "no" } });
  const tags = [await tagOn(cluster, 1), await tagOn(cluster, 2)];
  for (const [i, crash] of Object.keys(CRASHES).entries()) {
    const [primary, replica] = [cluster.primaries[i + 1], cluster.replicas[i + 1]];
    await expectRecovery({ clients: CLUSTER_CLIENTS, servers: [primary], primary, replica, crash, tag: tags[i] });
  }
});

test("node-redis finds the new primary of a cluster's only shard if it uses replicas", async () => {
  const start = async () => startRedis({ config: { "cluster-enabled": "yes", "cluster-port": await testPort() } });
  const [primary, replica] = [await start(), await start()];
  const id = await primary.run("CLUSTER MYID");
  await primary.run("CLUSTER ADDSLOTSRANGE 0 16383");
  await replica.call("CLUSTER", "MEET", "127.0.0.1", primary.port, primary.options.config["cluster-port"]);
  await until(() => replica.call("CLUSTER", "REPLICATE", id)).toBe("OK");
  await primary.caughtUp(replica);
  // A replica is listed only once it has been sent something.
  await until(() => primary.run("SET k 1")).toBe("OK");
  await until(async () => (await primary.run("CLUSTER SLOTS"))[0]).toHaveLength(4);
  const options = { rootNodes: [{ url: primary.url }], useReplicas: true };
  const clients = await Promise.all([five, six].map((library) => connected(library.createCluster(options))));
  stop(primary);
  await replica.run("CLUSTER FAILOVER TAKEOVER");
  await expectAnswers(clients);
});

test.each(Object.keys(CRASHES))("every Sentinel client leaves a primary that is %s", async (crash) => {
  const sentinel = await startSentinel({ withReplica: true });
  const servers = crash === "stopped" ? [sentinel, await silentServer()] : [sentinel];
  await expectRecovery({ ...sentinel, clients: SENTINEL_CLIENTS, servers, crash, tag: "t" });
});

test("a write that waits on a stopped primary fails when ioredis leaves it, and is not sent to the new one", async () => {
  const sentinel = await startSentinel({ withReplica: true });
  const clients = await Promise.all(IO_SENTINEL_CLIENTS.map(([, connect]) => connect([sentinel])));
  stop(sentinel.primary);
  const writes = clients.map((client) => new Link(client).call("INCR", "n").catch((error) => error));
  await expectAnswers(clients);
  expect(await Promise.all(writes)).toEqual(clients.map(() => named("UnavailableError")));
  expect(await (await sentinel.replica.connect()).run("GET n")).toBe(null);
});

/** Stalls a primary that has no replica while limiters miss their deadlines, and checks what the clients did meanwhile. */
async function expectPatience({ clients, primary, key, looks, looksPerSecond }) {
  const connections = async () => (await primary.run("CLIENT LIST")).match(/^id=\d+(?=.* cmd=(incr|dc\.info) )/gm);
  for (const client of clients) await client.incr(key);
  const [before, looksBefore, started] = [await connections(), await looks(), performance.now()];
  expect(before).toHaveLength(clients.length);
  stop(primary);
  const own = clients.map((client) => client.incr(key));
  // Each call has a link of its own, and the links of one client must share its pause.
  const miss = (client) => limiterOn(client, { prefix: key, deadline: 20 }).peek("ada");
  while (performance.now() - started < 3500) await Promise.all(clients.map(miss));
  primary.process.child.kill("SIGCONT");
  await Promise.all(own);
  await until(async () => (await looks()) - looksBefore).toBeGreaterThanOrEqual(clients.length);
  const seconds = Math.ceil((performance.now() - started) / 1000);
  expect((await looks()) - looksBefore).toBeLessThanOrEqual(looksPerSecond * seconds);
  expect(await primary.number(`GET ${key}`)).toBe(2 * clients.length);
  expect(await connections()).toEqual(before);
}

test("a cluster client keeps its connection to a primary that is only slow, and looks once a second", async () => {
  const cluster = await startCluster({ config: { "cluster-node-timeout": 60_000 } });
  const clients = await Promise.all(CLUSTER_CLIENTS.map(([, connect]) => connect(cluster.nodes)));
  const asked = async () => (await cluster.nodes[0].run("INFO commandstats")).match(/cluster\|slots:calls=(\d+)/)?.[1];
  const looks = async () => Number((await asked()) ?? 0);
  const key = `{::${await tagOn(cluster, 1)}}`;
  await expectPatience({ clients, primary: cluster.nodes[1], key, looks, looksPerSecond: clients.length });
});

test("ioredis keeps its connection to a slow primary though one Sentinel names another, and looks once a second", async () => {
  const [sentinel, stray] = [await startSentinel(), await startSentinel()];
  const clients = await Promise.all(IO_SENTINEL_CLIENTS.map(([, connect]) => connect([sentinel, stray])));
  const looks = async () => Number((await stray.sentinel.info("stats")).total_connections_received);
  await expectPatience({ clients, primary: sentinel.primary, key: "n", looks, looksPerSecond: clients.length });
});

test.each(["ioredis5", "ioredis"])(
  "a look at a silent Sentinel does not keep the process alive: %s",
  async (library) => {
    const sentinels = [await startSentinel(), await silentServer()].map(addressOf);
    // Unreferenced timers fire only while something else holds the process, so none may fire once the client has ended.
    const program = `
    import { once } from "node:events";
    import { Redis } from "${library}";
    import { Link } from "./dist/connections/link.js";
    import { PATIENCE } from "./dist/connections/failover.js";
    const client = new Redis({ name: "${GROUP}", sentinels: ${JSON.stringify(sentinels)} });
    await once(client, "ready");
    new Link(client).lookAgain();
    await client.quit();
    setTimeout(() => console.log("held"), PATIENCE / 2).unref();`;
    const result = await exec(process.execPath, ["--input-type=module", "-e", program], { timeout: 30_000 });
    expect(result).toMatchObject({ code: 0, stdout: "", stderr: "" });
  },
);
