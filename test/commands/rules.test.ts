import { expect, test } from "vitest";
import { commandServer, fromPairs } from "../support/redis.js";
import { ADULT } from "../support/rules.js";

const redis = commandServer();
const TEXT = JSON.stringify(ADULT);
const YES = { age: 30, country: "FR" };
const NO = { age: 16, country: "FR" };

test.each([
  [2, "false"],
  [3, "FALSE"],
  [2, "True"],
  [3, "true"],
])("stores, evaluates, locks and deletes on RESP%i, confidential %s", async (RESP, confidential) => {
  const { call, run, error } = await redis.connect({ RESP });
  expect(await call("REDISRULE.PUT", 1, TEXT, "false", confidential)).toBe("OK");
  expect([await call("REDISRULE.EVAL", 1, YES), await call("REDISRULE.EVAL", 1, NO)]).toEqual([1, 0]);
  expect(await call("REDISRULE.MEVAL", 1, NO, YES, {})).toEqual([0, 1, 0]);
  expect(await run("REDISRULE.GETCONFI 1")).toBe(TEXT);
  const shown = await run("REDISRULE.GET 1");
  if (/false/i.test(confidential)) expect(shown).toBe(TEXT);
  else
    expect(Buffer.from(shown, "base64").toString("base64") + Buffer.from(shown, "base64").includes("country")).toBe(
      `${shown}false`,
    );
  expect([await run("REDISRULE.LOCK 1"), await run("REDISRULE.LOCK 1")]).toEqual(["OK", "OK"]);
  expect(await error("REDISRULE.PUT", 1, TEXT, "false")).toMatch(/locked/);
  expect(await error("REDISRULE.DEL", 1)).toMatch(/locked/);
  expect([await run("REDISRULE.UNLOCK 1"), await run("REDISRULE.DEL 1"), await run("DBSIZE")]).toEqual(["OK", "OK", 0]);
});

test.each(["GET", "GETCONFI", "LOCK", "UNLOCK", "DEL", "INFO", "EVAL {}", "APPLY {}", "MEVAL {}", "EXPLAIN {}"])(
  "%s of a missing id or another type is an error",
  async (line) => {
    const [name, ...rest] = line.split(" ");
    await redis.run("HSET other RULE x");
    expect(await redis.error(`REDISRULE.${name}`, 7, ...rest)).toMatch(/no such rule/);
    expect(await redis.error(`REDISRULE.${name}`, "other", ...rest)).toMatch(/^WRONGTYPE/);
  },
);

test.each(["yes", "false ture", "false 1", "false true extra", "false false DIALECT lisp", "false false IFVERSION -1"])(
  "PUT with the flags %j stores nothing",
  async (flags) => {
    expect(await redis.error("REDISRULE.PUT", 1, TEXT, ...flags.split(" "))).toMatch(/^ERR .*(flag|DIALECT|IFVERSION)/);
    expect(await redis.run("DBSIZE")).toBe(0);
  },
);

test("an integer id lives at REDISRULE:{n}, and any other is its own key", async () => {
  for (const id of ["1", "-5", "01", "login"]) await redis.call("redisrule.put", id, TEXT, "true", "true");
  expect((await redis.run("KEYS *")).sort()).toEqual(["01", "REDISRULE:{-5}", "REDISRULE:{1}", "login"]);
  await redis.run("COPY login copied");
  expect(await redis.call("REDISRULE.EVAL", "copied", YES)).toBe(1);
  expect(await redis.call("EVAL", "return redis.call('REDISRULE.EVAL', KEYS[1], ARGV[1])", 1, 1, YES)).toBe(1);
  expect(await redis.run("DEL login")).toBe(1);
});

test("IFVERSION lets one of two racing deploys through", async () => {
  const put = (rule, version) =>
    redis.call("REDISRULE.PUT", "r", rule, "false", "true", "STRICT", "IFVERSION", version);
  await put(ADULT, 0);
  const results = await Promise.allSettled([put("true", 1), put("false", 1)]);
  expect(results.map(({ value, reason }) => value ?? reason.message)).toEqual([
    "OK",
    expect.stringMatching(/version conflict.*at version 2/),
  ]);
  expect(fromPairs(await redis.run("REDISRULE.INFO r"))).toEqual({
    dialect: "jsonlogic",
    locked: 0,
    confidential: 1,
    strict: 1,
    version: 2,
  });
  expect(await redis.call("REDISRULE.EVAL", "r", {})).toBe(1);
});

test("EVAL wants a boolean, and MEVAL says which input failed", async () => {
  await redis.call("REDISRULE.PUT", "r", ["var", "a"], "false");
  expect(await redis.error("REDISRULE.EVAL", "r", { a: 1 })).toMatch(/not a boolean/);
  expect(await redis.error("REDISRULE.MEVAL", "r", { a: true }, {})).toMatch(/input 2: Missing Data/);
  expect(await redis.error("REDISRULE.MEVAL", "r", { a: true }, "{")).toMatch(/invalid input 2/);
});

test("EXPLAIN shows each condition with its values and outcome", async () => {
  await redis.call("REDISRULE.PUT", "r", ["or", [">=", "age", 18], ["/", 1, 0]], "false");
  const error = "NaN: division by zero";
  expect(JSON.parse(await redis.call("REDISRULE.EXPLAIN", "r", NO))).toEqual({
    op: "or",
    args: [
      { op: ">=", args: [{ field: "age", value: 16 }, { value: 18 }], value: false },
      { op: "/", args: [{ value: 1 }, { value: 0 }], error },
    ],
    error,
  });
});

test("EXPLAIN of a confidential rule needs GETCONFI", async () => {
  await redis.call("REDISRULE.PUT", 1, TEXT, "false", "true");
  const limited = await redis.user("+redisrule.explain +eval ~*");
  expect(await limited.error("REDISRULE.EXPLAIN", 1, YES)).toMatch(/^NOPERM/);
  expect(await limited.error("EVAL", "return redis.call('REDISRULE.EXPLAIN', 1, '{}')", 0)).toMatch(/NOPERM/);
  const trusted = await redis.user("+redisrule.explain +redisrule.getconfi ~*");
  expect(await trusted.call("REDISRULE.EXPLAIN", 1, YES)).toContain('"DE"');
});

test.each([
  [["var", "hush"]],
  [{ throw: "hush" }],
  [{ var: "hush" }],
  [["hush", 1]],
  [["regex", 1, "(hush"]],
  [{ hush: 1 }],
  ['["hush'],
])("errors do not quote the confidential rule %j", async (rule) => {
  const message = await redis.call("REDISRULE.PUT", "r", rule, "false", "true", "STRICT").then(
    () => redis.error("REDISRULE.APPLY", "r", {}),
    (error) => error.message,
  );
  expect(message).toMatch(/^ERR (invalid rule|rule failed)/);
  expect(message).not.toContain("hush");
});

test("a sealed rule cannot be read as an encrypted string", async () => {
  await redis.call("REDISRULE.PUT", "r", TEXT, "false", "true");
  await redis.call("SET", "s", Buffer.from(await redis.run("REDISRULE.GET r"), "base64"));
  for (const line of ["GET s", "RESEAL s FROM r", "RESEAL s PLAIN SEAL"])
    expect(await redis.error(...`CRYPTO.${line}`.split(" "))).toMatch(/cannot decrypt/);
});
