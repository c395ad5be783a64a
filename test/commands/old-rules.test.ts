import { expect, test } from "vitest";
import { commandServer, until } from "../support/redis.js";

const redis = commandServer();
const oldRule = (id, rule, locked = false) => redis.call("HSET", `REDISRULE:${id}`, "RULE", rule, "LOCKED", locked);

test.each([
  ["7", "7"],
  ["7", "REDISRULE:7"],
  ["{7}", "7"],
  ["x", "REDISRULE:x"],
])("the hash REDISRULE:%s, as rule %s, reads only the caller's own secrets", async (name, id) => {
  await redis.run("CRYPTO.SET home NO");
  await oldRule(name, ["var", "s"]);
  const app = await redis.user("~* +redisrule.decide +redisrule.lock +redisrule.unlock");
  const decide = (caller, binding = "SECRET") => caller.run(`REDISRULE.DECIDE RULE ${id} {} ${binding} s home`);
  await expect(decide(app)).rejects.toThrow(/^NOPERM.*CRYPTO.GET/);
  await expect(decide(app, "SECRETTEXT")).rejects.toThrow(/^NOPERM/);
  expect(await decide(redis)).toBe('"NO"');

  await app.run(`REDISRULE.LOCK ${id}`);
  expect(await redis.error("REDISRULE.DEL", id)).toMatch(/locked/);
  await app.run(`REDISRULE.UNLOCK ${id}`);
  await expect(decide(app)).rejects.toThrow(/^NOPERM/);

  await redis.call("REDISRULE.PUT", id, ["var", "s"], "false");
  expect(await decide(app)).toBe('"NO"');
});

test("a bump cannot take the key that an old rule's id stands for", async () => {
  await oldRule(8, ["<=", "n", 3], true);
  for (const rule of ["RULE 8", "INLINE true"])
    await expect(redis.run(`REDISRULE.DECIDE ${rule} {} BUMP a a 1 0 1d BUMP n REDISRULE:{8} 1 0 1d`)).rejects.toThrow(
      /^WRONGTYPE/,
    );
  expect(await redis.run("KEYS *")).toEqual(["REDISRULE:8"]);
  expect(await redis.call("REDISRULE.EVAL", 8, { n: 1 })).toBe(1);
});

test.each([
  "SET REDISRULE:{8} x",
  "DC.INCR REDISRULE:{8} AMOUNT 1 DEGRADE_RATE 0 INTERVAL 1d",
  'HSET REDISRULE:{8} RULE ["=",1,2] LOCKED false',
])("an old rule is not hidden by %s", async (line) => {
  await oldRule(8, ["<=", "n", 3], true);
  await redis.run(line);
  const other = await redis.bytes("DUMP", "REDISRULE:{8}");
  expect(await redis.call("REDISRULE.EVAL", 8, { n: 1 })).toBe(1);
  expect(await redis.error("REDISRULE.PUT", 8, "true", "false")).toMatch(/locked/);
  await redis.run("REDISRULE.UNLOCK 8");
  await redis.run("REDISRULE.PUT 8 true false");
  expect(await redis.run("REDISRULE.GET 8")).toBe("true");
  await redis.run("REDISRULE.DEL 8");
  expect(await redis.run("KEYS *")).toEqual(["REDISRULE:{8}"]);
  expect(await redis.bytes("DUMP", "REDISRULE:{8}")).toEqual(other);
});

test.each(["DEL 5", "LOCK 5", "PUT 5 true false", "DEL REDISRULE:5", "LOCK REDISRULE:5", "PUT REDISRULE:5 true false"])(
  "REDISRULE.%s invalidates an old rule that was read by its id",
  async (line) => {
    await oldRule(5, ["=", "a", 1]);
    const reader = await redis.connect({ RESP: 3, emitInvalidate: true });
    const invalidated = [];
    reader.client.on("invalidate", (key) => invalidated.push(String(key)));
    await reader.run("REDISRULE.GET 5");
    await redis.run(`REDISRULE.${line}`);
    await until(() => invalidated, 2000).toEqual(["REDISRULE:{5}"]);
  },
);
