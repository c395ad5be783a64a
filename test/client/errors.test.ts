import { expect, test } from "vitest";
import { reasonOf } from "../../client/core/errors.js";
import { remarkOfWarning } from "../../client/core/refusals.js";
import { Policy } from "../../client/engine/index.js";
import { REASONS } from "../../client/generated/errors.js";
import { toWeirError } from "../../client/index.js";
import { policyWith, putPolicy, rule } from "../support/policies.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();
const POLICY = policyWith({
  input: { n: "number?" },
  track: { total: { sum: "input.n", within: "1h" } },
  secrets: { tier: "int" },
  rules: [rule('at x: "odd"', "input.n != null && 1 / int(input.n) > 5", "deny")],
});
const PLAIN = policyWith({});
const put = (text, dialect, ...rest) => ["REDISRULE.PUT", "new", text, "false", "DIALECT", dialect, ...rest];
const putting = (policy) => put(JSON.stringify(policy), "policy");
const check = (input, ...rest) => ["REDISRULE.CHECK", "p", JSON.stringify(input), ...rest];
const named = (path) => ({ path });
const subjects = Object.fromEntries(Array.from({ length: 17 }, (_, i) => [`s${i}`, { by: "id" }]));

const CASES = [
  ["invalid-input", "ValidationError", { offset: 1 }, ["REDISRULE.CHECK", "p", "{"]],
  ["invalid-input", "ValidationError", undefined, check([])],
  ["invalid-field", "ValidationError", named("id"), check({})],
  ["no-such-event", "ValidationError", named('a" at b: c'), check({ id: "a" }, "EVENT", 'a" at b: c')],
  ["no-such-subject", "ValidationError", named("x failed"), ["REDISRULE.SUBJECT", "p", "x failed", "a"]],
  ["no-such-mark", "ValidationError", named("m"), ["REDISRULE.MARK", "p", "s", "a", "m", "1s"]],
  ["id-reused", "ValidationError", undefined, check({ id: "a", n: 2 }, "ID", "first")],
  ["missing-secret", "MissingSecretError", named("s.tier"), check({ id: "nobody" })],
  ["invalid-secret", "CommandError", named("s.tier"), check({ id: "mistyped" })],
  ["feature-failed", "RuleError", named("s.total"), check({ id: "a", n: -1 })],
  ["rule-failed", "RuleError", named('at x: "odd"'), check({ id: "a", n: 0 })],
  ["no-such-rule", "RuleError", named(" is missing"), ["REDISRULE.CHECK", " is missing", "{}"]],
  ["not-a-policy", "RuleError", undefined, ["REDISRULE.CHECK", "locked", "{}"]],
  ["rule-locked", "RuleError", named("locked"), ["REDISRULE.PUT", "locked", "true", "false"]],
  ["version-conflict", "ConflictError", undefined, put("true", "cel", "IFVERSION", "7")],
  ["unknown-dialect", "CommandError", undefined, put("true", "perl")],
  ["unknown-argument", "CommandError", undefined, put("true", "cel", "SOON")],
  ["invalid-rule", "RuleError", { line: 2, column: 4 }, put("a &&\nb +", "cel")],
  ["invalid-rule", "RuleError", { offset: 1 }, put('["nope"]', "list")],
  ["invalid-policy", "RuleError", undefined, putting({ policy: 1 })],
  ["invalid-policy", "RuleError", named('["a: b"]'), putting({ ...PLAIN, "a: b": 1 })],
  [
    "invalid-policy",
    "RuleError",
    named("subjects.s.marks.m.for"),
    putting(policyWith({ marks: { m: { for: "1y" } } })),
  ],
  [
    "invalid-policy",
    "RuleError",
    { path: "rules[0].if", column: 6 },
    putting({ ...PLAIN, rules: [rule("r", "1 == nope", "deny")] }),
  ],
  ["policy-too-large", "LimitError", named("subjects"), putting({ ...PLAIN, subjects })],
  ["limit", "LimitError", undefined, check({ id: "x".repeat(513) })],
  ["wrong-keys", "CommandError", undefined, check({ id: "a" }, "KEY", "other")],
  ["cannot-decrypt", "DecryptionError", named("plain"), ["CRYPTO.GET", "plain"]],
  ["cannot-decrypt-rule", "DecryptionError", undefined, ["REDISRULE.LAYOUT", "AfdX!"]],
  ["wrong-type", "CommandError", undefined, ["DC.PEEK", "plain"]],
  ["refused", "CommandError", undefined, ["DC.INCR", "c", "AMOUNT", "1"]],
];

test.each(CASES)("%s is a %s at %j", async (reason, name, place, command) => {
  await putPolicy(redis, "p", POLICY);
  await redis.call("REDISRULE.PUT", "locked", "true", "true");
  await redis.call("SET", "plain", "text");
  await redis.call("CRYPTO.MSET", "p:{s:a}:tier", "1", "p:{s:mistyped}:tier", "gold");
  await redis.call(...check({ id: "a" }, "ID", "first"));
  const thrown = await redis.call(...command).catch((error) => error);
  const error = toWeirError(thrown);
  expect([error.reason, error.name, error.place, error.message]).toEqual([reason, name, place, thrown.message]);
  expect(reasonOf(thrown)).toBe(reason);
});

test("no opening is declared twice, and a code has one class", () => {
  const classes = new Map(REASONS.map(([reason, code]) => [reason, code]));
  expect(REASONS.filter(([reason, code]) => classes.get(reason) !== code)).toEqual([]);
  expect(new Set(REASONS.map(([, , opening, ending]) => `${opening}*${ending}`)).size).toBe(REASONS.length);
});

test("the engine's errors and warnings have a place too", () => {
  expect(() => new Policy(JSON.stringify(PLAIN)).check({ id: 5 })).toThrow(
    expect.objectContaining({ reason: "invalid-field", place: named("id"), detail: "must be a string" }),
  );
  expect(() => new Policy("policy: 1\ndefault: !x")).toThrow(
    expect.objectContaining({ reason: "invalid-policy", place: { line: 2, column: 10 } }),
  );
  const [warning] = new Policy(JSON.stringify({ ...POLICY, rules: [rule("r", "1 < input.n", "deny")] })).warnings();
  expect(remarkOfWarning(warning)).toEqual({
    place: { path: "rules[0].if", column: 5 },
    detail: expect.stringMatching(/^input.n is optional/),
  });
});

test("an outage has no reason of the module's", () => {
  expect(toWeirError(new Error("ERR max number of clients reached")).code).toBe("WEIR_UNAVAILABLE");
  expect(reasonOf(new Error("Socket closed unexpectedly"))).toBeUndefined();
});
