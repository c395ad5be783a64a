import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { KEY, startRedis, until } from "../support/redis.js";

const MARKER = "7310582946";
const WRITES = [
  "CRYPTO.SET s @",
  "CRYPTO.SET s @ BOGUS",
  "CRYPTO.SET s x @",
  "CRYPTO.SET s x EX -@",
  "CRYPTO.SET s @ XX GET EX 100",
  "CRYPTO.SETEX e 100 @",
  "CRYPTO.PSETEX e @x 100",
  "CRYPTO.SETNX n @",
  "CRYPTO.GETSET s @",
  "CRYPTO.APPEND s @",
  "CRYPTO.SETRANGE s 3 @",
  "CRYPTO.MSET a @ b @",
  "CRYPTO.MSET a x @",
  "CRYPTO.MSETNX c @",
  "CRYPTO.INCRBY i @",
  "CRYPTO.DECRBY j @",
  "CRYPTO.HSET h f @ g @",
  "CRYPTO.HSET h f x @",
  "CRYPTO.HMSET h f @",
  "CRYPTO.HSETNX h k @",
  "CRYPTO.HINCRBY h n @",
  "CRYPTO.HSET s f @",
  'CRYPTO.HSET docs d {"n":@}',
  'CRYPTO.HPATCH docs d {"m":@}',
  'CRYPTO.HFIND docs 0 {"n":@}',
  'CRYPTO.HFIND docs {"n":@} 0',
  'CRYPTO.HAGGREGATE docs 0 {"n":@} n',
  "CRYPTO.COPY h h2",
  "CRYPTO.RENAME a a2",
  "CRYPTO.HGETALL h",
  "CRYPTO.GET s",
  'REDISRULE.PUT 1 ["=","a",@] false true',
  'REDISRULE.PUT 2 ["=","a",@] false ture',
  'REDISRULE.PUT 2 ["@"] false true',
  "REDISRULE.LOCK 1",
  "REDISRULE.UNLOCK 1",
  "REDISRULE.DECIDE RULE 1 {} SECRET a b BUMP n tries 1 1 1h",
].map((line) => line.replaceAll("@", MARKER));

/** Collects all that the server sends after a command such as MONITOR or SYNC. */
function tap(redis, command) {
  const socket = connect(redis.port, "127.0.0.1").setEncoding("latin1");
  let received = "";
  socket
    .on("data", (chunk) => {
      received += chunk;
    })
    .on("error", () => {});
  socket.write(`${command}\r\n`);
  onTestFinished(() => socket.destroy());
  return () => received;
}

test("no secret or key reaches SLOWLOG, MONITOR, the log, the AOF, the RDB or a replica", async () => {
  const config = {
    appendonly: "yes",
    appendfsync: "always",
    rdbcompression: "no",
    loglevel: "debug",
    "slowlog-log-slower-than": 0,
    "slowlog-max-len": 9999,
    "repl-diskless-sync": "no",
  };
  const redis = await startRedis({ config });
  const monitor = tap(redis, "MONITOR");
  const stream = tap(redis, "SYNC");
  await until(() => monitor().includes("OK") && stream().includes("redis-bits")).toBe(true);
  for (const line of [...WRITES, "MULTI", ...WRITES, "EXEC", "SAVE", "SET control visible"])
    await redis.run(line).catch(() => {});
  await until(() => monitor().includes("visible") && stream().includes("visible")).toBe(true);
  expect(await redis.run("CRYPTO.GET b")).toBe(MARKER);

  const places = {
    slowlog: JSON.stringify(await redis.run("SLOWLOG GET -1")),
    monitor: monitor(),
    stream: stream(),
    files: redis.stored(),
  };
  for (const [name, text] of Object.entries(places)) expect(text, name).toContain("visible");
  expect(places.stream + places.files).not.toMatch(/crypto\./i);
  for (const [name, text] of Object.entries({ ...places, log: redis.log(), info: await redis.run("INFO everything") }))
    for (const secret of [MARKER, KEY, Buffer.from(KEY, "hex").toString()])
      expect(text.includes(secret), name).toBe(false);
});

test("+@read alone grants no decryption, and nor does +@write", async () => {
  const redis = await startRedis();
  for (const line of ["CRYPTO.SET s 1", "CRYPTO.HSET h f 1", "REDISRULE.PUT r true false true"]) await redis.run(line);
  const user = await redis.user("+@read +@write +@fast +@string +@hash +@keyspace +@connection ~*");
  const reads = [
    "GET s",
    "MGET s",
    "GETRANGE s 0 1",
    "GETEX s",
    "GETDEL s",
    "GETSET s x",
    "SET s x GET",
    "INCRBY s 0",
    "HGET h f",
    "HMGET h f",
    "HGETALL h",
    "HVALS h",
    "HSCAN h 0",
    "HINCRBY h f 0",
    "HFIND h 0 {}",
    "HAGGREGATE h 0 {} n",
    "HPATCH h f {}",
  ];
  for (const line of [
    ...reads.map((read) => `CRYPTO.${read}`),
    "REDISRULE.GETCONFI r",
    "REDISRULE.EXPLAIN r {}",
    "REDISRULE.DECIDE RULE r {} SECRET a s",
  ])
    expect(await user.error(...line.split(" ")), line).toMatch(/^NOPERM/);
});

/** The flags of each writable mapping of our own child process that holds the text. */
function mappingsHolding(redis, text) {
  const folder = `/proc/${redis.process.child.pid}`;
  const memory = openSync(`${folder}/mem`, "r");
  onTestFinished(() => closeSync(memory));
  return [...readFileSync(`${folder}/smaps`, "utf8").matchAll(/^(\w+)-(\w+) rw[\s\S]*?^VmFlags:(.*)/gm)].flatMap(
    ([, start, end, flags]) => {
      const bytes = Buffer.alloc(Number.parseInt(end, 16) - Number.parseInt(start, 16));
      readSync(memory, bytes, 0, bytes.length, BigInt(`0x${start}`));
      return bytes.includes(text) ? [flags] : [];
    },
  );
}

test.skipIf(process.env.WEIR_TEST_PRELOAD)(
  "after use, a confidential rule, a secret and a document are nowhere in memory, and the key only in its locked pages",
  async () => {
    const primary = await startRedis();
    await primary.call(
      "REDISRULE.PUT",
      "r",
      ["or", ["regex", "s", "pattern-marker"], ["=", "s", "rule-marker"], ["/", 1, ["var", "n"]]],
      "false",
      "true",
    );
    await primary.call("CRYPTO.SET", "s", "secret-marker");
    await primary.call("CRYPTO.HSET", "docs", "d", { n: 1, text: "document-marker" });
    await primary.run("SAVE");
    // The plaintext came through the first process's network buffers, so the second is the one to search.
    await primary.restart();
    for (const n of [1, 1, 0])
      await primary.call("REDISRULE.DECIDE", "RULE", "r", { n }, "SECRET", "s", "s").catch(() => {});
    for (const line of [
      'HFIND docs 0 {"text":{"$regex":"^d"}} FIELDS 1 n',
      "HAGGREGATE docs 0 {} n",
      'HPATCH docs d {"n":2}',
    ])
      await primary.run(`CRYPTO.${line}`);
    for (const text of ["document-marker", "rule-marker", "pattern-marker", "secret-marker", KEY])
      expect(mappingsHolding(primary, text), text).toEqual([]);
    expect(mappingsHolding(primary, Buffer.from(KEY, "hex"))).toEqual([expect.stringMatching(/ lo .*dd /)]);
  },
);
