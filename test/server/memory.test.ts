import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { addressSpace, MIB, peakRise } from "../support/memory.js";
import { fromPairs, startRedis, uncompared } from "../support/redis.js";

const repeat = (count, item) => Array.from({ length: count }, (_, i) => item(i)).flat();
const BIG = Buffer.alloc(MIB, "v");

async function fill(redis, command, key, count, value) {
  const each = Math.max(1, Math.min(5000, Math.floor((4 * MIB) / value.length)));
  for (let at = 0; at < count; at += each)
    await redis.call(command, key, ...repeat(Math.min(each, count - at), (i) => [`f${at + i}`, value]));
}

describe("a large reply", () => {
  test.each([
    ["CRYPTO.MGET", ...repeat(300, () => "k")],
    ["CRYPTO.HMGET", "h", ...repeat(300, () => "f0")],
    ["CRYPTO.HGETALL", "h"],
    ["CRYPTO.HVALS", "h"],
  ])("of %s streams, so that the output limit holds", async (...command) => {
    const redis = await startRedis({ config: { "client-output-buffer-limit": ["normal", "8mb", 0, 0] } });
    await redis.call("CRYPTO.SET", "k", BIG);
    await fill(redis, "CRYPTO.HSET", "h", 100, BIG);
    const reader = await redis.connect();
    const rise = await peakRise(redis, () => expect(reader.call(...command)).rejects.toThrow(/closed/i));
    expect(rise).toBeLessThan(40 * MIB);
  });

  test("is whole and in order, and fails as one if any value is damaged", async () => {
    const redis = await startRedis();
    const value = (i) => `${i}`.padEnd(300_000, ".");
    await redis.call("CRYPTO.HSET", "h", ...repeat(40, (i) => [`f${i}`, value(i)]));
    await redis.call("CRYPTO.MSET", ...repeat(40, (i) => [`f${i}`, value(i)]));
    const fields = await redis.run("HKEYS h");
    const values = fields.map((field) => value(field.slice(1)));
    expect(await redis.run("CRYPTO.HVALS h")).toEqual(values);
    expect(fromPairs(await redis.run("CRYPTO.HGETALL h"))).toEqual(fromPairs(fields.flatMap((f, i) => [f, values[i]])));
    expect(await redis.call("CRYPTO.HMGET", "h", ...fields, "none")).toEqual([...values, null]);
    expect(await redis.call("CRYPTO.MGET", ...fields, "h")).toEqual([...values, null]);
    await redis.call("SET", "bad", "plain");
    await redis.call("HSET", "h", "f39", "plain");
    expect(await redis.error("CRYPTO.MGET", ...fields, "bad")).toMatch(/cannot decrypt "bad"/);
    expect(await redis.error("CRYPTO.HVALS", "h")).toMatch(/cannot decrypt field/);
  });

  test("has every field of a hash too long to order, once", async () => {
    const redis = await startRedis();
    await fill(redis, "CRYPTO.HSET", "h", 100_001, "v");
    const pairs = await redis.run("CRYPTO.HGETALL h");
    expect(pairs.length).toBe(200_002);
    expect(Object.values(fromPairs(pairs)).join("")).toBe("v".repeat(100_001));
  });

  test("over 1 GiB is refused", async () => {
    const redis = await startRedis();
    await redis.call("CRYPTO.SET", "k", BIG);
    expect(await redis.error("CRYPTO.MGET", ...repeat(20_000, () => "k"))).toMatch(/limit exceeded: .* 1 GiB/);
  });
});

test("a long key name is not held once for each field", async () => {
  const redis = await startRedis();
  const name = "n".repeat(65_536);
  const rise = await peakRise(redis, async () => {
    expect(await redis.call("CRYPTO.HSET", name, ...repeat(5000, (i) => [`f${i}`, "v"]))).toBe(5000);
    expect((await redis.call("CRYPTO.HGETALL", name)).length).toBe(10_000);
    await redis.call("CRYPTO.RESEAL", name, "COUNT", 10_000);
    await redis.call("CRYPTO.HSCAN", name, 0, "COUNT", 10_000);
  });
  expect(rise).toBeLessThan(20 * MIB);
  expect(await redis.error("CRYPTO.HSET", name, ...repeat(20_000, (i) => [`g${i}`, "v"]))).toMatch(/limit exceeded/);
  expect(await redis.call("HLEN", name)).toBe(5000);
});

test("a move holds no copy of the hash, and a longer one is refused", async () => {
  const redis = await startRedis(uncompared("their buffers would count as the move's memory"));
  await fill(redis, "CRYPTO.HSET", "h", 50, BIG);
  expect(await peakRise(redis, () => redis.run("CRYPTO.RENAME h g"))).toBeLessThan(50 * MIB);
  expect(await redis.call("CRYPTO.HVALS", "g")).toEqual(repeat(50, () => BIG.toString()));

  await fill(redis, "CRYPTO.HSET", "g", 70, BIG);
  await fill(redis, "CRYPTO.HSET", "many", 100_001, "v");
  for (const command of ["RENAME g x", "RENAME many x", "COPY many x"])
    expect(await redis.error(...`CRYPTO.${command}`.split(" "))).toMatch(/limit exceeded: .*CRYPTO.RESEAL newkey FROM/);
  expect(await redis.run("EXISTS x")).toBe(0);
});

test.each([
  ["RESEAL", "HSET", (cursor) => ["CRYPTO.RESEAL", "h", "PLAIN", "SEAL", "CURSOR", cursor], (reply) => reply[1]],
  ["HSCAN", "CRYPTO.HSET", (cursor) => ["CRYPTO.HSCAN", "h", cursor, "COUNT", 1000], (reply) => reply[1].length / 2],
])("a step of %s ends at a size", async (_, writer, step, countOf) => {
  const redis = await startRedis();
  await fill(redis, writer, "h", 80, BIG);
  const counts = [];
  let cursor = "0";
  do {
    const reply = await redis.call(...step(cursor));
    cursor = reply[0];
    counts.push(countOf(reply));
  } while (cursor !== "0");
  expect(counts.reduce((sum, count) => sum + count)).toBe(80);
  expect(Math.max(...counts)).toBeLessThan(30);
});

test("running out of memory is an OOM error that changes nothing", async () => {
  const redis = await startRedis();
  await redis.call("CRYPTO.SET", "k", BIG);
  execFileSync("prlimit", [`--pid=${redis.process.child.pid}`, `--as=${addressSpace(redis) + 200 * MIB}`]);
  expect(await redis.error("CRYPTO.MGET", ...repeat(600, () => "k"))).toMatch(/^OOM /);
  expect(await redis.error("CRYPTO.SETRANGE", "k", 150 * MIB, "x")).toMatch(/^OOM /);
  expect(await redis.run("CRYPTO.STRLEN k")).toBe(MIB);
  expect((await redis.info("weir")).weir_traps).toBe("0");
});

test("a large value that is asked for many times is held only in the reply", async () => {
  const redis = await startRedis();
  await redis.call("CRYPTO.HSET", "h", "f", "x".repeat(MIB));
  const lines = ["HRANDFIELD h -100 WITHVALUES"];
  if ((await redis.run("COMMAND LIST")).includes("hgetex")) lines.push(`HGETEX h EX 100 FIELDS 100${" f".repeat(100)}`);
  for (const line of lines) {
    const rise = await peakRise(redis, async () =>
      expect((await redis.run(`CRYPTO.${line}`)).flat().filter(({ length }) => length === MIB).length).toBe(100),
    );
    expect(rise).toBeLessThan((100 + 64) * MIB);
  }
});
