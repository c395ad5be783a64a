import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { createCache } from "../../client/cache/index.js";
import { execute } from "../../client/commands/define.js";
import { rules } from "../../client/commands/rules.js";
import { Link } from "../../client/connections/link.js";
import { createDocuments } from "../../client/documents/index.js";
import { createDecider } from "../../client/index.js";
import { counter, defineKeys, value } from "../../client/keys/index.js";
import { createSecrets, createStore, generateKey } from "../../client/secrets/index.js";
import { keysOn, named } from "../support/clients.js";
import { LIMITS, limiterOn } from "../support/guards.js";
import { until } from "../support/redis.js";
import { startSentinel } from "../support/sentinel.js";
import { behindProxies, prefixOf, TOPOLOGIES } from "./kinds.js";

const keys = generateKey();
const daily = { degradeRate: 1, interval: "1d" };
const schema = defineKeys({ prefix: "app" }, { name: value(), visits: counter(daily) });

let moves = 0;

async function listeningCache(client, name) {
  const cache = createCache({ client, name, deadline: "5s" });
  onTestFinished(() => cache.close());
  await until(async () => (await cache.health()).local).toBe(true);
  return cache;
}

async function changesAreHeard(writer, reader, text) {
  await reader.get("k");
  await writer.set("k", text);
  await until(() => reader.get("k"), 5000).toBe(text);
}

const CONTRACT = {
  async "guards count and decide"({ client }) {
    for (const limiter of [limiterOn(client), limiterOn(client, { limits: LIMITS })]) {
      expect(await limiter.take("ada", 2)).toMatchObject({ status: "allowed", remaining: 0 });
      expect(await limiter.take("ada")).toMatchObject({ status: "limited", retryAfter: expect.any(Number) });
      expect(await limiter.reset("ada")).toBe(true);
      expect(await limiter.peek("ada")).toMatchObject({ status: "allowed", remaining: 2 });
    }
    await execute(new Link(client), rules.put, ["once", ["<=", "n", 1]]);
    const decider = createDecider({ client, rule: "once", whenUnavailable: "allow", deadline: "10s" });
    const decide = async () => (await decider.decide({}, { bumps: { n: { key: "n", ...daily } } })).status;
    expect([await decide(), await decide()]).toEqual(["allowed", "denied"]);
  },

  async "typed keys, documents and secrets keep their values"({ client }) {
    const app = schema.bind(client);
    await app.name.set("é");
    expect([await app.name.get(), await app.name.exists(), await app.visits.incr()]).toEqual(["é", true, 1]);
    expect(await new Link(client).clear("app")).toBe(2);

    const users = createDocuments({ client }).collection("users");
    await users.set("a", { n: 1 });
    expect([await users.count({ n: 1 }), await users.delete("a"), await users.delete("a")]).toEqual([1, true, false]);

    const store = createStore({ client, name: "store", keys });
    await store.save("a", [1]);
    expect(await store.get("a")).toEqual([1]);
    const project = createSecrets({ client, project: "shop", environment: "test", keys });
    await Promise.all([1, 2, 3].map(() => project.update("N", (n) => String(Number(n ?? 0) + 1))));
    expect((await project.load()).get("N")).toBe("3");
  },

  async "a cache hears of another's changes"({ client }) {
    const [writer, reader] = [await listeningCache(client, "c"), await listeningCache(client, "c")];
    expect(await writer.getOrSet("k", () => "first")).toBe("first");
    await changesAreHeard(writer, reader, "second");
    for (const cache of [writer, reader]) cache.close();
  },

  async "every key has the client's prefix, once"({ nodes, prefix }) {
    const stored = await keysOn(nodes);
    expect(stored).toContain(`${prefix}n`);
    expect(stored.filter((key) => key.lastIndexOf("p*:") !== (prefix ? 0 : -1))).toEqual([]);
  },

  async "a write follows its key to another node, and applies once"({ client, nodes, locate }) {
    if (!locate) return;
    const link = new Link(client);
    const key = `moving${moves++}`;
    await link.call("INCR", key);
    const { slot, index } = await locate(link.fullName(key));
    const [from, to] = [nodes[index], nodes[(index + 1) % nodes.length]];
    await to.call("CLUSTER", "SETSLOT", slot, "IMPORTING", from.id);
    await from.call("CLUSTER", "SETSLOT", slot, "MIGRATING", to.id);
    await from.call("MIGRATE", "127.0.0.1", to.port, link.fullName(key), 0, 5000);
    expect(await link.call("INCR", key)).toBe(2);
    for (const node of [to, ...nodes]) await node.call("CLUSTER", "SETSLOT", slot, "NODE", to.id);
    expect(await link.call("INCR", key)).toBe(3);
  },

  async "a write whose reply is lost applies once"({ client, proxies }) {
    const limiter = limiterOn(client, { capacity: 10_000, ...daily });
    const link = new Link(client);
    const cutAt = (reply) => {
      for (const proxy of proxies) proxy.cutAt = reply;
    };
    cutAt(/9999\r/);
    expect((await limiter.take("cut")).status).toBe("unavailable");
    cutAt(undefined);
    await until(() => limiter.peek("cut")).toMatchObject({ remaining: 9999 });

    cutAt(/:777\r/);
    await expect(link.call("INCRBY", "cut", "777")).rejects.toEqual(named("UnavailableError"));
    cutAt(undefined);
    await until(() => link.call("GET", "cut").then(String)).toBe("777");
  },

  async "nothing is sent after its deadline"({ client, proxies }) {
    const link = new Link(client);
    for (const proxy of proxies) Object.assign(proxy, { refusing: true }).cutAll();
    await sleep(30);
    const [taken, written] = await Promise.all([
      limiterOn(client, { deadline: 50 }).take("late"),
      link.callWith("SET", "late", ["1"], { timeout: 50 }).catch((error) => error),
    ]);
    // A connection that was opened just before the deadline must be refused too.
    await sleep(30);
    for (const proxy of proxies) proxy.refusing = false;
    expect([taken.status, written]).toEqual(["unavailable", named("UnavailableError")]);
    await until(() => link.ping()).toBeUndefined();
    await until(() => link.call("EXISTS", "late")).toBe(0);
    expect(await limiterOn(client).peek("late")).toMatchObject({ remaining: 2 });
  },
};

test.each(Object.keys(TOPOLOGIES))("every client of %s keeps the contract", async (topology) => {
  const { start, kinds } = TOPOLOGIES[topology];
  const started = await start();
  for (const [kind, connect] of Object.entries(kinds)) {
    const servers = await behindProxies(started);
    for (const node of servers.nodes) await node.run("FLUSHALL");
    const client = await connect(servers);
    for (const [promise, check] of Object.entries(CONTRACT))
      await expect
        .soft(check({ ...servers, client, prefix: prefixOf(kind) }), `${kind}: ${promise}`)
        .resolves.toBeUndefined();
  }
});

test("every Sentinel client follows a failover, and its caches listen to the new primary", async () => {
  const servers = await startSentinel({ withReplica: true });
  const users = await Promise.all(
    Object.values(TOPOLOGIES.Sentinel.kinds).map(async (connect, i) => {
      const client = await connect(servers);
      const limiter = limiterOn(client, { prefix: `l${i}:`, capacity: 10, ...daily, deadline: 200 });
      await limiterOn(client, { prefix: `l${i}:`, capacity: 10, ...daily }).take("ada");
      return { limiter, writer: await listeningCache(client, `c${i}`), reader: await listeningCache(client, `c${i}`) };
    }),
  );
  await servers.primary.caughtUp(servers.replica);
  await servers.primary.halt("SIGKILL");
  await Promise.all(
    users.map(async ({ limiter, writer, reader }) => {
      expect((await limiter.take("ada")).status).toBe("unavailable");
      await until(() => limiter.peek("ada")).toMatchObject({ status: "allowed" });
      await until(() => reader.health()).toMatchObject({ ok: true, local: true });
      await changesAreHeard(writer, reader, "after");
      expect(await limiter.take("ada")).toMatchObject({ status: "allowed", remaining: 8 });
    }),
  );
});
