import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Keyring, keyIdOf } from "../../client/secrets/envelope.js";
import { weir, weirJson } from "../support/cli.js";
import { populate, verify } from "../support/dataset.js";
import { KEY, OTHER_KEY, startRedis, until } from "../support/redis.js";

const [OLD, NEW] = [KEY, OTHER_KEY].map((hex) => keyIdOf(Buffer.from(hex, "hex")));
const fields = (count) => Array.from({ length: count }, (_, i) => [`f${i}`, i]).flat();

async function useKeys(redis, ...keys) {
  redis.writeKeys(...keys);
  await redis.run("CRYPTO.KEYRING RELOAD");
}

test("either cipher reads what the other wrote, and a restart changes the salt", async () => {
  const redis = await startRedis({ args: ["cipher", "ChaCha20-Poly1305"] });
  await populate(redis);
  await redis.run("SAVE");
  const first = await redis.bytes("GET", "card");
  expect(new Keyring([Buffer.from(KEY, "hex")]).open(first, { key: "card" }).toString()).toBe("41111111");
  await redis.restart({ args: ["cipher", "aes-256-gcm"] });
  await verify(redis);
  await redis.run("CRYPTO.RESEAL card");
  const second = await redis.bytes("GET", "card");
  expect([first[3] & 1, second[3] & 1]).toEqual([1, 0]);
  expect(second.subarray(8, 24)).not.toEqual(first.subarray(8, 24));
});

test("with bind-names no, values can be renamed freely", async () => {
  const redis = await startRedis({ args: ["bind-names", "no"] });
  for (const line of ["CRYPTO.SET a v", "CRYPTO.HSET h f w", "RENAME a b", "COPY h g"]) await redis.run(line);
  expect([await redis.run("CRYPTO.GET b"), await redis.run("CRYPTO.HGET g f")]).toEqual(["v", "w"]);
});

test("RESEAL takes a huge hash in bounded steps, and keeps its TTL", async () => {
  const redis = await startRedis();
  await redis.call("CRYPTO.HSET", "h", ...fields(5000));
  await redis.run("EXPIRE h 1000");
  await useKeys(redis, OTHER_KEY, KEY);
  const steps = [];
  for (let cursor = ""; cursor !== "0"; cursor = steps.at(-1)[0])
    steps.push(await redis.run(`CRYPTO.RESEAL h CURSOR ${cursor || 0}`));
  expect(Math.max(...steps.map(([, changed]) => changed))).toBeLessThan(1100);
  await useKeys(redis, OTHER_KEY);
  expect(await redis.run("CRYPTO.HVALS h")).toHaveLength(5000);
  expect(await redis.run("TTL h")).toBeGreaterThan(900);
});

test("a rule stops working when its key is dropped, though it was compiled", async () => {
  const redis = await startRedis();
  await redis.run("REDISRULE.PUT r true false true");
  await useKeys(redis, OTHER_KEY, KEY);
  expect(await redis.run("REDISRULE.EVAL r {}")).toBe(1);
  await useKeys(redis, OTHER_KEY);
  expect(await redis.error("REDISRULE.EVAL", "r", "{}")).toContain(`key ${OLD} is not in the keyring`);
});

test("weir rotate finishes beside live writes, in every database, and can run again", async () => {
  const redis = await startRedis();
  await populate(redis);
  await redis.call("CRYPTO.HSET", "big", ...fields(3000));
  await redis.call("CRYPTO.SET", Buffer.from([255, 0]), "binary name");
  await redis.run("SET plain text");
  const elsewhere = await redis.connect({ database: 5 });
  await elsewhere.run("CRYPTO.SET far away");
  await useKeys(redis, OTHER_KEY, KEY);
  expect(await weirJson(["rotate", "--url", redis.url, "--dry-run"])).toMatchObject({
    code: 0,
    changed: 3006,
    values: { [OLD]: 3006, plain: 1 },
  });

  let increments = 0;
  let rotated = null;
  weir(["rotate", "--url", redis.url]).then((result) => {
    rotated = result;
  });
  for (; !rotated; increments++) await redis.run("CRYPTO.HINCRBY big f0 1");
  expect(rotated).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`${NEW}  3006`),
    stderr: expect.stringContaining("] 100%"),
  });
  expect(await weirJson(["rotate", "--url", redis.url])).toMatchObject({ code: 0, changed: 0, finished: true });

  await useKeys(redis, OTHER_KEY);
  await verify(redis);
  expect([
    await redis.number("CRYPTO.HGET big f0"),
    await redis.run("GET plain"),
    await elsewhere.run("CRYPTO.GET far"),
  ]).toEqual([increments, "text", "away"]);
});

test("weir rotate reports what it cannot open, and refuses while a replica lacks the new key", async () => {
  const redis = await startRedis();
  const replica = await redis.replica();
  await redis.run("CRYPTO.SET a v");
  await redis.run("COPY a b");
  await useKeys(redis, OTHER_KEY, KEY);
  expect(await weirJson(["rotate", "--url", redis.url])).toEqual({
    code: 1,
    error: expect.stringContaining(`does not hold key ${NEW}`),
  });
  await useKeys(replica, KEY, OTHER_KEY);
  expect(await weirJson(["rotate", "--url", redis.url])).toMatchObject({
    code: 1,
    finished: false,
    values: { [NEW]: 1 },
    failures: [{ key: "b" }],
  });
});

test("weir rotate encrypts plain values that match, only after a dry run", async () => {
  const redis = await startRedis();
  for (const line of ["SET card:1 4111 EX 1000", "HSET card:2 f 7", "RPUSH card:3 x", "SET other x"])
    await redis.run(line);
  const args = ["rotate", "--url", redis.url, "--encrypt-plain"];
  expect((await weir(args)).code).toBe(2);
  expect(await weirJson([...args, "--match", "card:*"])).toMatchObject({ code: 0, dryRun: true, changed: 2 });
  expect(await redis.run("GET card:1")).toBe("4111");
  expect(await weirJson([...args, "--match", "card:*", "--yes"])).toMatchObject({
    code: 0,
    changed: 2,
    values: { [OLD]: 2 },
  });
  expect([
    await redis.run("CRYPTO.GET card:1"),
    await redis.run("CRYPTO.HGET card:2 f"),
    await redis.run("GET other"),
  ]).toEqual(["4111", "7", "x"]);
  expect(await redis.run("TTL card:1")).toBeGreaterThan(900);
});

test("a value as large as Redis allows works, reaches a replica, and its memory comes back", async () => {
  const size = 64 << 20;
  const config = { "proto-max-bulk-len": size };
  const redis = await startRedis({ config });
  const replica = await redis.replica({ config });
  const value = Buffer.alloc(size, "weir");
  await redis.call("CRYPTO.SET", "k", value);
  await redis.caughtUp(replica);
  expect((await replica.bytes("CRYPTO.GET", "k")).equals(value)).toBe(true);
  expect(await redis.error("CRYPTO.APPEND", "k", "x")).toMatch(/exceeds maximum allowed size/);
  expect(await redis.call("CRYPTO.SETRANGE", "k", size - 1, "!")).toBe(size);

  // On a server of its own, because a replication backlog keeps glibc's heap from shrinking.
  const lone = await startRedis({ config });
  const idle = lone.residentBytes();
  await lone.call("CRYPTO.SET", "k", value);
  await lone.call("CRYPTO.SETRANGE", "k", size - 1, "!");
  await lone.bytes("CRYPTO.GET", "k");
  await lone.run("DEL k");
  await until(() => lone.run("MEMORY PURGE").then(() => lone.residentBytes() - idle), 40_000).toBeLessThan(size / 2);
});

test("the keys' memory is locked, and left out of core dumps", async () => {
  const redis = await startRedis();
  const flags = readFileSync(`/proc/${redis.process.child.pid}/smaps`, "utf8").match(/^VmFlags:.*/gm);
  if (!process.env.WEIR_TEST_PRELOAD)
    expect(flags.filter((line) => / lo /.test(line) && / dd /.test(line))).toHaveLength(1);
  expect(redis.log()).not.toMatch(/could not be/);
});
