import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { startRedis, until } from "../support/redis.js";

const words = (line) => line.split(" ");

/** A primary and a replica that lack `commands`, with data from before that. */
async function without(...commands) {
  const primary = await startRedis();
  for (const line of SETUP) await primary.run(line);
  await primary.run("SAVE");
  const disabled = commands.map((name) => `rename-command ${name} ""`).join("\n");
  const config = { include: join(primary.dir, "extra.conf") };
  writeFileSync(config.include, disabled);
  await primary.restart({ config });
  return [primary, await primary.replica({ config })];
}

const SETUP = [
  "CRYPTO.SET s 1",
  "CRYPTO.HSET h f 1",
  "CRYPTO.HSET docs a {}",
  "DC.INCR c AMOUNT 1 DEGRADE_RATE 1 INTERVAL 1d",
  'REDISRULE.PUT r ["=",1,1] false',
  'HSET REDISRULE:5 RULE ["=",1,1] LOCKED false',
  "EXPIRE REDISRULE:5 1000",
];

const WRITES = [
  "CRYPTO.SET s 22",
  "CRYPTO.APPEND s 2",
  "CRYPTO.INCR s",
  "CRYPTO.MSET s 3 t 4",
  "CRYPTO.GETEX s EX 1000",
  "CRYPTO.HSET h g 2",
  "CRYPTO.HINCRBY h f 2",
  'CRYPTO.HPATCH docs a {"n":1}',
  'CRYPTO.HUPDATE docs a {"$inc":{"n":1}}',
  "CRYPTO.COPY s s2",
  "CRYPTO.RENAME h h2",
  "CRYPTO.GETDEL s",
  'REDISRULE.DECIDE INLINE ["=",1,1] {} BUMP a other 1 1 1d BUMP b c -5 1 1d',
  "DC.DECR c 5",
  "REDISRULE.LOCK 5",
  "REDISRULE.DEL r",
];

test.each(["DEL", "DEL UNLINK", "SET", "HSET", "PEXPIREAT", "MSET HKEYS"])(
  "without %s, a write reaches the replica or changes nothing",
  async (names) => {
    const commands = words(names);
    const [primary, replica] = await without(...commands);
    for (const line of WRITES) {
      const before = await primary.run("DEBUG DIGEST");
      const refusal = await primary.run(line).then(
        () => "",
        (error) => error.message,
      );
      if (refusal) expect(refusal, line).toMatch(new RegExp(commands[0], "i"));
      if (refusal) expect(await primary.run("DEBUG DIGEST"), line).toBe(before);
    }
    await primary.caughtUp(replica);
    expect(await replica.run("DEBUG DIGEST")).toBe(await primary.run("DEBUG DIGEST"));
    expect((await primary.info("weir")).weir_traps).toBe("0");
  },
);

test("a write of many batches reaches the replica whole", async () => {
  const primary = await startRedis();
  const replica = await primary.replica();
  const pairs = Array.from({ length: 30 }, (_, i) => [`f${i}`, `${i}`.padEnd(400_000, ".")]).flat();
  expect(await primary.call("CRYPTO.HSET", "h", ...pairs)).toBe(30);
  await primary.call("CRYPTO.MSET", ...pairs);
  await primary.run("CRYPTO.RENAME h g");
  await primary.caughtUp(replica);
  expect(await replica.run("DEBUG DIGEST")).toBe(await primary.run("DEBUG DIGEST"));
  expect(await replica.run("CRYPTO.HGET g f29")).toBe(pairs.at(-1));
});

test("a write that changes a string's length keeps its key, and leaves no spare room", async () => {
  const redis = await startRedis({
    config: { "maxmemory-policy": "allkeys-lfu", "lfu-log-factor": 0, "notify-keyspace-events": "En" },
  });
  const created = [];
  await (await redis.connect()).client.subscribe("__keyevent@0__:new", (key) => created.push(key));
  await redis.run("CRYPTO.SET k 1");
  for (let i = 0; i < 50; i++) await redis.run("CRYPTO.GET k");
  const long = "x".repeat(10_000);
  for (const line of ["SET k 99", "INCR k", "APPEND k bb", `GETSET k ${long}`, "MSET k c", `SETEX k 100 ${long}`]) {
    await redis.run(`CRYPTO.${line}`);
    expect(await redis.run("OBJECT FREQ k"), line).toBeGreaterThan(50);
  }
  await redis.run(`CRYPTO.SET j ${long}`);
  await until(() => created).toEqual(["k", "j"]);
  expect(await redis.run("MEMORY USAGE k")).toBeLessThan(1.1 * (await redis.run("MEMORY USAGE j")));
});

describe("a transaction that deletes a key of a migrating slot", () => {
  test("goes on as it would with the native commands", async () => {
    const { primaries, locate } = await startCluster();
    const { slot, index } = await locate("{t}");
    const [source, target] = [primaries[index], primaries[(index + 1) % 3]];
    const cases = [
      ["MSET {t}e 2", "OK"],
      ["MSETNX {t}e 2", 1],
      ["HGETALL {t}e", []],
      ["HSCAN {t}e 0", ["0", []]],
      ["HFIND {t}e 0 {}", ["0", []]],
      ["GETEX {t}e EX 5", null],
      ["COPY {t}e {t}s", 0],
      ["COPY {t}s {t}e", 1],
      ["RENAME {t}s {t}e", "OK"],
      ["RENAMENX {t}s {t}e", 1],
    ];
    for (const [line, reply] of cases) {
      await source.run("CRYPTO.MSET {t}e 1 {t}s 2");
      await source.call("CLUSTER", "SETSLOT", slot, "MIGRATING", target.id);
      for (const queued of ["MULTI", "DEL {t}e", `CRYPTO.${line}`]) await source.call(...words(queued));
      expect(await source.run("EXEC"), line).toEqual([1, reply]);
      await source.call("CLUSTER", "SETSLOT", slot, "STABLE");
      if (reply === 1 || reply === "OK") expect(await source.run("CRYPTO.GET {t}e"), line).toBe("2");
    }
  });
});
