// A server that turns a connection away, or a client that drops its own, is no outage. What follows may be one.

import { execFileSync } from "node:child_process";
import { errorMonitor, once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "node:tls";
import { inspect } from "node:util";
import * as ioSix from "ioredis";
import * as ioFive from "ioredis5";
import * as six from "redis";
import * as five from "redis5";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createDecider, createGuard } from "../../client/index.js";
import { ioClient, startProxy } from "../support/clients.js";
import { limiterOn } from "../support/guards.js";
import { rule } from "../support/policies.js";
import { scratch, startRedis, until } from "../support/redis.js";
import { GROUP } from "../support/sentinel.js";
import { TOPOLOGIES } from "./kinds.js";

const host = "127.0.0.1";
const LOCKING = {
  policy: 1,
  input: { id: "string" },
  subjects: { s: { by: "id", marks: { locked: { for: "1h" } } } },
  rules: [rule("locked", "s.locked", "deny")],
  default: "allow",
};
const ADA = { id: "ada" };
const WRONG = { username: "default", password: "not-the-password" };

const block = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
const outcomeOf = (call) =>
  call.then(
    ({ unavailable, action, status }) => (unavailable ? "unavailable" : (action ?? status)),
    (error) => (inspect(error, { depth: 9 }).includes(WRONG.password) ? "a leak" : error.code),
  );

/** Starts to connect, and does not wait, as an application that must start in an outage does. */
function connecting(client) {
  client.on("error", () => {});
  client.connect().catch(() => {});
  onTestFinished(async () => {
    // A client that never connected may throw, or wait for its last attempt.
    (async () => client.destroy())().catch(() => {});
  });
  return client;
}

const nodeRedis = (name, library) => ({
  "one server": { [name]: ({ nodes }, options) => connecting(library.createClient({ url: nodes[0].url, ...options })) },
  "a cluster": {
    [name]: ({ nodes }, defaults) =>
      connecting(library.createCluster({ rootNodes: [{ url: nodes[0].url }], defaults })),
  },
  Sentinel: {
    [name]: ({ port }, nodeClientOptions) =>
      connecting(
        library.createSentinel({
          name: GROUP,
          sentinelRootNodes: [{ host, port }],
          passthroughClientErrorEvents: library === five,
          nodeClientOptions,
        }),
      ),
  },
});
const ioredis = (name, { Redis, Cluster }) => ({
  "one server": { [name]: ({ nodes }, options) => ioClient(new Redis(nodes[0].url, options)) },
  "a cluster": {
    [name]: ({ nodes }, redisOptions) => ioClient(new Cluster([{ host, port: nodes[0].port }], { redisOptions })),
  },
  Sentinel: {
    [name]: ({ port }, options) => ioClient(new Redis({ name: GROUP, sentinels: [{ host, port }], ...options })),
  },
});
const LIBRARIES = [
  nodeRedis("node-redis 5", five),
  nodeRedis("node-redis 6", six),
  ioredis("ioredis 5", ioFive),
  ioredis("ioredis 6", ioSix),
];

/** Makes a guard, a limiter and a decider that fail open. The function that it returns calls each, and gives the distinct outcomes. */
function callsOn(client, deadline = 700) {
  const options = { client, whenUnavailable: "allow", deadline };
  const guard = createGuard({ ...options, policy: "p" });
  const limiter = limiterOn(client, { ...options, capacity: 0 });
  const decider = createDecider({ ...options, rule: "never", inline: true });
  const calls = () => [guard.check(ADA), guard.check(ADA, { id: "x" }), limiter.take("ada"), decider.decide({})];
  return async () => [...new Set(await Promise.all(calls().map(outcomeOf)))];
}
const SERVED = ["deny", "limited", "denied"];

describe.each(Object.keys(TOPOLOGIES))("on %s", (topology) => {
  const kinds = Object.entries(Object.assign({}, ...LIBRARIES.map((library) => library[topology])));
  const isSingle = topology === "one server";
  const pool = (library) => (servers, options) =>
    connecting(library.createClientPool({ url: servers.nodes[0].url, ...options }, { cleanupDelay: 600_000 }));

  async function start() {
    const servers = await TOPOLOGIES[topology].start();
    const client = servers.connect ? await servers.connect() : servers.nodes[0].client;
    const guard = createGuard({ client, policy: "p", definition: LOCKING, whenUnavailable: "deny", deadline: "20s" });
    await guard.put();
    await guard.mark("s", "ada", "locked", "1h");
    const put = ["REDISRULE.PUT", "never", "false", "false", "DIALECT", "cel"];
    await (servers.connect ? client.sendCommand("never", false, put) : client.sendCommand(put));
    const onEach = (command) => Promise.all(servers.nodes.map((node) => node.run(command)));
    const signal = (name) => servers.nodes.map((node) => node.process.child.kill(name));
    return { ...servers, onEach, signal };
  }

  const newClients = (makers, servers, options) =>
    makers.map(([name, make]) => {
      const client = make(servers, options);
      return [name, callsOn(client), client];
    });

  /** Gives each client's outcomes under its name, so that a failure says which it was. */
  const outcomesOf = async (clients) =>
    Object.fromEntries(await Promise.all(clients.map(async ([name, calls]) => [name, await calls()])));
  const all = (clients, outcomes) => Object.fromEntries(clients.map(([name]) => [name, outcomes]));

  async function staysShut(clients, code) {
    // On a loaded machine, a first handshake may itself outlast the deadline.
    await until(() => outcomesOf(clients)).toEqual(all(clients, [code]));
    for (let i = 0; i < 4; i++) expect(await outcomesOf(clients)).toEqual(all(clients, [code]));
  }

  /** A client that has given up connecting never learns of the outage, and goes on throwing `refusal`. */
  async function meetsOutage(servers, clients, refusal) {
    const expected = Object.fromEntries(
      clients.map(([name, , client]) => [name, [client.isOpen === false ? refusal : "unavailable"]]),
    );
    servers.signal("SIGSTOP");
    try {
      await until(() => outcomesOf(clients)).toEqual(expected);
    } finally {
      servers.signal("SIGCONT");
    }
  }

  test("a wrong password is thrown between the attempts too, until the server goes silent", async () => {
    const servers = await start();
    const pools = isSingle ? Object.entries({ "a pool of 5": pool(five), "a pool of 6": pool(six) }) : [];
    await servers.onEach("CONFIG SET requirepass right");
    try {
      const clients = newClients([...kinds, ...pools], servers, WRONG);
      await staysShut(clients, "WEIR_DENIED");
      await meetsOutage(servers, clients, "WEIR_DENIED");
    } finally {
      await servers.onEach("ACL SETUSER default nopass");
    }
  }, 90_000);

  test("a role that lacks what the client itself needs is served or denied, and works once that is granted", async () => {
    const servers = await start();
    const isCluster = topology === "a cluster";
    for (const lacks of ["-cluster|info", "-cluster", "-info -client -ping -role"]) {
      await servers.onEach(`ACL SETUSER app reset on >secret +@all ~* &* ${lacks}`);
      const clients = newClients(kinds, servers, { username: "app", password: "secret" });
      const isDenied = (name) =>
        isCluster && (lacks === "-cluster" || (lacks === "-cluster|info" && name.startsWith("ioredis")));
      const denied = clients.filter(([name]) => isDenied(name));
      await staysShut(denied, "WEIR_DENIED");
      const served = clients.filter(([name]) => !isDenied(name));
      await until(() => outcomesOf(served)).toEqual(all(served, SERVED));
      await servers.onEach("ACL SETUSER app +@all");
      const retrying = denied.filter(([, , client]) => client.isOpen !== false);
      await until(() => outcomesOf(retrying)).toEqual(all(retrying, SERVED));
    }
  }, 90_000);

  test("a server at maxclients is an overload, after an outage and until the next", async () => {
    const servers = await start();
    await servers.onEach("CONFIG SET maxclients 1");
    try {
      const pools = isSingle ? [["a pool of 6", pool(six)]] : [];
      const clients = newClients([...kinds, ...pools], servers);
      await staysShut(clients, "WEIR_OVERLOAD");
      await meetsOutage(servers, clients, "WEIR_OVERLOAD");
      await staysShut(clients, "WEIR_OVERLOAD");
    } finally {
      await servers.onEach("CONFIG SET maxclients 1000");
    }
  }, 90_000);

  test("a client that loses its connection to a full server is overloaded until there is room", async () => {
    const servers = await start();
    await servers.onEach("ACL SETUSER app on >secret +@all ~* &*");
    const clients = newClients(kinds, servers, { username: "app", password: "secret" });
    await until(() => outcomesOf(clients)).toEqual(all(clients, SERVED));
    await servers.onEach("CONFIG SET maxclients 1");
    try {
      await servers.onEach("CLIENT KILL USER app");
      await staysShut(clients, "WEIR_OVERLOAD");
    } finally {
      await servers.onEach("CONFIG SET maxclients 1000");
    }
    await until(() => outcomesOf(clients)).toEqual(all(clients, SERVED));
    await meetsOutage(servers, clients);
  }, 90_000);

  test("ioredis's socketTimeout is no outage when a blocked event loop sets it off", async () => {
    const servers = await start();
    const options = { socketTimeout: 1000, retryStrategy: () => 1500 };
    const clients = newClients(kinds.slice(2), servers, options);
    await until(() => outcomesOf(clients)).toEqual(all(clients, SERVED));
    await new Promise(setImmediate);
    const before = outcomesOf(clients);
    // The commands are written before the loop is blocked, and the timers run before their replies are read.
    for (let i = 0; i < 50; i++) await null;
    block(1200);
    const during = await Promise.all([before, outcomesOf(clients)]);
    const outcomes = [...during, await outcomesOf(clients)].flatMap(Object.values).flat();
    expect(new Set(outcomes.filter((outcome) => !SERVED.includes(outcome)))).toEqual(new Set(["WEIR_OVERLOAD"]));
    await until(() => outcomesOf(clients)).toEqual(all(clients, SERVED));
    await meetsOutage(servers, clients);
  }, 90_000);
});

const singles = (url, options) =>
  LIBRARIES.map((library) => Object.values(library["one server"])[0]({ nodes: [{ url }] }, options));
const outcomesOn = async (calls) => [...new Set((await Promise.all(calls.map((call) => call()))).flat())];

test("a refusal ends when the server is killed, or a proxy hangs up in its place", async () => {
  const redis = await startRedis();
  await redis.run("CONFIG SET requirepass right");
  const proxy = await startProxy(redis);
  const [direct, proxied] = [redis, proxy].map(({ url }) => singles(url, WRONG).map((client) => callsOn(client)));
  await until(() => outcomesOn([...direct, ...proxied])).toEqual(["WEIR_DENIED"]);
  proxy.refusing = true;
  await redis.halt("SIGKILL");
  await until(() => outcomesOn([...direct, ...proxied])).toEqual(["unavailable"]);
}, 60_000);

test("a missing password is thrown, though Redis hangs up on a long command", async () => {
  const redis = await startRedis();
  await redis.run("CONFIG SET requirepass right");
  try {
    const calls = singles(redis.url).map((client) => callsOn(client));
    await until(() => outcomesOn(calls)).toEqual(["WEIR_DENIED"]);
    for (let i = 0; i < 4; i++) expect(await outcomesOn(calls)).toEqual(["WEIR_DENIED"]);
  } finally {
    await redis.run("ACL SETUSER default nopass");
  }
}, 60_000);

test("a certificate that is not trusted is thrown", async () => {
  const pem = join(scratch(), "server.pem");
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=weir".split(" ");
  execFileSync("openssl", [...request, "-keyout", `${pem}.key`, "-out", pem], { stdio: "ignore" });
  const server = createServer({ key: readFileSync(`${pem}.key`), cert: readFileSync(pem) });
  await once(server.listen(0, host), "listening");
  onTestFinished(() => void server.close());
  const calls = singles(`rediss://${host}:${server.address().port}`).map((client) => callsOn(client));
  await until(() => outcomesOn(calls)).toEqual(["WEIR_COMMAND"]);
  for (let i = 0; i < 2; i++) expect(await outcomesOn(calls)).toEqual(["WEIR_COMMAND"]);
}, 60_000);

test("guards listen to a client once, and leave its errors unhandled", async () => {
  const { url } = await startRedis();
  const client = six.createClient({ url });
  for (let i = 0; i < 20; i++) callsOn(client.withTypeMapping({}));
  expect([errorMonitor, "error", "ready"].map((event) => client.listenerCount(event))).toEqual([1, 0, 1]);

  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  const unheard = new ioFive.Redis(url, { ...WRONG, username: "nobody", retryStrategy: () => 60_000 });
  onTestFinished(() => {
    unheard.disconnect();
    logged.mockRestore();
  });
  const calls = callsOn(unheard);
  await until(() => unheard.status).toBe("reconnecting");
  expect(await calls()).toEqual(["WEIR_DENIED"]);
  expect(logged).toHaveBeenCalledWith("[ioredis] Unhandled error event:", expect.stringContaining("WRONGPASS"));
});
