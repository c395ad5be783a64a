import * as fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { buy, dumpOf, keysOf, NAMES, populate, verify } from "../support/policy-data.js";
import { commandServer, KEY, OTHER_KEY, startRedis } from "../support/redis.js";

const redis = commandServer({ config: { rdbcompression: "no" } });
beforeEach(() => populate(redis));

const order = (name, user = "ada") => ["REDISRULE.CHECK", name, buy(12.5, "SE", user), "ID", "order", "DRYRUN"];
/** Each key that holds a state, with a call that reads it. */
const readers = (name) => {
  const [ada, receipt, bob] = keysOf(name);
  const check = (user) => ["REDISRULE.CHECK", name, buy(1, "NO", user), "DRYRUN", "WITHVALUES"];
  return [
    [ada, check("ada")],
    [receipt, order(name)],
    [bob, check("bob")],
  ];
};

const refusal = (args) =>
  redis.call(...args).then(
    () => null,
    (error) => error.message,
  );

test.each(NAMES)("a changed state of the %s policy is refused by name, or is still a sound one", async (name) => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 3 });
  let refused = 0;
  for (const [key, read] of readers(name)) {
    const { value, around } = await dumpOf(redis, key);
    expect(await redis.call("REDISRULE.SETSTATE", key, value)).toBe("OK");
    for (const edit of await fc.sample(edits, { seed: 17, numRuns: 200 })) {
      const changed = Buffer.from(value);
      for (const [at, mask] of edit) changed[at % value.length] ^= mask;
      const restored = await refusal(["RESTORE", key, 0, around(changed), "REPLACE"]);
      const set = await refusal(["REDISRULE.SETSTATE", key, changed]);
      expect(restored === null).toBe(set === null);
      const error = set ?? (await refusal(read));
      refused += error !== null;
      if (name === "sealed" || (error && !error.includes("the ID was used"))) expect(error).toContain(`"${key}"`);
    }
    await redis.call("REDISRULE.SETSTATE", key, value);
  }
  expect(refused).toBeGreaterThan(150);
});

test("a sealed state or a receipt that is cut short is refused by name", async () => {
  for (const [key, read] of [...readers("sealed"), readers("open")[1]]) {
    const { value } = await dumpOf(redis, key);
    for (let length = 0; length < value.length; length++) {
      const set = await refusal(["REDISRULE.SETSTATE", key, value.subarray(0, length)]);
      expect(set ?? (await refusal(read))).toContain(`"${key}"`);
    }
    await redis.call("REDISRULE.SETSTATE", key, value);
  }
});

test("SETSTATE with one bad pair sets none", async () => {
  const { value } = await dumpOf(redis, "open:{user:ada}");
  expect(await redis.error("REDISRULE.SETSTATE", "a", value, "b", "\x02\x00new")).toMatch(/"b" is damaged, or a newer/);
  expect(await redis.error("REDISRULE.SETSTATE", "a", value, "open", value)).toMatch(/^WRONGTYPE.*"open"/);
  expect(await redis.run("EXISTS a b")).toBe(0);
});

test.each(NAMES)("a key of the wrong type is named, and the %s policy stores nothing", async (name) => {
  for (const key of [`${name}:{user:cy}`, `${name}:{user:cy}:limit`, `${name}:id:new`, `${name}:log`])
    for (const make of ["RPUSH K a", "DC.INCR K AMOUNT 1 HALFLIFE 1h", "SET K text", "HSET K a b"]) {
      await redis.call("DEL", key);
      await redis.run(make.replace("K", key));
      const before = await redis.run("DEBUG DIGEST");
      expect(await redis.error("REDISRULE.CHECK", name, buy(1, "NO", "cy"), "ID", "new")).toContain(`"${key}"`);
      if (key.endsWith("log")) expect(await redis.error("REDISRULE.LOG", key)).toContain(`"${key}"`);
      if (key.endsWith("}"))
        for (const [command, ...rest] of [["SUBJECT"], ["FORGET"], ["MARK", "locked", "1h"]])
          expect(await redis.error(`REDISRULE.${command}`, name, "user", "cy", ...rest)).toContain(`"${key}"`);
      expect(await redis.run("DEBUG DIGEST")).toBe(before);
      await redis.call("DEL", key);
    }
});

test("a receipt is no subject, and a subject is no receipt", async () => {
  await redis.run("COPY open:id:order open:{user:cy}");
  await redis.run("COPY open:{user:ada} open:id:order REPLACE");
  expect(await redis.error("REDISRULE.CHECK", "open", buy(1, "NO", "cy"))).toContain('"open:{user:cy}" is damaged');
  expect(await redis.error(...order("open"))).toContain('"open:id:order" is damaged');
});

test("a sealed state under another name is refused until it is sealed again, or forgotten", async () => {
  for (const user of ["cy", "di"]) await redis.run(`COPY sealed:{user:ada} sealed:{user:${user}}`);
  expect(await redis.error("REDISRULE.CHECK", "sealed", buy(1, "NO", "cy"))).toMatch(
    /"sealed:{user:cy}".*another name/,
  );
  await redis.run("CRYPTO.RESEAL sealed:{user:cy} FROM sealed:{user:ada}");
  expect(JSON.parse(await redis.run("REDISRULE.SUBJECT sealed user cy"))).toMatchObject({ tries: 2, locked: true });
  expect(await redis.run("PEXPIRETIME sealed:{user:cy}")).toBe(await redis.run("PEXPIRETIME sealed:{user:ada}"));
  expect(await redis.run("REDISRULE.FORGET sealed user di")).toBe(1);
});

test.each(["v 2 entry {}", "v 1 other {}", "v 1 entry {} 9-1 v", "v 1", "v 1 sealed {}"])(
  "the log entry %s is refused by its id",
  async (fields) => {
    const id = await redis.run(`XADD sealed:log * ${fields}`);
    expect(await redis.error("REDISRULE.LOG", "sealed:log")).toContain(`entry "${id}" of "sealed:log"`);
  },
);

test("a server that lacks the key loads sealed data, and refuses it by name", async () => {
  const server = await startRedis();
  await populate(server);
  const plain = await server.run("REDISRULE.GET open");
  await server.run("SAVE");
  for (const lacking of [[], [OTHER_KEY]]) {
    await server.restart({ keys: lacking });
    expect(await server.error(...order("sealed"))).toMatch(/cannot decrypt.*key \w{8}/);
    expect(await server.error("REDISRULE.LOG", "sealed:log")).toMatch(/"sealed:log".*key \w{8}/);
    const inline = ["sealed:{user:ada}", "user", "ada", "INLINE", "sealed", plain];
    expect(await server.error("REDISRULE.SUBJECT", ...inline)).toMatch(/"sealed:{user:ada}".*key \w{8}/);
    expect(await server.error("REDISRULE.CHECK", "open", buy(1))).toMatch(/"open:{user:ada}:limit".*key \w{8}/);
  }
  await server.restart({ keys: [KEY] });
  await verify(server);
});
