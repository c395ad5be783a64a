// What REDISRULE.PUT makes of a policy.

import { expect, test } from "vitest";
import { LOGIN, policyWith, putPolicy, rule } from "../support/policies.js";
import { many, named, policyServer } from "../support/policy-calls.js";

const { redis, put, check } = policyServer();
const count = { count: true, within: "1h" };

/** The login policy with the member at a path replaced, or without it. */
function edited(path, value) {
  const policy = structuredClone(LOGIN);
  const steps = path.split(".");
  steps.slice(0, -1).reduce((parent, step) => parent[step], policy)[steps.at(-1)] = value;
  return policy;
}

const TRIES = "subjects.user.track.tries";

test.each([
  ["policy", 2, "at policy: this Weir reads only version 1"],
  ["policy", undefined, '"policy" is missing'],
  ["default", undefined, '"default" is missing'],
  ["default", "let in", "at default: it must be one word"],
  ["rule", [], 'at rule: unknown member "rule"; did you mean "rules"?'],
  ["input.user", "caseles", 'at input.user: unknown type "caseles"; did you mean "caseless"?'],
  ["input.user", "bool", "at subjects.user.by: the field must be of type"],
  ["subjects.user.by", ["user", "usr"], 'at subjects.user.by[1]: the input has no field "usr"; did you mean "user"?'],
  ["subjects.user.prefix", { v4: 24 }, "at subjects.user.prefix: it is only for"],
  ["subjects.ip.prefix", { v4: 33 }, "at subjects.ip.prefix.v4: it must be a whole number from 0 to 32"],
  ["subjects.input", { by: "user" }, "at subjects.input: the name is repeated"],
  ["subjects.user.secrets.tries", "int", "at subjects.user.secrets.tries: the name is repeated"],
  ["subjects.user.marks.locked.for", [], "at subjects.user.marks.locked.for: the list is empty"],
  ["subjects.user.marks.locked.for", ["1min", 60], "locked.for[1]: a duration needs a unit"],
  ["subjects.ip.track.accounts.cap", 1025, "accounts.cap: it must be a whole number from 1 to 1024"],
  ["subjects.ip.track.accounts.undo_on", "refund", "accounts.undo_on: it is only for count and sum"],
  [`${TRIES}.withn`, "1h", `at ${TRIES}.withn: unknown member "withn"; did you mean "within"?`],
  [`${TRIES}.within`, undefined, `at ${TRIES}: a feature needs a horizon`],
  [`${TRIES}.within`, "0s", `at ${TRIES}.within: a duration must be`],
  [`${TRIES}.each`, "day", "has both within and each"],
  [`${TRIES}.sum`, 1, "has both count and sum"],
  [`${TRIES}.zone`, "UTC", `at ${TRIES}.zone: it is only for each`],
  [`${TRIES}.cap`, 5, `at ${TRIES}.cap: it is only for distinct and new`],
  [`${TRIES}.keep`, ["alow"], 'keep[0]: neither a rule nor the default gives the action "alow"; did you mean "allow"?'],
  [`${TRIES}.count`, "input.user", `at ${TRIES}.count: it must be a condition, not string`],
  [`${TRIES}.count`, "ip.accounts > 1", "count, column 1: a feature sees only the input, now and the constants"],
  [TRIES, { sum: "input.user", each: "day" }, "sum: it must be a number, not string"],
  [TRIES, { count: true, each: "days" }, 'each: unknown period "days"; did you mean "day"?'],
  [TRIES, { count: true, each: "day", zone: "Europe/Olso" }, 'zone: unknown time zone "Europe/Olso"'],
  [TRIES, { count: true, drains: "10" }, "drains: it must be an amount above zero and a duration"],
  [TRIES, { distinct: "input.ip", halflife: "1h" }, "halflife: it is only for count and sum"],
  ["rules.1.if", "1 <  user.trys", 'at rules[1].if, column 6: unknown name "user.trys"; did you mean "user.tries"?'],
  ["rules.1.if", "country == 'NO'", 'unknown name "country"; did you mean "input.country"?'],
  ["rules.1.if", "has(input.country)", "column 5: the input and the subjects are not maps"],
  ["rules.1.if", "user['tries'] > 5", "column 1: the input and the subjects are not maps"],
  ["rules.1.if", "user.tries > '5'", "at rules[1].if, column 12: there is no overload"],
  ["rules.1.if", "user.tier == 1", "at rules[1].if, column 11: there is no overload"],
  ["rules.1.if", "user.tries", "at rules[1].if: it must be a condition, not number"],
  ["rules.1.if", "user.tries >", "at rules[1].if, column 13: a value was expected"],
  ...["ip.accounts > 64", "ip.accounts >= 65", "64 < ip.accounts", "user.locked || ip.accounts == 8 * 9"].map(
    (condition) => ["rules.2.if", condition, "a distinct count stops at its cap of 64"],
  ),
  ["rules.1.name", "locked", 'at rules[1].name: the name is repeated "locked"'],
  ["rules.1.mark", "user.lockd", 'at rules[1].mark: unknown mark "user.lockd"; did you mean "user.locked"?'],
  ["rules.1.mark", "user.tries", "at rules[1].mark: it must be a mark"],
  ["rules.1.reset", ["user.tier"], "at rules[1].reset[0]: unknown feature"],
  ["rules.1.shadow", "yes", "at rules[1].shadow: it must be true or false"],
  ["constants", { now: 1 }, "at constants.now: the name is repeated"],
  ["log", { actions: ["block"] }, "at log.actions[0]: neither a rule nor the default gives"],
  ["log", { max: 0 }, "at log.max: it must be a whole number"],
])("with %s as %j, it is refused and the old one stays", async (path, value, error) => {
  await putPolicy(redis, "p", LOGIN);
  await expect(putPolicy(redis, "p", edited(path, value))).rejects.toThrow(error);
  await expect(putPolicy(redis, "p", edited(path, value), true)).rejects.toThrow(
    /^ERR invalid policy(?!.*(tries|trys|lockd|Olso))/,
  );
  expect(await redis.run("REDISRULE.GET p")).toBe(JSON.stringify(LOGIN));
});

test("a name that JSON repeats is refused", async () => {
  const text = JSON.stringify(LOGIN).replace('"logins"', '"tries"');
  expect(await redis.error("REDISRULE.PUT", "p", text, "false", "DIALECT", "policy")).toMatch(
    /track.tries: the name is repeated/,
  );
});

test.each([
  ["subjects", 16, (n) => ({ subjects: named(n, () => ({ by: "id", track: named(16, () => count) })) })],
  ["features and marks", 256, (n) => ({ track: named(n - 1, () => count), marks: { held: { for: "1h" } } })],
  [
    "rules",
    1000,
    (n) => ({ track: { count }, rules: many(n, (i) => rule(`r${i}`, `s.count > ${i + 1}`, `action${i}`)) }),
  ],
  ["secrets", 256, (n) => ({ secrets: named(n, () => "int?") })],
  ["input fields", 1000, (n) => ({ input: named(n - 1, () => "int?") })],
  ["events", 64, (n) => ({ rules: many(n - 1, (i) => rule(`r${i}`, true, "deny", { on: `event${i}` })) })],
])("it can have as many %s as %d", async (what, most, make) => {
  await put({ ...make(most), log: {} });
  expect(await check({}, "ID", "t")).toEqual(["allow", null, 0, []]);
  await expect(put(make(most + 1))).rejects.toThrow(new RegExp(`^ERR limit exceeded.*at most ${most} ${what}`));
});

test("the smallest policy gives its default", async () => {
  await putPolicy(redis, "p", { policy: 1, default: "allow" });
  expect(await check("{}")).toEqual(["allow", null, 0, []]);
});

// A scan for each of 2,000 items would take twice the steps that a call may.
test.each([
  ["u in listed", (i) => `user${i}@example.org`, "user9999@example.org", "user10000@example.org"],
  ["listed.exists(n, cidr(n).containsIP(u))", (i) => `10.${i >> 8}.${i & 255}.0/25`, "10.39.15.127", "10.39.15.128"],
])("%s is no scan of a constant's 10,000 items", async (condition, item, inside, outside) => {
  const anyListed = `input.x.exists(u, ${condition})`;
  const parts = {
    input: { x: "list" },
    constants: { listed: many(10_000, item) },
    track: { hits: { count: anyListed, within: "1h" } },
    rules: [rule("r", `${anyListed} && s.hits == 1`, "deny")],
  };
  const misses = many(2000, () => outside);
  for (const confidential of [false, true]) {
    await putPolicy(redis, "p", policyWith(parts), confidential);
    expect((await check({ x: misses }, "DRYRUN"))[0]).toBe("allow");
    expect((await check({ x: [...misses, inside] }, "DRYRUN"))[0]).toBe("deny");
  }
});
