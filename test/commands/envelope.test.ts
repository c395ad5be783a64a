import { describe, expect, test } from "vitest";
import { Keyring, keyIdOf } from "../../client/secrets/envelope.js";
import { commandServer, KEY, OTHER_KEY, until } from "../support/redis.js";

const redis = commandServer();
const key = Buffer.from(KEY, "hex");

test("adds 48 bytes, and never seals two values alike", async () => {
  const sealed = await Promise.all(
    Array.from({ length: 200 }, () => Promise.all([redis.run("CRYPTO.SET k hello"), redis.bytes("GET", "k")])),
  );
  expect(new Set(sealed.map(([, bytes]) => bytes.toString("hex", 8, 32))).size).toBe(200);
  expect(sealed[0][1].length).toBe(48 + 5);
});

test("every changed byte and every shorter length is an error", async () => {
  await redis.run("CRYPTO.SET k hello");
  const good = await redis.bytes("GET", "k");
  for (let at = 0; at < good.length; at++) {
    for (const bad of [
      good.subarray(0, at),
      ...[1, 2, 16, 128].map((bit) => good.map((byte, i) => (i === at ? byte ^ bit : byte))),
    ]) {
      await redis.call("SET", "k", bad);
      expect(await redis.error("CRYPTO.GET", "k")).toMatch(/^ERR cannot decrypt "k"/);
    }
  }
});

test.each([
  "GET s",
  "MGET ok s",
  "STRLEN s",
  "APPEND s x",
  "GETSET s x",
  "SET s x GET",
  "GETDEL s",
  "GETEX s EX 9",
  "INCR s",
  "GETRANGE s 0 1",
  "SETRANGE s 0 x",
  "RENAME s t",
  "COPY h t",
  "HGET h f",
  "HMGET h ok f",
  "HGETALL h",
  "HVALS h",
  "HSCAN h 0",
  "HSTRLEN h f",
  "HINCRBY h f 1",
  "RESEAL h",
])("%s of a plain value is an error that changes nothing", async (line) => {
  for (const setup of ["SET s 1", "HSET h f 1", "CRYPTO.SET ok 1", "CRYPTO.HSET h ok 1"]) await redis.run(setup);
  const before = await redis.run("DEBUG DIGEST");
  expect(await redis.error(...`CRYPTO.${line}`.split(" "))).toMatch(/not encrypted/);
  expect(await redis.run("DEBUG DIGEST")).toBe(before);
});

describe.each(["aes-256-gcm", "chacha20-poly1305"])("with %s", (cipher) => {
  test("the module opens what node:crypto seals, and the reverse", async () => {
    const ring = new Keyring([key], cipher);
    for (const plain of [Buffer.alloc(0), Buffer.from([0, 255]), Buffer.alloc(70_000, 7)]) {
      await redis.call("MSET", "é", ring.seal(plain, { key: "é" }), "free", ring.seal(plain));
      await redis.call("HSET", "h", "", ring.seal(plain, { key: "h", field: "" }));
      expect([...(await redis.bytes("CRYPTO.MGET", "é", "free")), await redis.bytes("CRYPTO.HGET", "h", "")]).toEqual([
        plain,
        plain,
        plain,
      ]);
      await redis.call("CRYPTO.SET", "s", plain);
      await redis.call("CRYPTO.HSET", "h", "f", plain);
      expect(ring.open(await redis.bytes("GET", "s"), { key: "s" })).toEqual(plain);
      expect(ring.open(await redis.bytes("HGET", "h", "f"), { key: "h", field: "f" })).toEqual(plain);
    }
    const sealed = await redis.bytes("GET", "s");
    expect(() => ring.open(sealed, { key: "t" })).toThrow(/another name/);
  });
});

test("names a missing key by its id", async () => {
  const other = Buffer.from(OTHER_KEY, "hex");
  await redis.call("SET", "k", new Keyring([other]).seal("x", { key: "k" }));
  expect(await redis.error("CRYPTO.GET", "k")).toContain(`key ${keyIdOf(other)} is not in the keyring`);
  expect(await redis.run("CRYPTO.KEYRING LIST")).toEqual([keyIdOf(key)]);
});

test("a value pasted under another name or field does not open", async () => {
  await redis.run("CRYPTO.HSET ab c secret");
  const sealed = await redis.bytes("HGET", "ab", "c");
  await redis.call("HSET", "ab", "d", sealed);
  await redis.call("HSET", "a", "bc", sealed, "c", sealed);
  await redis.call("SET", "abc", sealed);
  for (const line of ["HGET ab d", "HGET a bc", "HGET a c", "GET abc"])
    expect(await redis.error(...`CRYPTO.${line}`.split(" "))).toMatch(/another name/);
});

test("COPY seals again in another database, and the caller stays in its own", async () => {
  await redis.run("CRYPTO.SET a v EX 1000");
  expect(await redis.run("CRYPTO.COPY a b DB 3")).toBe(1);
  const there = await redis.connect({ database: 3 });
  expect([await there.run("CRYPTO.GET b"), await redis.run("EXISTS b")]).toEqual(["v", 0]);
  expect(await there.run("TTL b")).toBeGreaterThan(900);
});

test("RESEAL FROM mends a plain RENAME, for a caller with access to both names", async () => {
  await redis.run("CRYPTO.HSET old f v");
  await redis.run("RENAME old new");
  await redis.run("CRYPTO.HSET new g w");
  expect(await redis.error("CRYPTO.HGET", "new", "f")).toMatch(/plain RENAME.*CRYPTO.RESEAL key FROM oldname/);
  const limited = await redis.user("+@all ~new");
  expect(await limited.error("CRYPTO.RESEAL", "new", "from", "old")).toMatch(/^NOPERM/);
  expect(await limited.error("CRYPTO.RESEAL", "new", "CURSOR", "FROM", "new", "FROM", "old")).toMatch(/syntax error/);
  expect(await redis.error("CRYPTO.RESEAL", "new", "FROM", "wrong")).toMatch(/cannot decrypt/);
  expect(await redis.run("CRYPTO.RESEAL new FROM old")).toEqual(["0", 1, [keyIdOf(key), 2]]);
  expect(await redis.run("CRYPTO.HMGET new f g")).toEqual(["v", "w"]);
});

test("raises the events that the native commands do", async () => {
  const events = { native: [], sealed: [] };
  await redis.run("CONFIG SET notify-keyspace-events KA");
  await (await redis.connect()).client.pSubscribe("__keyspace@0__:*", (event, channel) =>
    events[channel.split(":")[1]].push(event),
  );
  for (const line of [
    "SET @ 1 EX 99",
    "INCR @",
    "APPEND @ x",
    "SETRANGE @ 0 y",
    "GETEX @ PERSIST",
    "MSET @ 1",
    "GETDEL @",
    "HSET @ a 1 b 2",
    "HINCRBY @ a 1",
  ]) {
    await redis.run(line.replace("@", "native"));
    await redis.run(`CRYPTO.${line.replace("@", "sealed")}`);
  }
  await until(() => events.sealed.at(-1)).toBe("hincrby");
  expect(events.sealed).toEqual(events.native);
});

test("a field keeps its TTL through HINCRBY, RENAME and RESEAL, where fields have one", async ({ skip }) => {
  if (!(await redis.run("COMMAND INFO HEXPIRE"))[0]) skip();
  await redis.run("CRYPTO.HSET h n 1 other 2");
  await redis.run("HEXPIRE h 1000 FIELDS 1 n");
  for (const line of ["CRYPTO.HINCRBY h n 1", "CRYPTO.RENAME h g", "RENAME g f", "CRYPTO.RESEAL f FROM g"])
    await redis.run(line);
  expect(await redis.run("HTTL f FIELDS 2 n other")).toEqual([expect.closeTo(1000, -2), -1]);
  expect(await redis.run("CRYPTO.HGET f n")).toBe("2");
});
