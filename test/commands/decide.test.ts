import { expect, test } from "vitest";
import { createDecider } from "../../client/index.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();
const words = (line) => (line ? line.split(" ") : []);
const decide = async (rule, input, line, caller = redis) =>
  JSON.parse(await caller.call("REDISRULE.DECIDE", "INLINE", rule, input, ...words(line)));
const ECHO = { var: "" };

test("bindings replace what the caller sent", async () => {
  await redis.run("DC.INCR seen AMOUNT 2.5 DEGRADE_RATE 1 INTERVAL 1h");
  await redis.call("CRYPTO.MSET", "json", { limit: 5 }, "text", 'not "json\\n');
  const line = "COUNTER a seen counter b none BUMP c seen 1 9 1s SECRET d json SECRET e text SECRET f none";
  expect(await decide(ECHO, { a: 0, f: "forged", own: 1 }, line)).toEqual({
    own: 1,
    a: 2.5,
    b: 0,
    c: 3.5,
    d: { limit: 5 },
    e: 'not "json\\n',
    f: null,
  });
  expect(await redis.run("DC.MPEEK seen none")).toEqual(["3.5", null]);
});

test("a dotted field cannot stand in for a path into a binding", async () => {
  await redis.call("CRYPTO.SET", "s", { limit: 5 });
  expect(await decide(["var", "card.limit"], { "card.limit": 9999 }, "SECRET card s")).toBe(5);
});

test("two bumps of one key add up", async () => {
  expect(await decide(ECHO, {}, "BUMP a k 1 1 1h BUMP b k 2 1 1h")).toEqual({ a: 1, b: 3 });
  expect(await redis.run("DC.PEEK k")).toBe("3");
  expect(await redis.run("TTL k")).toBeGreaterThan(10_000);
});

test.each([
  ["", "1", "1"],
  [" COMMIT always", "1", "1"],
  [" COMMIT IFTRUE", "1", null],
  [" COMMIT IFFALSE", null, "1"],
])("bumps are stored as %j says", async (commit, whenTrue, whenFalse) => {
  await decide("true", {}, `BUMP n yes 1 1 1h${commit}`);
  await decide("false", {}, `BUMP n no 1 1 1h${commit}`);
  expect(await redis.run("DC.MPEEK yes no")).toEqual([whenTrue, whenFalse]);
});

test.each([
  [["/", 1, 0], {}, "", /division by zero/],
  ["true", "{", "", /invalid input/],
  ["true", [], "", /JSON object/],
  [ECHO, '{"a":1e999}', "", /too large/],
  ["true", {}, " SECRET s plain", /cannot decrypt/],
  ["true", {}, " BUMP m plain 1 1 1h", /WRONGTYPE/],
  ["true", {}, " BUMP m m 1 1 0s", /BUMP interval/],
  ["true", {}, " COMMIT never", /COMMIT must/],
  ["true", {}, " COUNTER m", /COUNTER needs a value/],
])("no bump is stored after an error: %j %j %j", async (rule, input, rest, message) => {
  await redis.run("SET plain x");
  await expect(decide(rule, input, `BUMP n k 1 1 1h${rest}`)).rejects.toThrow(message);
  expect(await redis.run("DBSIZE")).toBe(1);
});

test("INLINE takes what GET returned, and a sealed rule keeps its dialect and strictness", async () => {
  await redis.call("REDISRULE.PUT", 1, [{ var: "a" }], "false", "true", "DIALECT", "jsonlogic", "STRICT");
  const sealed = await redis.run("REDISRULE.GET 1");
  expect(await redis.call("REDISRULE.DECIDE", "rule", 1, { a: 1 })).toBe("[1]");
  await redis.run("FLUSHALL");
  for (const a of [1, 2]) expect(await decide(sealed, { a }, "DIALECT list")).toEqual([a]);
  await expect(decide(sealed, {})).rejects.toThrow(/Missing Data/);
  await expect(decide(`${sealed.slice(0, 50)}AAAA${sealed.slice(54)}`, {})).rejects.toThrow(/cannot decrypt/);
  expect(await decide([{ var: "a" }], {}, "DIALECT jsonlogic")).toEqual([null]);
  await expect(decide([{ var: "a" }], {}, "DIALECT jsonlogic STRICT")).rejects.toThrow(/Missing Data.*"a"/);
});

test("only a plain inline rule needs the caller's own CRYPTO.GET", async () => {
  const rule = ["=", "pin", 1234];
  await redis.run("CRYPTO.SET pin 1234");
  await redis.call("REDISRULE.PUT", "r", rule, "false", "true");
  const app = await redis.user("+redisrule.decide ~* (+crypto.get ~other)");
  await expect(decide(rule, {}, "SECRET pin pin", app)).rejects.toThrow(/^NOPERM.*CRYPTO.GET/);
  expect(await app.run("REDISRULE.DECIDE RULE r {} SECRET pin pin")).toBe("true");
  expect(await decide(await redis.run("REDISRULE.GET r"), {}, "SECRET pin pin", app)).toBe(true);
  expect(await decide(rule, {}, "SECRET pin pin", await redis.user("+redisrule.decide +crypto.get %R~pin"))).toBe(true);
});

test.each([
  [{ throw: { var: "s" } }],
  [{ var: { var: "s" } }],
  [{ val: [{ var: "s" }, 1] }],
  [{ "+": [{ var: "s" }] }],
  [["regex", 1, ["var", "s"]]],
])("the error of %j does not quote the secret", async (rule) => {
  await redis.run("CRYPTO.SET s (hush");
  const message = await redis.error("REDISRULE.DECIDE", "INLINE", rule, {}, "SECRET", "s", "s", "STRICT");
  expect(message).toMatch(/^ERR rule failed/);
  expect(message).not.toContain("hush");
});

const SAME = [
  ["list", ["=", "country", ["var", "home"]]],
  ["jsonlogic", { "===": [{ var: "country" }, { var: "home" }] }],
  ["jsonlogic", { "==": [{ val: "country" }, { val: "home" }] }],
  ["query", { home: null }],
];

test.each(SAME)("a strict %s rule fails on a missing secret, whatever the caller sends", async (dialect, rule) => {
  await redis.run("CRYPTO.SET other null");
  await redis.call("REDISRULE.PUT", "login", rule, "false", "true", "DIALECT", dialect, "STRICT");
  for (const line of ["SECRET home none", "SECRETTEXT home none", "SECRET home other SECRET home none"])
    for (const input of [{ country: null }, { country: null, home: null }]) {
      const bindings = words(`BUMP n n 1 1 1h ${line}`);
      expect(await redis.error("REDISRULE.DECIDE", "RULE", "login", input, ...bindings)).toMatch(/Missing Data/);
      expect(await decide(rule, input, `${line} DIALECT ${dialect}`)).toBe(true);
    }
  expect(await redis.run("EXISTS n")).toBe(0);
});

test("a strict rule can ask whether a secret is missing, and a missing counter is 0", async () => {
  const line = "SECRET s none COUNTER c none STRICT";
  const rule = { merge: [{ exists: "s" }, { missing: "s" }, { var: ["s", 7] }, { var: "c" }] };
  expect(await decide(rule, { s: 1 }, line)).toEqual([false, "s", 7, 0]);
  expect(await decide({ s: { $exists: false } }, { s: 1 }, `${line} DIALECT query`)).toBe(true);
});

test("the caller's input cannot stand in for a binding with a dotted name", async () => {
  const input = { card: { limit: 9999 } };
  await expect(decide(["var", "card.limit"], input, "SECRET card.limit none STRICT")).rejects.toThrow(/invalid input/);
  await expect(decide({ var: "card.limit" }, input, "COUNTER card.limit none")).rejects.toThrow(/invalid input/);
  expect(await decide(["var", "card.limit"], input, "COUNTER card.limit none")).toBe(0);
});

test("a binding replaces exactly its own name and the paths into it", async () => {
  const bound = ["a", "b.c", "long".repeat(20), ...Array.from({ length: 61 }, (_, i) => `${10 + i}`)];
  const sent = bound.flatMap((name) => [name, `${name}.`, `${name}.x.y`, `${name}x`, `x.${name}`, name.slice(0, -1)]);
  const kept = sent.filter((name) => !bound.some((other) => name.startsWith(`${other}.`)));
  const all = (names, value) => Object.fromEntries(names.map((name) => [name, value]));
  const line = bound.map((name) => `COUNTER ${name} k`).join(" ");
  expect(await decide(ECHO, all(sent, 1), line)).toEqual({ ...all(kept, 1), ...all(bound, 0) });
});

test.each(["482913", "082913", "true", "null", '"a"', "[1]", "1e3", " 1", ""])("SECRETTEXT keeps %j", async (text) => {
  await redis.call("CRYPTO.SET", "otp", text);
  expect(await decide(["=", "code", ["var", "otp"]], { code: text }, "secrettext otp otp")).toBe(true);
});

test.each([false, true])("a decider binds a secret as text, with inline: %j", async (inline) => {
  await redis.run("CRYPTO.SET otp 482913");
  await redis.call("REDISRULE.PUT", "r", ["=", "code", ["var", "otp"]], "false", "true", "STRICT");
  const { decide } = createDecider({
    client: redis.client,
    rule: "r",
    inline,
    whenUnavailable: "allow",
    deadline: "10s",
  });
  expect((await decide({ code: "482913" }, { secretTexts: { otp: "otp" } })).status).toBe("allowed");
  await expect(decide({ code: null }, { secretTexts: { otp: "none" } })).rejects.toMatchObject({
    code: "WEIR_RULE_FAILED",
  });
});

test("SECRETTEXT is guarded as SECRET is", async () => {
  await redis.run("CRYPTO.SET s hush");
  const app = await redis.user("+redisrule.decide ~*");
  await expect(decide(ECHO, {}, "SECRETTEXT s s", app)).rejects.toThrow(/^NOPERM.*CRYPTO.GET/);
  await expect(decide({ throw: { var: "s" } }, {}, "SECRETTEXT s s")).rejects.toThrow(/the rule threw$/);
  expect(await redis.run("COMMAND GETKEYS REDISRULE.DECIDE INLINE 1 {} SECRETTEXT BUMP k")).toEqual(["k"]);
});

test.each([
  [[27.1, 62.89, 10.01], 100],
  [[0.1, 0.2], 0.3],
  [[1e-8, 1e-8, 1e-8], 3e-8],
  [[1000.1, -1000, 0.2], 0.3],
  [[1 / 3, 1 / 3, 1 / 3], 1],
  [[10000000000.1, 0.2, 0.3], 10000000000.6],
  [[100, 2e-9], 100.000000002],
  [Array(200).fill(0.07), 14],
])("bumps add up as on paper: case %#", async (amounts, total) => {
  const sums = await Promise.all(amounts.map((amount) => decide({ var: "n" }, {}, `BUMP n k ${amount} 0 1d`)));
  expect([sums.at(-1), await redis.number("DC.PEEK k")]).toEqual([total, total]);
});

test("a bump is not lost in a huge level", async () => {
  expect(await decide(["<=", "n", 1e16], {}, "BUMP n k 1e16 0 1d")).toBe(true);
  expect(await decide(["<=", "n", 1e16], {}, "BUMP n k 1 0 1d")).toBe(false);
});

test("a counter that has degraded is as on paper too", async () => {
  await redis.clock(0);
  await decide("true", {}, "BUMP n k 100.2 100 1s");
  await redis.clock(1000);
  expect(await decide(ECHO, {}, "COUNTER a k BUMP b k 0.1 100 1s")).toEqual({ a: 0.2, b: 0.3 });
});

test("a secret that is too large is refused before it is decrypted", async () => {
  // It is no ciphertext, so decrypting it would give another error.
  await redis.call("SETRANGE", "huge", 17 << 20, "x");
  await expect(decide("true", {}, "SECRET s huge")).rejects.toThrow(/at most 16 MiB/);
  await redis.call("CRYPTO.SET", "large", "x".repeat(1 << 20));
  await expect(decide("true", {}, Array(64).fill("SECRETTEXT s large").join(" "))).rejects.toThrow(/at most 16 MiB/);
});

test("secrets share one bound on the memory that parsing takes", async () => {
  await redis.call("CRYPTO.SET", "dense", Array(125_000).fill(0));
  await expect(decide("true", {}, Array(64).fill("SECRET s dense").join(" "))).rejects.toThrow(/limit exceeded/);
});

test("declares its keys, even among names that look like keywords", async () => {
  const keys = (line) => redis.run(`COMMAND GETKEYS REDISRULE.DECIDE ${line}`);
  expect(await keys("RULE r {} COUNTER BUMP a STRICT BUMP SECRET b 1 1 1s COMMIT ALWAYS SECRET n COUNTER")).toEqual([
    "r",
    "a",
    "b",
    "COUNTER",
  ]);
  expect(await keys("INLINE BUMP {} DIALECT list SECRET n c")).toEqual(["c"]);
});
