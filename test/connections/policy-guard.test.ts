import { setTimeout as sleep } from "node:timers/promises";
import { RESP_TYPES } from "redis";
import { expect, test } from "vitest";
import { keysOn, userClient } from "../support/clients.js";
import { ADA, guardOn } from "../support/guards.js";
import { LOGIN } from "../support/policies.js";
import { startRedis, until } from "../support/redis.js";
import { behindProxies, prefixOf, TOPOLOGIES } from "./kinds.js";

const tries = async (login, user) => (await login.show("user", user)).tries;

function cutAt(proxies, reply) {
  for (const proxy of proxies) proxy.cutAt = reply;
}

/** The first verdict is lost with its connection, after the server has recorded the event. */
async function losingReply(proxies, call) {
  let isCut = false;
  const cutsNow = (reply) => {
    if (isCut || !/^\*\d\r\n(\$5\r\n|\+)allow\r/m.test(reply)) return false;
    isCut = true;
    return true;
  };
  cutAt(proxies, { test: cutsNow });
  const verdict = await call();
  cutAt(proxies, undefined);
  expect(isCut).toBe(true);
  return verdict;
}

async function givesPlainValues(login) {
  await login.put();
  expect(await login.check(ADA, { withValues: true })).toStrictEqual({
    action: "allow",
    rule: null,
    retryAfter: 0,
    shadows: [],
    unavailable: false,
    values: { user: { tries: 1, logins: 0, new_country: true, locked: false }, ip: { accounts: 1 } },
  });
  for (let i = 0; i < 7; i++) await login.check({ ...ADA, user: `é${i}` });
  expect((await login.check({ ...ADA, user: "eve" }, { dryRun: true })).shadows).toEqual(["stricter"]);
  await login.mark("user", "Ada", "locked", "1h");
  const retryAfter = expect.toSatisfy((wait) => typeof wait === "number" && wait > 3_500_000);
  expect(await login.check(ADA)).toMatchObject({ action: "deny", rule: "locked", retryAfter });
  expect(await login.show("user", "ada")).toEqual({ tries: 1, logins: 0, locked: true });
  expect([await login.forget("user", "ada"), await login.forget("user", "ada")]).toEqual([true, false]);
}

const CONTRACT = {
  "it gives plain values": ({ login }) => givesPlainValues(login),

  async "every key has the client's prefix, once"({ nodes, prefix }) {
    const stored = await keysOn(nodes);
    expect(stored).toContain(`${prefix}login:{ip:203.0.113.7}`);
    expect(stored.filter((key) => !key.startsWith(`${prefix}login`))).toEqual([]);
  },

  async "with an id, a lost reply is asked for again, and the event counts once"({ login, proxies }) {
    const verdict = await losingReply(proxies, () => login.check({ ...ADA, user: "bob" }, { id: "1" }));
    expect(verdict).toMatchObject({ action: "allow", unavailable: false });
    await until(() => tries(login, "bob")).toBe(1);
  },

  async "with no id, a lost reply is an outage, and the event counts once"({ login, proxies }) {
    const verdict = await losingReply(proxies, () => login.check({ ...ADA, user: "cy" }));
    expect(verdict).toMatchObject({ action: "later", unavailable: true });
    await until(() => tries(login, "cy")).toBe(1);
  },

  async "nothing is sent after the deadline"({ client, login, proxies }) {
    for (const proxy of proxies) Object.assign(proxy, { refusing: true }).cutAll();
    await sleep(30);
    const hasty = guardOn(client, { deadline: 50 });
    const verdicts = await Promise.all([{}, { id: "2" }].map((how) => hasty.check({ ...ADA, user: "di" }, how)));
    // What was written in time, on a connection that a proxy has yet to accept, must be refused too.
    await sleep(30);
    for (const proxy of proxies) proxy.refusing = false;
    expect(verdicts.map(({ unavailable }) => unavailable)).toEqual([true, true]);
    await until(() => tries(login, "di")).toBeTypeOf("number");
    expect(await tries(login, "di")).toBe(0);
  },
};

test.each(Object.keys(TOPOLOGIES))("a guard works on every client of %s", async (topology) => {
  const { start, kinds } = TOPOLOGIES[topology];
  const started = await start();
  for (const [kind, connect] of Object.entries(kinds)) {
    const servers = await behindProxies(started);
    for (const node of servers.nodes) await node.run("FLUSHALL");
    const client = await connect(servers);
    const login = guardOn(client, { definition: LOGIN });
    for (const [promise, check] of Object.entries(CONTRACT))
      await check({ ...servers, client, login, prefix: prefixOf(kind) }).catch((cause) => {
        throw new Error(`${kind}: ${promise}`, { cause });
      });
  }
});

test.each([2, 3])("a type mapping changes no verdict in RESP%i", async (RESP) => {
  const { BLOB_STRING, SIMPLE_STRING, NUMBER, MAP } = RESP_TYPES;
  const typeMapping = { [BLOB_STRING]: Buffer, [SIMPLE_STRING]: Buffer, [NUMBER]: String, [MAP]: Map };
  const redis = await startRedis();
  for (const client of [
    (await userClient(redis.url, { RESP })).withTypeMapping(typeMapping),
    await userClient(redis.url, { RESP, commandOptions: { typeMapping } }),
  ]) {
    await redis.run("FLUSHALL");
    await givesPlainValues(guardOn(client, { definition: LOGIN }));
  }
});
