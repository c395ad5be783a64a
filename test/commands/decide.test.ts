import { expect, test } from "vitest";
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
