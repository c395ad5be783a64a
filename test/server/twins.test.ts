// What the differential test cannot show: large inputs, randomness, secrecy and replication.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { MIB } from "../support/memory.js";
import { startRedis, until } from "../support/redis.js";

const has = async (redis, name) => (await redis.run("COMMAND LIST")).includes(name.toLowerCase());
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

async function withFieldExpiry(skip) {
  const redis = await startRedis();
  if (!(await has(redis, "HGETDEL"))) skip("this server has no HGETDEL");
  return redis;
}

test("HSETEX with a repeated time is refused as the native one is, or reaches a replica with the last", async ({
  skip,
}) => {
  const redis = await withFieldExpiry(skip);
  const replica = await redis.replica();
  const lines = ["a EX 100 EX 9000 FIELDS 1 f v", "b px 5 FNX PX 1 px 9000000 FIELDS 2 f v g w"];
  // This changes nothing, as the field is missing.
  const refusal = await redis.run("HSETEX a FXX EX 1 EX 1 FIELDS 1 f v").catch(({ message }) => message);
  for (const line of lines) {
    expect(await redis.run(`CRYPTO.HSETEX ${line}`).catch(({ message }) => message)).toBe(refusal || 1);
    await redis.caughtUp(replica);
    expect(await replica.call("HTTL", line[0], "FIELDS", 1, "f")).toEqual([refusal ? -2 : expect.closeTo(9000, -3)]);
  }
});

test("SET compares the plaintext on every server, and refuses digests by name", async () => {
  const { run, error } = await startRedis();
  await run("RPUSH list x");
  for (const [line, reply, after] of [
    ["a IFEQ a", null, null],
    ["a IFNE a", "OK", "a"],
    ["b IFNE a", null, "a"],
    ["b IFEQ aa GET", "a", "a"],
    ["b ifeq a GET EX 100", "a", "b"],
    ["GET IFNE GET KEEPTTL", "OK", "GET"],
  ])
    expect([await run(`CRYPTO.SET k ${line}`), await run("CRYPTO.GET k")], line).toEqual([reply, after]);
  expect(await run("TTL k")).toBeGreaterThan(90);
  for (const words of ["IFEQ", "IFEQ a NX", "XX IFNE a", "IFEQ a IFNE b"])
    expect(await error("CRYPTO.SET", "k", "v", ...words.split(" "))).toBe("ERR syntax error");
  expect(await error("CRYPTO.SET", "k", "v", "IFDEQ", "0")).toContain("IFDEQ and IFDNE are not supported");
  expect(await error("CRYPTO.SET", "list", "v", "IFNE", "x")).toMatch(/^WRONGTYPE/);
});

test("a twin of a command that the server lacks says so", async () => {
  const redis = await startRedis();
  for (const line of ["HSETEX h FIELDS 1 f v", "HGETEX h FIELDS 1 f", "HGETDEL h FIELDS 1 f", "MSETEX 1 k v"]) {
    const [name] = line.split(" ");
    const reply = redis.run(`CRYPTO.${line}`);
    if (await has(redis, name)) await expect(reply).resolves.toBeTruthy();
    else await expect(reply).rejects.toThrow(`needs a server that has ${name}`);
  }
});

test("HGETDEL without the word FIELDS is refused on every server, and deletes nothing", async ({ skip }) => {
  const { run, error } = await withFieldExpiry(skip);
  await run("CRYPTO.HSET h f v 1 v 3 v");
  for (const words of ["EX 1 f", "FEILDS 1 f", "EX 1 1", "1 1 3"])
    expect(await error("CRYPTO.HGETDEL", "h", ...words.split(" ")), words).toMatch(/^ERR /);
  expect(await run("HLEN h")).toBe(3);
});

test("LCS picks the same subsequence as Redis in long strings, and refuses longer ones", async () => {
  const { call, run, error } = await startRedis();
  const text = fc.string({ unit: fc.constantFrom(..."aabc"), maxLength: 300, size: "max" });
  const agrees = async (left, right) => {
    await Promise.all([call("MSET", "a", left, "b", right), call("CRYPTO.MSET", "x", left, "y", right)]);
    for (const options of ["", " IDX WITHMATCHLEN", " IDX MINMATCHLEN 3"])
      expect(await run(`CRYPTO.LCS x y${options}`)).toEqual(await run(`LCS a b${options}`));
  };
  await fc.assert(fc.property(text, text, agrees), { seed: 1, numRuns: 100 });
  await agrees("ab", `a${"c".repeat(500)}ba`);
  await call("CRYPTO.MSET", "x", "a".repeat(11_585), "y", "a".repeat(11_586));
  expect(await run("CRYPTO.LCS x x LEN")).toBe(11_585);
  expect(await error("CRYPTO.LCS", "y", "y")).toContain("limit exceeded");
});

test("HRANDFIELD draws evenly, with repeats only for a negative count", async () => {
  const { call, run, error } = await startRedis();
  expect(await run("CRYPTO.HRANDFIELD h")).toBe(null);
  await call("CRYPTO.HSET", "h", ...times(10, (i) => [`f${i}`, `v${i}`]).flat());
  expect(await run("CRYPTO.HRANDFIELD h")).toMatch(/^f\d$/);
  expect(new Set(await run("CRYPTO.HRANDFIELD h 7")).size).toBe(7);
  const pairs = (await run("CRYPTO.HRANDFIELD h -20000 WITHVALUES")).flat().join("");
  // Each bound is over seven standard deviations out.
  for (let i = 0; i < 10; i++) expect(Math.abs(pairs.split(`f${i}v${i}`).length - 2000)).toBeLessThan(330);
  const twos = await Promise.all(times(5000, () => run("CRYPTO.HRANDFIELD h -2")));
  expect(Math.abs(twos.filter(([first, second]) => first === second).length - 500)).toBeLessThan(160);
  expect(await error("CRYPTO.HRANDFIELD", "h", -1e9)).toContain("limit exceeded");
  await call("CRYPTO.HSET", "big", "f".repeat(MIB), "v");
  expect(await error("CRYPTO.HRANDFIELD", "big", -1e5)).toContain("limit exceeded");
});

test("a large HSETEX writes all of its fields or none", async ({ skip }) => {
  const { call, run } = await withFieldExpiry(skip);
  const hsetex = (...options) =>
    call("CRYPTO.HSETEX", "h", ...options, "FIELDS", 12, ...times(12, (i) => [i, "x".repeat(MIB)]).flat());
  await run("CRYPTO.HSET h 11 old");
  expect([await hsetex("FNX"), await hsetex("FXX"), await run("HLEN h")]).toEqual([0, 0, 1]);
  await run("DEL h");
  expect([await hsetex("FNX", "EX", 100), await run("HLEN h")]).toEqual([1, 12]);
  expect(await run("HTTL h FIELDS 2 0 11")).toEqual([expect.closeTo(100, -1), expect.closeTo(100, -1)]);
});

test("a field that does not open is not deleted, and bad words write nothing", async ({ skip }) => {
  const { run } = await withFieldExpiry(skip);
  await run("CRYPTO.HSET h f v");
  await run("HSET h plain v");
  for (const line of [
    "HGETDEL h FIELDS 2 f plain",
    "HGETEX h PXAT 1 FIELDS 2 f plain",
    "HSETEX h EX x FIELDS 1 g v",
    "HSETEX h EX x EX 9 FIELDS 1 g v w",
  ])
    await expect(run(`CRYPTO.${line}`), line).rejects.toThrow(/^ERR/);
  expect(await run("HLEN h")).toBe(2);
});

test("replicas get the results, and no secret shows, even in the wrong place", async () => {
  const redis = await startRedis({ config: { "slowlog-log-slower-than": 0 } });
  const replica = await redis.replica();
  const seen = [];
  await (await redis.connect()).client.monitor((line) => seen.push(line));
  const secret = "73519046";
  for (const line of [
    "INCRBYFLOAT n $",
    "HINCRBYFLOAT h n $",
    "SETBIT bits 9 1",
    "SET s $ IFNE $",
    "SET s $ IFEQ $ $",
    "MSETEX 1 m $ EX 100",
    "MSETEX $ m v",
    "HSETEX h EX 100 FIELDS 3 f $ g $ gone $",
    "HSETEX h $ FIELDS 1 f v",
    "HSETEX h x$ FIELDS 1 f v",
    "HSETEX h FIELDS $ f v",
    "HSETEX h FIELDS 2 f v $",
    "HSETEX h FIELDS 1 f v $",
    "HSETEX h EX $ f v w",
    "HGETEX h PX 900000 FIELDS 1 f",
    "HGETDEL h FIELDS 1 gone",
  ])
    await redis.run(`CRYPTO.${line.replaceAll("$", secret)}`).catch((error) => seen.push(error.message));
  await redis.run("SET done 1");
  await until(() => seen.join()).toContain("done");
  expect(JSON.stringify([seen, await redis.run("SLOWLOG GET -1")])).not.toContain(secret);
  await until(() => replica.run("GET done")).toBe("1");
  expect(await replica.run("CRYPTO.MGET n s bits")).toEqual([secret, secret, "\0@"]);
  const lines = ["DEBUG DIGEST", "PEXPIRETIME m"];
  if (await has(redis, "HSETEX")) lines.push("HPEXPIRETIME h FIELDS 3 f g gone");
  for (const line of lines) expect(await replica.run(line), line).toEqual(await redis.run(line));
});
