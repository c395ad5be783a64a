// One of each thing that a policy stores, plain and sealed. The fixtures were made by `populate`, so `verify` must hold for them.

import { expect } from "vitest";
import { withChecksum } from "./dump.js";
import { putPolicy, rule } from "./policies.js";
import { T0 } from "./redis.js";

export const SHOP = {
  policy: 1,
  input: { user: "caseless", amount: "number", country: "string" },
  subjects: {
    user: {
      by: "user",
      track: {
        tries: { count: true, within: "1h" },
        spent: { sum: "input.amount", within: "1h" },
        today: { sum: "input.amount", each: "day", zone: "Europe/Oslo" },
        burst: { count: true, drains: "1/10s" },
        heat: { count: true, halflife: "10s" },
        countries: { distinct: "input.country", within: "1h" },
        abroad: { new: "input.country", within: "1h" },
        before: { last: "input.country", within: "1h" },
        idle: { since: true, within: "1h" },
      },
      marks: { locked: { for: ["1min", "15min"], forget: "7d" } },
      secrets: { limit: "number?" },
    },
  },
  rules: [
    rule("watch", "user.abroad", "deny", { shadow: true }),
    rule("over", "user.limit != null && user.spent > user.limit", "deny", { mark: "user.locked" }),
  ],
  default: "allow",
  log: { max: 2 },
};

export const NAMES = ["open", "sealed"];
export const buy = (amount, country = "NO", user = "ada") => ({ user, amount, country });
export const keysOf = (name) => [`${name}:{user:ada}`, `${name}:id:order`, `${name}:{user:bob}`, `${name}:log`];
export const logOf = async (redis, name) =>
  (await redis.call("REDISRULE.LOG", `${name}:log`)).filter((_, i) => i % 2).map((line) => JSON.parse(line));

export async function populate(redis) {
  for (const name of NAMES) {
    await putPolicy(redis, name, SHOP, name === "sealed");
    await redis.call("CRYPTO.SET", `${name}:{user:ada}:limit`, 20);
    await redis.clock(0);
    await redis.call("REDISRULE.CHECK", name, buy(1, "DK", "eve"));
    await redis.call("REDISRULE.FORGET", name, "user", "eve");
    await redis.call("REDISRULE.CHECK", name, buy(10));
    await redis.clock(10_000);
    await redis.call("REDISRULE.CHECK", name, buy(12.5, "SE"), "ID", "order");
    const bob = `${name}:{user:bob}`;
    const inline = [name, await redis.call("REDISRULE.GET", name), buy(7, "FI", "bob")];
    await redis.call("REDISRULE.RESERVE", ...inline, "ticket", "KEY", bob, "SECRET", `${bob}:limit`);
  }
}

/** It changes nothing, so a replica passes too. */
export async function verifyReads(redis) {
  await redis.clock(10_000);
  for (const name of NAMES) {
    const shown = async (user) => JSON.parse(await redis.call("REDISRULE.SUBJECT", name, "user", user));
    const ada = { tries: 2, spent: 22.5, today: 22.5, burst: 1, heat: 1.5, countries: 2, locked: true };
    expect(await shown("ada")).toEqual(ada);
    expect(await shown("bob")).toEqual({
      tries: 1,
      spent: 7,
      today: 7,
      burst: 1,
      heat: 1,
      countries: 1,
      locked: false,
    });
    expect(await shown("eve")).toMatchObject({ tries: 0 });
    const seen = { event: "check", shadows: ["watch"] };
    expect(await logOf(redis, name)).toEqual([
      { ...seen, time: T0, input: buy(10), action: "allow", rule: null, wait: 0 },
      { ...seen, time: T0 + 10_000, input: buy(12.5, "SE"), action: "deny", rule: "over", wait: 60_000 },
    ]);
    const [state, receipt, , log] = await Promise.all(keysOf(name).map((key) => redis.call("PEXPIRETIME", key)));
    expect([state, receipt, log]).toEqual([T0 + 70_000 + 7 * 86_400_000, T0 + 610_000, -1]);
  }
}

export async function verify(redis) {
  await verifyReads(redis);
  await redis.clock(80_000);
  for (const name of NAMES) {
    const ask = async (...args) => {
      const reply = await redis.call("REDISRULE.CHECK", name, ...args, "WITHVALUES");
      return [...reply.slice(0, 4), JSON.parse(reply[4]).user];
    };
    expect(await ask(buy(12.5, "SE"), "ID", "order")).toMatchObject([
      "deny",
      "over",
      60_000,
      ["watch"],
      { tries: 2, before: "NO", idle: 10_000 },
    ]);
    // The wait is the mark's second duration.
    expect(await ask(buy(1), "DRYRUN")).toMatchObject([
      "deny",
      "over",
      900_000,
      [],
      { tries: 3, today: 23.5, countries: 2, abroad: false, before: "SE", idle: 70_000, locked: false },
    ]);
  }
}

/** A `last` of each type, with what it reads as, and an amount that only a double holds. */
export const LASTS = {
  bool: ["true", true],
  int: ["-7", -7],
  double: ["2.5", 2.5],
  number: ["input.n", 1e20],
  string: ["'Zoë'", "Zoë"],
  list: ["[1, 'a']", [1, "a"]],
  map: ["{'a': 1}", { a: 1 }],
  timestamp: ["timestamp('2026-01-02T03:04:05Z')", "2026-01-02T03:04:05Z"],
  duration: ["duration('90s')", 90_000],
  address: ["ip('2001:db8::1')", "2001:db8::1"],
  network: ["cidr('10.0.0.0/8')", "10.0.0.0/8"],
};
const lasts = Object.entries(LASTS).map(([name, [last]]) => [`a_${name}`, { last, within: "1h" }]);
const TYPES = {
  policy: 1,
  input: { id: "int", n: "number" },
  subjects: {
    item: {
      by: "id",
      track: {
        ...Object.fromEntries(lasts),
        huge: { sum: "input.n", within: "1h" },
        ids: { distinct: "input.id", within: "1h" },
      },
    },
  },
  rules: [],
  default: "allow",
};
export const RULES = { cel: "age >= 18", "jsonlogic-js": '{">=":[{"var":"age"},18]}' };

/** What only the fixtures have beside `populate`. */
export async function populateRest(redis) {
  await putPolicy(redis, "types", TYPES);
  await redis.call("REDISRULE.CHECK", "types", { id: 1, n: 1e20 });
  for (const [dialect, text] of Object.entries(RULES))
    for (const name of NAMES)
      await redis.call("REDISRULE.PUT", `${dialect}:${name}`, text, "false", name === "sealed", "DIALECT", dialect);
}

/** A dump has the type's id, an opcode and a length before the value, and an opcode, a version and a checksum after it. */
export async function dumpOf(redis, key) {
  const dump = await redis.bytes("DUMP", key);
  const start = 12 + (dump[11] >> 6);
  const around = (value) => withChecksum(dump.subarray(0, start), value, dump.subarray(-11, -8));
  return { value: dump.subarray(start, -11), around };
}
