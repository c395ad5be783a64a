import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { putPolicy, rule } from "../support/policies.js";
import { buy, SHOP } from "../support/policy-data.js";
import { KEY, OTHER_KEY, startRedis, until } from "../support/redis.js";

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
  'CRYPTO.HUPDATE docs d {"$set":{"m":@},"$pull":{"list":{"$gt":@}}}',
  'CRYPTO.HUPDATE docs d {"$push":{"n":@}}',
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
  "CRYPTO.SET p:{user:ada}:limit @",
  'REDISRULE.CHECK p {"user":"ada","amount":@,"country":"@"} ID once WITHVALUES',
  'REDISRULE.CHECK p {"user":"ada","amount":1,"country":"@"} ID once',
  'REDISRULE.CHECK p {"user":"ada","amount":"@","country":"@"}',
  'REDISRULE.CHECK p {"user":"ada","amount":-@,"country":"@"}',
  'REDISRULE.CHECK p {"user":"ada","amount":@',
  'REDISRULE.CHECK p {"user": "@"}',
  'REDISRULE.CHECK missing {"user":"@"}',
  "REDISRULE.SUBJECT p user @",
  "REDISRULE.FORGET p user @",
  "REDISRULE.MARK p user @ unknown 1h",
  "REDISRULE.LOG p:log",
  ...["KEYS", "RESOLVE", "RESERVE", "SETTLE"].map((name) => `REDISRULE.${name} p {"policy":"@"} {"user":"@"} t`),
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
  await putPolicy(redis, "p", { ...SHOP, constants: { hidden: MARKER } }, true);
  const errors = [];
  for (const line of [...WRITES, "MULTI", ...WRITES, "EXEC", "SAVE", "SET control visible"])
    await redis.run(line).catch(({ message }) => /^REDISRULE\.\w+ (p|missing) /.test(line) && errors.push(message));
  expect(errors.length).toBeGreaterThan(8);
  expect(errors.filter((message) => message.includes(MARKER))).toEqual([]);
  expect(await redis.run("XLEN p:log")).toBe(1);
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
    'HUPDATE h f {"$set":{}}',
  ];
  for (const line of [
    ...reads.map((read) => `CRYPTO.${read}`),
    "REDISRULE.GETCONFI r",
    "REDISRULE.EXPLAIN r {}",
    "REDISRULE.DECIDE RULE r {} SECRET a s",
  ])
    expect(await user.error(...line.split(" ")), line).toMatch(/^NOPERM/);
});

const PAGE = Number(execFileSync("getconf", ["PAGESIZE"]));

/** The flags of each writable mapping of our own child process that holds the text. */
function mappingsHolding(redis, text) {
  const folder = `/proc/${redis.process.child.pid}`;
  const [memory, pages] = ["mem", "pagemap"].map((name) => openSync(`${folder}/${name}`, "r"));
  onTestFinished(() => [memory, pages].forEach(closeSync));
  const read = (file, at, length) => {
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, 0, length, BigInt(at));
    return bytes;
  };
  return [...readFileSync(`${folder}/smaps`, "utf8").matchAll(/^(\w+)-(\w+) rw[\s\S]*?^VmFlags:(.*)/gm)].flatMap(
    ([, from, to, flags]) => {
      const [start, end] = [from, to].map((address) => Number.parseInt(address, 16) / PAGE);
      const entries = read(pages, 8 * start, 8 * (end - start));
      const written = [];
      // Most pages have never been touched: the top two bits say that one is in memory or in swap.
      for (let page = start; page < end; page++)
        if (entries[8 * (page - start) + 7] & 0xc0) written.push(read(memory, page * PAGE, PAGE));
      return Buffer.concat(written).includes(text) ? [flags] : [];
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
      'HUPDATE docs d {"$inc":{"n":1}}',
    ])
      await primary.run(`CRYPTO.${line}`);
    for (const text of ["document-marker", "rule-marker", "pattern-marker", "secret-marker", KEY])
      expect(mappingsHolding(primary, text), text).toEqual([]);
    expect(mappingsHolding(primary, Buffer.from(KEY, "hex"))).toEqual([expect.stringMatching(/ lo .*dd /)]);
  },
);

test.skipIf(process.env.WEIR_TEST_PRELOAD)(
  "after use, a confidential policy is only in locked pages, and its secrets, state, receipts and log are nowhere",
  async () => {
    const redis = await startRedis({ keys: [OTHER_KEY] });
    const subjects = { user: { ...SHOP.subjects.user, secrets: { limit: "number?", tier: "string" } } };
    const rules = [rule("r", "user.tier == 'policy-marker' || user.before == 'policy-marker'", "deny")];
    await putPolicy(redis, "p", { ...SHOP, subjects, rules, log: {} }, true);
    await redis.run("CRYPTO.SET p:{user:ada}:tier secret-marker");
    await redis.call("REDISRULE.CHECK", "p", buy(1, "input-marker"));
    await redis.call("REDISRULE.CHECK", "p", buy(1, "input-marker"), "ID", "first");
    await redis.run("SAVE");
    await redis.restart({ keys: [KEY, OTHER_KEY] });
    for (const args of [
      ["REDISRULE.CHECK", "p", buy(1), "ID", "first"],
      ["REDISRULE.CHECK", "p", buy(1), "DRYRUN"],
      ["REDISRULE.SUBJECT", "p", "user", "ada"],
      ["REDISRULE.MARK", "p", "user", "ada", "locked", "1h"],
      ...["p:log", "p:id:first"].map((key) => ["CRYPTO.RESEAL", key]),
      ["REDISRULE.CHECK", "p", buy(1), "ID", "second"],
    ]) {
      await redis.call(...args).catch(({ message }) => expect(message).toContain("the ID was used"));
      for (const text of ["secret-marker", "input-marker"])
        expect(mappingsHolding(redis, text), args.join(" ")).toEqual([]);
      expect(mappingsHolding(redis, "-marker"), args.join(" ")).toEqual([expect.stringMatching(/ lo .*dd /)]);
    }
    await redis.run("CRYPTO.KEYRING RELOAD");
    expect(mappingsHolding(redis, "-marker")).toEqual([]);
    expect(mappingsHolding(redis, "p:{user:ada}")).not.toEqual([]);
  },
);
