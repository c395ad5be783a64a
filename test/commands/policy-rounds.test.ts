// The forms for a cluster, on one server, with each subject treated as a slot of its own.

import * as fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { LOGIN, policyWith, putPolicy, rule } from "../support/policies.js";
import { commandServer, T0 } from "../support/redis.js";

const redis = commandServer();
const setClock = (time) => redis.run(`WEIR.DEBUG CLOCK ${T0 + time}`);
beforeEach(() => setClock(0));
let tickets = 0;

/** The three rounds of one event, each to be run when the test chooses. */
async function attempt(name, input, { event = "check", id } = {}) {
  const common = [name, await redis.call("REDISRULE.GET", name), JSON.stringify(input)];
  const named = ["EVENT", event];
  const token = id ? ["ID", id] : [];
  const ticket = `ticket ${tickets++}`;
  const [subjects, receipt, log] = await redis.call("REDISRULE.KEYS", ...common, ...named, ...token);
  const slots = [...subjects.filter((keys) => keys.length), ...(receipt ? [[receipt]] : [])].map(
    ([key, ...secrets]) => ["KEY", key, ...secrets.flatMap((secret) => ["SECRET", secret])],
  );
  const home = slots.pop();
  let views = [];
  let outcome = [];
  return {
    common,
    ticket,
    async reserve() {
      views = await Promise.all(
        slots.map((keys) => redis.call("REDISRULE.RESERVE", ...common, ticket, ...named, ...keys)),
      );
      return views;
    },
    async resolve(...options) {
      const shown = views.flatMap((view) => ["VIEW", view]);
      const reply = await redis.call(
        "REDISRULE.RESOLVE",
        ...common,
        ...named,
        ...token,
        ...options,
        "TICKET",
        ticket,
        ...shown,
        ...home,
      );
      outcome = ["OUTCOME", reply.pop()];
      return reply;
    },
    settle: () =>
      Promise.all(
        [...slots, ...(outcome[1]?.startsWith("log:") ? [["KEY", log]] : [])].map((keys) =>
          redis.call("REDISRULE.SETTLE", ...common, ticket, ...named, ...outcome, ...keys),
        ),
      ),
  };
}

async function inRounds(name, input, options, ...flags) {
  const rounds = await attempt(name, input, options);
  await rounds.reserve();
  const reply = await rounds.resolve(...flags);
  await rounds.settle();
  return reply;
}

const ADA = { user: "ada", ip: "203.0.113.7", country: "NO" };
const shown = async (name) => JSON.parse(await redis.call("REDISRULE.SUBJECT", name, "user", "ada"));

describe.each([false, true])("confidential %s", (confidential) => {
  test("events one at a time get the verdicts, values and log of CHECK", async () => {
    for (const name of ["one", "many"]) {
      await putPolicy(redis, name, { ...LOGIN, log: { actions: ["deny"] } }, confidential);
      await redis.call("CRYPTO.SET", `${name}:{user:u1}:tier`, "admin");
    }
    const traffic = fc.record({
      gap: fc.constantFrom(0, 1, 1000, 1000, 1000, 60_000),
      user: fc.oneof({ arbitrary: fc.nat(1), weight: 3 }, fc.nat(30)).map((n) => `u${n}`),
      country: fc.constantFrom("NO", "NO", "FR"),
      event: fc.nat(14).map((n) => (n ? "check" : "success")),
      hasId: fc.boolean(),
    });
    const rules = new Set();
    let time = 0;
    for (const [i, { gap, event, hasId, ...fields }] of (
      await fc.sample(traffic, { seed: 18, numRuns: 300 })
    ).entries()) {
      time += gap;
      await setClock(time);
      const input = { ...fields, ip: "2001:db8::1" };
      const expected = await redis.call("REDISRULE.CHECK", "one", input, "EVENT", event, "WITHVALUES");
      expect(await inRounds("many", input, { event, id: hasId && `${i}` }, "WITHVALUES")).toEqual(expected);
      rules.add(expected[1]);
    }
    expect([...rules].sort()).toEqual(["abroad", "guessing", "locked", null, "stuffing"]);
    const log = async (name) => (await redis.call("REDISRULE.LOG", `${name}:log`)).filter((_, i) => i % 2);
    expect(await log("many")).toEqual(await log("one"));
  });

  test("a view shows no secret, and serves no other input", async () => {
    await putPolicy(redis, "p", LOGIN, confidential);
    await redis.call("CRYPTO.SET", "p:{user:ada}:tier", "platinum");
    const rounds = await attempt("p", ADA);
    const [view] = await rounds.reserve();
    expect(Buffer.from(view, "base64").includes("platinum")).toBe(false);
    const [name, source] = rounds.common;
    await expect(
      redis.call("REDISRULE.RESOLVE", name, source, { ...ADA, country: "FR" }, "TICKET", rounds.ticket, "VIEW", view),
    ).rejects.toThrow("is for another policy, event, input or ticket");
  });
});

test("events in flight count against each other, and those that are denied are taken back", async () => {
  await putPolicy(redis, "p", { ...LOGIN, rules: [rule("many", "user.tries > 5", "deny"), LOGIN.rules[4]] });
  const all = await Promise.all(Array.from({ length: 20 }, () => attempt("p", ADA)));
  for (const rounds of all) await rounds.reserve();
  expect((await shown("p")).tries).toBe(20);
  const replies = await Promise.all(all.map((rounds) => rounds.resolve()));
  expect(replies.filter(([action]) => action === "allow")).toHaveLength(5);
  await Promise.all(all.map((rounds) => rounds.settle()));
  expect((await shown("p")).tries).toBe(5);
});

test("an event that is never settled stays counted, and cannot grow the state past its bound", async () => {
  await putPolicy(redis, "p", LOGIN);
  const { common } = await attempt("p", ADA);
  const keys = ["KEY", "p:{user:ada}", "SECRET", "p:{user:ada}:tier"];
  const reserve = (i) => redis.call("REDISRULE.RESERVE", ...common, `dead ${i}`, ...keys);
  await (await attempt("p", ADA, { event: "success" })).reserve();
  await Promise.all(Array.from({ length: 4680 }, (_, i) => reserve(i)));
  await expect(reserve("one more")).rejects.toThrow(
    "ERR limit exceeded: the events in flight on one subject take at most 128 KiB",
  );
  expect(await redis.number("MEMORY USAGE p:{user:ada}")).toBeLessThan(170_000);
  await setClock(120_000);
  await reserve("later");
  expect(await shown("p")).toMatchObject({ tries: 4681, logins: 1 });
  expect(await redis.number("MEMORY USAGE p:{user:ada}")).toBeLessThan(200);
});

test("settling with no outcome leaves nothing behind", async () => {
  await putPolicy(redis, "p", LOGIN);
  const rounds = await attempt("p", ADA);
  await rounds.reserve();
  await rounds.settle();
  expect(await redis.run("KEYS p:*")).toEqual([]);
});

test("a retry with the same ID finishes what the first attempt left, once", async () => {
  await putPolicy(redis, "p", LOGIN);
  for (let i = 0; i < 5; i++) await inRounds("p", ADA);
  const first = await attempt("p", ADA, { id: "x" });
  await first.reserve();
  const reply = await first.resolve();
  expect([reply[1], (await shown("p")).locked]).toEqual(["guessing", false]);
  expect(await inRounds("p", ADA, { id: "x" })).toEqual(reply);
  expect(await shown("p")).toMatchObject({ tries: 0, locked: true });
  await setClock(61_000);
  expect(await inRounds("p", ADA, { id: "x" })).toEqual(reply);
  expect(await shown("p")).toMatchObject({ tries: 0, locked: false });
});

test("a RESOLVE that is sent twice with one ticket and ID is recorded and logged once", async () => {
  await putPolicy(redis, "p", { ...LOGIN, log: {} });
  const rounds = await attempt("p", ADA, { id: "x" });
  await rounds.reserve();
  expect(await rounds.resolve()).toEqual(await rounds.resolve());
  await rounds.settle();
  expect([(await shown("p")).tries, await redis.run("XLEN p:log")]).toEqual([1, 1]);
});

test("callers with two editions of a policy keep each other's features", async () => {
  const edition = (name) =>
    JSON.stringify({
      policy: 1,
      input: { user: "string" },
      subjects: { user: { by: "user", track: { [name]: { count: true, within: "1h" } } } },
      default: "allow",
    });
  const send = (name) => redis.call("REDISRULE.RESOLVE", "p", edition(name), ADA, "WITHVALUES", "KEY", "p:{user:ada}");
  for (const name of ["a", "b", "a"]) await send(name);
  expect((await send("b"))[4]).toBe('{"user":{"b":2}}');
});

test("a key that is missing or does not belong is refused", async () => {
  await putPolicy(redis, "p", LOGIN);
  const { common } = await attempt("p", ADA);
  const user = ["KEY", "p:{user:ada}"];
  const others = ["KEY", "p:{ip:203.0.113.7}", "SECRET", "p:{user:ada}:tier"];
  for (const keys of [user, others, [...user, ...others, "KEY", "other"], [...user, ...others, "ID", "x"]]) {
    await expect(redis.call("REDISRULE.RESOLVE", ...common, ...keys)).rejects.toThrow("ERR wrong keys");
    await expect(redis.call("REDISRULE.CHECK", "p", ADA, ...keys)).rejects.toThrow("ERR wrong keys");
  }
  expect(await redis.run("KEYS p:*")).toEqual([]);
  expect(await redis.call("REDISRULE.CHECK", "p", ADA, ...user, ...others)).toEqual(["allow", null, 0, []]);
});

test("another edition's features go once one edition has been the only writer for ten minutes", async () => {
  const send = async (time, horizon) => {
    const policy = policyWith({ track: { n: { count: true, ...horizon } } });
    await setClock(time);
    const reply = await redis.call("REDISRULE.RESOLVE", "p", policy, { id: "a" }, "WITHVALUES", "KEY", "p:{s:a}");
    return JSON.parse(reply[4]).s.n;
  };
  const [old, edited] = [{ within: "1d" }, { each: "year" }];
  const minutes = [
    [0, old],
    [60, edited],
    [69, edited],
    [69, old],
    [120, edited],
    [130, edited],
    [130, old],
  ];
  const counts = [];
  for (const [minute, horizon] of minutes) counts.push(await send(60_000 * minute, horizon));
  expect(counts).toEqual([1, 1, 2, 2, 3, 4, 1]);
});

test("a plain inline policy settles a sealed state only for an event that it reserved, and leaves it sealed", async () => {
  const policy = policyWith({ track: { n: { count: true, within: "1h" } } });
  await putPolicy(redis, "p", policy, true);
  const app = await redis.user("+redisrule.reserve +redisrule.settle %R~p ~p:*");
  const round = (name, ticket) => app.call(`REDISRULE.${name}`, "p", policy, { id: "a" }, ticket, "KEY", "p:{s:a}");
  await round("RESERVE", "early");
  await redis.call("REDISRULE.CHECK", "p", { id: "a" });
  await expect(round("SETTLE", "other")).rejects.toThrow(/^NOPERM reading a sealed state/);
  await round("SETTLE", "early");
  expect(await redis.run("REDISRULE.SUBJECT p s a")).toBe('{"n":1}');
  await expect(round("RESERVE", "late")).rejects.toThrow(/^NOPERM reading a sealed state/);
});
