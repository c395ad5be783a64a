import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { LOGIN, putPolicy, rule } from "../support/policies.js";
import { commandServer } from "../support/redis.js";

const schema = createRequire(import.meta.url)("redis-weir/policy.schema.json");
const fits = new Ajv({ strictTypes: false }).compile(schema);
const redis = commandServer();
const refusalOf = (policy) =>
  putPolicy(redis, "p", policy).then(
    () => "",
    ({ message }) => message,
  );

/** It has every member that a policy can have. */
const FULL = {
  $schema: "policy.schema.json",
  description: "All of it",
  policy: 1,
  input: { user: "caseless", ip: "ip?", n: "number", spare: "map" },
  constants: { most: 5, spare: [1] },
  subjects: {
    s: {
      by: ["user", "ip"],
      prefix: { v4: 24, v6: 48 },
      track: {
        a: { count: true, each: "day", zone: "Europe/Oslo", on: "check", keep: ["allow"], reset_on: ["ok"] },
        b: { sum: "input.n", drains: "10/1s", undo_on: "refund" },
        c: { sum: 1, halflife: "1h" },
        d: { distinct: "input.user", within: "1h", cap: 8 },
        e: { new: "input.user", within: "1h" },
        f: { last: "input.n", within: "1h" },
        g: { since: true, within: "1h" },
      },
      marks: { m: { for: ["1min"], forget: "1d" }, spare: { for: "1s" } },
      secrets: { tier: "string?" },
    },
  },
  rules: [rule("r", "s.a > most", "deny", { on: ["check"], mark: "s.m", reset: ["s.a"], shadow: false })],
  default: "allow",
  log: { max: 10, actions: ["deny"] },
};

const VALUES = [
  ...[
    undefined,
    null,
    true,
    0,
    1,
    1.5,
    -1,
    32,
    33,
    128,
    129,
    1024,
    1025,
    1e9,
    1e9 + 1,
    {},
    [],
    [[]],
    ["allow"],
    ["1h"],
  ],
  ...["", "allow", "two words", "nekté", "a\nb", "x".repeat(128), "x".repeat(129), "true", "int", "Int", "timestamp?"],
  ...["15MIN", "01Sec", "5ms", "2m", "0s", "1w", "1.5h", "1 h", "0.5/s", "1e3/10MIN", "10/", "week", "UTC"],
];

/** Each document that differs from `value` in one place. */
function* variantsOf(value) {
  yield* VALUES;
  if (typeof value !== "object") return;
  const isList = Array.isArray(value);
  if (!isList)
    for (const name of ["extra", "cap", "zone", "undo_on", "each", "count", "_x", "1x", "in"])
      for (const added of [8, "UTC", "int"]) yield { ...value, [name]: added };
  for (const [name, member] of Object.entries(value))
    for (const other of variantsOf(member))
      yield isList ? value.with(Number(name), other) : { ...value, [name]: other };
}

/** What no schema can know: CEL, which names exist, and the system's time zones. */
const BEYOND_A_SCHEMA =
  /column \d|must be a (condition|number|value)|no field|unknown (time zone|mark|feature)|gives the action|repeated|only for a subject|must be of type|at most 36500d/;

test("the schema accepts what PUT does, and refuses the rest as far as a schema can", async () => {
  const variants = [FULL, ...variantsOf(FULL)].map((each) => JSON.parse(JSON.stringify(each) ?? "null"));
  const refusals = await Promise.all(variants.map(refusalOf));
  expect(refusals[0]).toBe("");
  expect(refusals.filter((each) => !each).length).toBeGreaterThan(300);
  const wronglyRefused = variants.flatMap((each, i) => (refusals[i] || fits(each) ? [] : fits.errors));
  const missed = refusals.filter((refusal, i) => refusal && fits(variants[i]) && !BEYOND_A_SCHEMA.test(refusal));
  expect({ wronglyRefused, missed }).toEqual({ wronglyRefused: [], missed: [] });
});

test("the examples fit it", () => {
  const names = readdirSync("examples/policies").filter((name) => /^\w+\.yaml$/.test(name));
  expect(names).toContain("login.yaml");
  for (const policy of [LOGIN, ...names.map((name) => parse(readFileSync(`examples/policies/${name}`, "utf8")))])
    expect(fits(policy) || fits.errors).toBe(true);
});

test("it describes every member", () => {
  const undescribed = ({ properties = {} }) =>
    Object.entries(properties).flatMap(([name, each]) => (each.description ? undescribed(each) : [name]));
  expect([schema, ...Object.values(schema.definitions)].flatMap(undescribed)).toEqual([]);
});
