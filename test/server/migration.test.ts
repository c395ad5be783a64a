// Data from the three modules that Weir replaces.

import { createDecipheriv } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { weirJson } from "../support/cli.js";
import { DATA, KEY, startRedis, until } from "../support/redis.js";
import { ADULT } from "../support/rules.js";

const OLD_KEY = "fixture-key-not-secret-32-bytes!";
const OLD_HEX = Buffer.from(OLD_KEY).toString("hex");
const IV = "fixture-iv-16-by";
const plugin = (algo = "rijndael-128", mode = "cbc", iv = IV) => [
  resolve("build/mcrypt.so"),
  `algo=${algo}`,
  `mode=${mode}`,
  `key=${OLD_KEY}`,
  `iv=${iv}`,
];
const from = (name, options) =>
  startRedis({ files: { "dump.rdb": readFileSync(`${DATA}/migration/${name}.rdb`) }, ...options });

describe.skipIf(!DATA)("the old files", () => {
  test("counters open as they are, and run-down ones are freed", async () => {
    const redis = await from("counters");
    await until(() => redis.run("DBSIZE")).toBe(3);
    await redis.call("WEIR.DEBUG", "CLOCK", 1797853654937 + 10.5 * 3_600_000);
    expect([...(await redis.run("DC.MPEEK steady slow drained")), await redis.run("GET plain")]).toEqual([
      "42.5",
      "999999745",
      null,
      "untouched",
    ]);
    expect(await redis.run("PTTL steady")).toBe(-1);
    expect(await redis.run("PTTL slow")).toBeGreaterThan(7e15);
    expect(await redis.run("DC.DECR slow 5")).toBe("999999740");
    expect(await (await redis.replica()).run("DEBUG DIGEST")).toBe(await redis.run("DEBUG DIGEST"));
  });

  const readAll = async (redis) => [
    ...(await redis.run("CRYPTO.MGET greeting empty eight accents")),
    ...(await redis.run("CRYPTO.HMGET user:1 name card")),
  ];
  const VALUES = ["hello world", "", "12345678", "Zoë – 東京", "A. Example", "4111111111111111"];

  test("an old loadmodule line reads and writes the old format", async () => {
    const redis = await from("crypto", { keys: [], args: plugin() });
    expect(await readAll(redis)).toEqual(VALUES);
    expect(await redis.error("CRYPTO.GET", "plain")).toMatch(/cannot decrypt/);
    for (const key of ["greeting", "empty", "eight"]) {
      await redis.call("CRYPTO.SET", "again", await redis.call("CRYPTO.GET", key));
      expect(await redis.bytes("GET", "again")).toEqual(await redis.bytes("GET", key));
    }
    expect(redis.log()).toContain("unauthenticated");
    expect(redis.log()).not.toContain(OLD_KEY);
  });

  test("with a key file too, weir rotate finishes the move", async () => {
    const redis = await from("crypto", { args: plugin() });
    expect(await readAll(redis)).toEqual(VALUES);
    expect(await weirJson(["rotate", "--url", redis.url, "--dry-run"])).toMatchObject({
      values: { legacy: 6, plain: 1 },
    });
    expect(await weirJson(["rotate", "--url", redis.url])).toMatchObject({ code: 0, changed: 6, finished: true });
    await redis.run("SAVE");
    await redis.restart({ args: [] });
    expect(await readAll(redis)).toEqual(VALUES);
  });

  const ADULTS = [
    { age: 20, country: "DE" },
    { age: 2, country: "DE" },
  ];

  test("rules are read where they are, and converted on their next write", async () => {
    const redis = await from("rules", { keys: [KEY, OLD_HEX] });
    const replica = await redis.replica({ keys: [] });
    for (const id of [1, 2]) {
      expect(await redis.call("REDISRULE.MEVAL", id, ...ADULTS)).toEqual([1, 0]);
      expect(JSON.parse(await redis.call("REDISRULE.GETCONFI", id))).toEqual(ADULT);
      expect(await redis.call("REDISRULE.DECIDE", "INLINE", await redis.call("REDISRULE.GET", id), ADULTS[0])).toBe(
        "true",
      );
    }
    expect(await redis.error("REDISRULE.PUT", 2, "true", "false")).toMatch(/locked/);
    expect(await replica.error("REDISRULE.EVAL", 2, {})).toMatch(/keyfile/);
    expect((await redis.run("KEYS *")).sort()).toEqual(["REDISRULE:1", "REDISRULE:2"]);
    await redis.run("REDISRULE.UNLOCK 2");
    await redis.run("REDISRULE.DEL 1");
    expect(await redis.run("KEYS *")).toEqual(["REDISRULE:{2}"]);
    await redis.caughtUp(replica);
    expect(await replica.run("DEBUG DIGEST")).toBe(await redis.run("DEBUG DIGEST"));
  });

  test("weir rotate moves an old confidential rule off its key, and leaves a plain one alone", async () => {
    const redis = await from("rules", { keys: [KEY, OLD_HEX] });
    expect(await weirJson(["rotate", "--url", redis.url, "--encrypt-plain", "--match", "*", "--yes"])).toMatchObject({
      code: 0,
      changed: 1,
    });
    redis.writeKeys(KEY);
    await redis.run("CRYPTO.KEYRING RELOAD");
    for (const id of [1, 2]) expect(await redis.call("REDISRULE.MEVAL", id, ...ADULTS)).toEqual([1, 0]);
    expect(await redis.error("REDISRULE.DEL", 2)).toMatch(/locked/);
  });
});

describe("RESTORE of an old counter", () => {
  // Nearly 1e9, falling by 0.5 in each hour.
  const DUMP = Buffer.from(
    "07810de1ab69df9304000281000001a2986dafa704000000000000e03f023c0202040000008364cdcd41000a007eafe9835e67abd4",
    "hex",
  );
  // Freed memory is overwritten, so that a read of it shows.
  const env = { JE_MALLOC_CONF: "junk:free", MALLOC_CONF: "junk:free" };

  test("over a counter is no change of type", async () => {
    const redis = await startRedis({ env, config: { "notify-keyspace-events": "EA" } });
    // Only newer servers have this class of event.
    await redis.run("CONFIG SET notify-keyspace-events EAc").catch(() => {});
    const events = [];
    const listener = await redis.connect();
    await listener.client.pSubscribe("__keyevent@0__:*", (_, channel) => events.push(channel.split(":")[1]));
    await redis.call("RESTORE", "a", 0, DUMP);
    await redis.call("RESTORE", "a", 0, DUMP, "REPLACE");
    expect(await redis.run("PTTL a")).toBeGreaterThan(7e15);
    await redis.run("DEL a");
    await until(() => events).toContain("del");
    expect(events).toEqual(["restore", "restore", "del"]);
  });

  test("gives it the same expiry on a replica and after an AOF restart", async () => {
    const redis = await startRedis({ env, config: { appendonly: "yes", appendfsync: "always" } });
    const replica = await redis.replica({ env });
    const expiryOn = async (server) => (await server.connect({ database: 3 })).run("PEXPIRETIME a");
    await (await redis.connect({ database: 3 })).call("RESTORE", "a", 0, DUMP);
    const expiry = await expiryOn(redis);
    expect(expiry).toBeGreaterThan(7e15);
    await until(() => expiryOn(replica)).toBe(expiry);
    await redis.restart();
    await until(() => expiryOn(redis)).toBe(expiry);
  });
});

test("the plug-in's default is AES-256-CBC over a length, the text and zeros", async () => {
  const redis = await startRedis({ keys: [], args: plugin() });
  await redis.run("CRYPTO.SET k 12345678");
  const plain = createDecipheriv("aes-256-cbc", OLD_KEY, IV)
    .setAutoPadding(false)
    .update(await redis.bytes("GET", "k"));
  expect(plain.toString()).toBe(`\x08${"\0".repeat(7)}12345678${"\0".repeat(16)}`);
});

test.each([
  ["twofish", "ctr", IV],
  ["cast-128", "cfb", "8 bytes!"],
  ["tripledes", "ecb", "8 bytes!"],
  ["arcfour", "stream", ""],
])("the plug-in works with %s in %s mode", async (...choice) => {
  const redis = await startRedis({ keys: [], args: plugin(...choice) });
  await redis.run("CRYPTO.SET k first");
  await redis.run("CRYPTO.APPEND k -second");
  expect(await redis.run("CRYPTO.GET k")).toBe("first-second");
  expect(await redis.run("GET k")).not.toContain("first");
});
