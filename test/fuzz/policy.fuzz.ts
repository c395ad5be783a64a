// Damaged policies, and odd events for those that are accepted. FUZZ_SECONDS and FUZZ_SEED are as in engine.fuzz.ts.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { CEL_INPUT, celExpression } from "../support/cel.js";
import { LOGIN, policyWith, rule } from "../support/policies.js";
import { editions, input } from "../support/policy-arbitraries.js";
import { T0 } from "../support/redis.js";
import { data, fuzz, mutated } from "./support.js";

const REFUSAL = /^ERR (invalid policy|limit exceeded)/;
const FAILURE =
  /^ERR (invalid input|rule failed|limit exceeded|the (feature|secret|policy never|amount)|a (sum|number) )/;

const word = fc.constantFrom(
  ..."policy input subjects rules default constants log by prefix track marks secrets for forget name if then mark reset shadow count sum distinct new last since within each zone drains halflife cap on keep reset_on undo_on max bytes actions v4 v6".split(
    " ",
  ),
  ..."ip? int? caseless username list map timestamp 1ms 36500d 1e308/1ms 1e-300/36500d year Pacific/Apia check success refund allow deny now user user.a user.held user.locked input.ip input.amount".split(
    " ",
  ),
);

/** The lists and maps in a value. */
const containers = (value) =>
  value && typeof value === "object" ? [value, ...Object.values(value).flatMap(containers)] : [];

/** Each edit replaces, adds or removes a member somewhere, with new data or with another part of the same value. */
const edited = (values, most) =>
  fc
    .tuple(
      values,
      fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(), word), fc.oneof(word, data, fc.constant(undefined))), {
        maxLength: most,
      }),
    )
    .map(([original, edits]) => {
      const value = structuredClone(original);
      for (const [where, which, replacement] of edits) {
        const all = containers(value);
        const parent = all[where % all.length];
        const names = Object.keys(parent);
        const name = typeof which === "string" ? which : (names[which % names.length] ?? 0);
        parent[name] = structuredClone(where % 5 ? replacement : all[(where >> 8) % all.length]);
      }
      return value;
    });

const events = (inputs) =>
  fc.array(
    fc.tuple(
      inputs,
      fc.constantFrom("check", "check", "success", "refund"),
      fc.constantFrom(0, 1, 1000, 9e5, 1e12, 2e14),
    ),
    { minLength: 2, maxLength: 6 },
  );

async function expectSound(call, policy, confidential, traffic) {
  await call("FLUSHALL");
  const put = await call("REDISRULE.PUT", "p", policy, "false", `${confidential}`, "DIALECT", "policy");
  if (put instanceof Error) return void expect(put.message).toMatch(REFUSAL);
  for (const [index, [values, event, time]] of traffic.entries()) {
    const check = (...options) => call("REDISRULE.CHECK", "p", values, "EVENT", event, "WITHVALUES", ...options);
    const changes = async () => /changes_since_last_save:(\d+)/.exec(await call("INFO", "persistence"))[1];
    const [, before, dry, afterDry, real, afterReal, repeat, afterRepeat] = await Promise.all([
      call("WEIR.DEBUG", "CLOCK", T0 + time),
      changes(),
      check("DRYRUN"),
      changes(),
      check("ID", index),
      changes(),
      check("ID", index),
      changes(),
    ]);
    expect([afterDry, afterRepeat]).toEqual([before, afterReal]);
    expect(repeat).toEqual(real);
    if (real instanceof Error) expect([real.message, afterReal]).toEqual([expect.stringMatching(FAILURE), before]);
    else expect([dry, typeof JSON.parse(real[4])]).toEqual([real, "object"]);
  }
}

const policies = fc.oneof(
  fc.constant({ ...LOGIN, log: {} }),
  editions().map(([first]) => first),
);
const inputs = edited(
  input.map((values) => ({ ...values, ip: "2001:db8::1", country: "NO" })),
  1,
);

test("a damaged policy is refused, or checks events soundly", () =>
  fuzz(
    "policies",
    [fc.oneof(mutated(edited(policies, 2), 0), mutated(policies, 2)), fc.boolean(), events(inputs)],
    expectSound,
  ));

const typeOf = (value) =>
  Array.isArray(value) ? "list?" : ({ string: "string?", number: "number?", boolean: "bool?" }[typeof value] ?? "map?");
const FIELDS = Object.fromEntries(Object.entries(CEL_INPUT).map(([name, value]) => [name, typeOf(value)]));
const variable = new RegExp(`(?<![\\w.'"])(${Object.keys(FIELDS).join("|")})\\b(?![('"])`, "g");

const withExpression = fc
  .tuple(fc.constantFrom("count", "sum", "distinct", "new", "last", "last", "since"), celExpression, celExpression)
  .map(([kind, ...texts]) => {
    const [value, other] = texts.map((text) => text.replace(variable, "input.$1"));
    const rules = [
      rule("r", `dyn(s.f) == dyn(${other})`, "deny", { shadow: true, on: ["check", "success", "refund"] }),
    ];
    return policyWith({ input: FIELDS, track: { f: { [kind]: value, within: "1h" } }, rules });
  });

test("whatever a feature records can be read again", () =>
  fuzz(
    "features",
    [withExpression, fc.boolean(), events(edited(fc.constant({ ...CEL_INPUT, id: "a" }), 2))],
    expectSound,
  ));

/** Its rule decides, so it is respelt and reviewed as a stored policy's are. */
const withCondition = fc.tuple(fc.constantFrom("caseless", "username?"), celExpression).map(([type, text]) => {
  const condition = text
    .replace(variable, "input.$1")
    .replace(/(['"])a/g, "$1A")
    .replace(/\b1\b/, "s.n");
  const rules = [rule("r", `dyn(${condition}) == dyn(input.s)`, "deny", { on: ["check", "success", "refund"] })];
  return policyWith({
    input: { ...FIELDS, s: type },
    track: { n: { count: true, within: "1h", keep: "allow" } },
    rules,
  });
});

test("any condition on a name can be respelt and reviewed", () =>
  fuzz(
    "conditions",
    [withCondition, fc.boolean(), events(edited(fc.constant({ ...CEL_INPUT, id: "a" }), 1))],
    expectSound,
  ));
