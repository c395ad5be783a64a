// These fixtures are version 1 of what policies store. Never write them again: add new ones beside them.

import { createDecipheriv, hkdfSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { policyWith, putPolicy, rule } from "../support/policies.js";
import { buy, dumpOf, LASTS, NAMES, populate, populateRest, RULES, SHOP, verify } from "../support/policy-data.js";
import { KEY, startRedis, T0 } from "../support/redis.js";

const fixture = (name) => readFileSync(`test/fixtures/policies-v1.${name}`);
const fromRdb = () => startRedis({ config: { rdbcompression: "no" }, files: { "dump.rdb": fixture("rdb") } });
const fromAof = () => startRedis({ config: { appendonly: "yes" }, files: { "appendonly.aof": fixture("aof") } });

test.each([
  ["RDB", fromRdb],
  ["AOF", fromAof],
])("the %s fixture opens", async (_, start) => {
  const redis = await start();
  await verify(redis);
  const [, , , , values] = await redis.call("REDISRULE.CHECK", "types", { id: 1, n: 0 }, "WITHVALUES");
  const lasts = Object.entries(LASTS).map(([name, [, value]]) => [`a_${name}`, value]);
  expect(JSON.parse(values).item).toEqual({ ...Object.fromEntries(lasts), huge: 1e20, ids: 1 });
  for (const name of NAMES) {
    expect(JSON.parse(await redis.call("REDISRULE.GETCONFI", name))).toEqual(SHOP);
    for (const dialect of Object.keys(RULES)) {
      expect(await redis.call("REDISRULE.INFO", `${dialect}:${name}`)).toContain(dialect);
      expect(await redis.call("REDISRULE.MEVAL", `${dialect}:${name}`, { age: 18 }, { age: 17 })).toEqual([1, 0]);
    }
  }
});

// From here on, bytes are built in hex from docs/formats.md alone. The hashes are those of `openssl mac SIPHASH`.
const IDS = {
  tries: "225fcb79",
  spent: "2e18c9f2",
  today: "284b6acc",
  burst: "3ba7df22",
  heat: "bd591fb6",
  countries: "62801758",
  abroad: "ffb57699",
  before: "e4c9a5f6",
  idle: "67e02401",
  locked: "f1d4f4f2",
};
const HASHES = {
  NO: "a8aa61b0480c706f",
  SE: "b14efed4d59ae2c7",
  FI: "6fef6a71658ca5ed",
  one: "0b037e11d019a6bc",
  ticket: "cfeb631a66944bed",
  order: "7fc3e2893cca08ae",
};

const hex = (text) => Buffer.from(text).toString("hex");
const whole = (value, size) =>
  BigInt.asUintN(8 * size, BigInt(value))
    .toString(16)
    .padStart(2 * size, "0")
    .match(/../g)
    .reverse()
    .join("");
const double = (value) => hex(new Uint8Array(Float64Array.of(value).buffer));
const time = (elapsed) => whole(T0 + elapsed, 6);
const varint = (n) => (n < 128 ? whole(n, 1) : whole(128 + (n % 128), 1) + varint(Math.floor(n / 128)));
const amount = (n) => varint(Number.isInteger(n) ? 4 * n : 4e6 * n + 1);
const chunk = (...parts) => varint(parts.join("").length / 2) + parts.join("");
const section = (name, tag, ...parts) => (IDS[name] ?? "00000000") + tag + chunk(...parts);

function opened(envelope, purpose, name) {
  expect([envelope.toString("hex", 0, 3), envelope[3] & 0xfe]).toEqual(["01f757", purpose | (name ? 2 : 0)]);
  const cipher = envelope[3] & 1 ? "chacha20-poly1305" : "aes-256-gcm";
  const subkey = hkdfSync("sha256", Buffer.from(KEY, "hex"), envelope.subarray(8, 24), `weir 1 ${cipher}`, 32);
  const nonce = Buffer.concat([Buffer.alloc(4), envelope.subarray(24, 32)]);
  const bound = name ? name.length.toString(16).padStart(16, "0") + hex(name) : "";
  const decipher = createDecipheriv(cipher, Buffer.from(subkey), nonce, { authTagLength: 16 });
  decipher
    .setAAD(Buffer.concat([envelope.subarray(0, 32), Buffer.from(bound, "hex")]))
    .setAuthTag(envelope.subarray(-16));
  return Buffer.concat([decipher.update(envelope.subarray(32, -16)), decipher.final()]);
}

async function fresh() {
  const redis = await startRedis({ config: { rdbcompression: "no" } });
  await populate(redis);
  await populateRest(redis);
  return redis;
}

test.each([
  ["the fixture's", fromRdb],
  ["today's", fresh],
])("%s bytes are as the manual says", async (_, start) => {
  const redis = await start();
  const sectionsOf = async (key) => {
    const { value } = await dumpOf(redis, key);
    const isSealed = key.startsWith("sealed");
    expect([...value.subarray(0, 2)]).toEqual([1, Number(isSealed)]);
    return hex(isSealed ? opened(value.subarray(2), 0x40, key) : value.subarray(2));
  };
  const now = time(10_000);
  const countries = [now, HASHES.SE, time(0), HASHES.NO];
  for (const name of NAMES) {
    expect(await sectionsOf(`${name}:{user:ada}`)).toBe(
      section("tries", "01", now, amount(1), varint(10_000), amount(1)) +
        section("spent", "02", now, amount(12.5), varint(10_000), amount(10)) +
        section("today", "12", now, amount(22.5)) +
        section("burst", "21", now, amount(1)) +
        section("heat", "31", now, amount(1.5)) +
        section("countries", "03", ...countries) +
        section("abroad", "04", ...countries) +
        section("before", "05", now, "06", hex("SE")) +
        section("idle", "06", now) +
        section("locked", "07", time(70_000), "01"),
    );
    const reserved = chunk(
      ...[IDS.tries, "01", double(1), IDS.spent, "02", double(7), IDS.today, "12", double(7)],
      ...[IDS.burst, "21", double(1), IDS.heat, "31", double(1), IDS.countries, "03", HASHES.FI],
    );
    expect(await sectionsOf(`${name}:{user:bob}`)).toBe(section(null, "80", now, HASHES.ticket, reserved));

    const values = {
      tries: 2,
      spent: 22.5,
      today: 22.5,
      burst: 1,
      heat: 1.5,
      countries: 2,
      abroad: true,
      before: "NO",
      idle: 10_000,
      locked: false,
    };
    const answer = [
      whole(1, 2),
      whole(60_000, 8),
      chunk(hex('["deny","over",["watch"]]')),
      chunk(hex(JSON.stringify({ user: values }))),
    ];
    const anyEdition = ".".repeat(16);
    const receipt = section(null, "81", now, HASHES.order, HASHES.order, anyEdition, whole(0, 8), ...answer);
    expect(await sectionsOf(`${name}:id:order`)).toMatch(new RegExp(`^${receipt}$`));

    const [[, [v, version, field, value]]] = await redis.bytes("XRANGE", `${name}:log`, "-", "+");
    expect([v, version, field].join()).toBe(name === "sealed" ? "v,1,sealed" : "v,1,entry");
    const line = { time: T0, event: "check", input: buy(10), action: "allow", rule: null, wait: 0, shadows: ["watch"] };
    expect(`${name === "sealed" ? opened(value, 0x50) : value}`).toBe(JSON.stringify(line));
  }

  const types = await sectionsOf("types:{item:1}");
  const texts = [
    "true",
    "-7",
    "2.5",
    "100000000000000000000",
    "Zoë",
    '[1,"a"]',
    '{"a":1}',
    "2026-01-02T03:04:05Z",
    "90s",
    "2001:db8::1",
    "10.0.0.0/8",
  ];
  for (const [i, text] of texts.entries()) expect(types, text).toContain(`05${chunk(now, whole(2 + i, 1), hex(text))}`);
  expect(types).toContain(`02${chunk(now, "02", double(1e20))}`);
  expect(types).toContain(`03${chunk(now, HASHES.one)}`);

  for (const [dialect, number, text] of [
    ["cel", 4, RULES.cel],
    ["jsonlogic-js", 5, RULES["jsonlogic-js"]],
    ["", 6, JSON.stringify(SHOP)],
  ]) {
    const [{ value: open }, { value: sealed }] = await Promise.all(
      NAMES.map((name) => dumpOf(redis, dialect ? `${dialect}:${name}` : name)),
    );
    expect(hex(open)).toBe(`010${number}00${whole(1, 8)}${hex(text)}`);
    expect(hex(sealed.subarray(0, 11))).toBe(`010${number}04${whole(1, 8)}`);
    expect(hex(opened(sealed.subarray(11), 0x20))).toBe(`010${number}00${hex(text)}`);
  }
});

const GAPPED = policyWith({
  track: {
    idle: { since: true, within: "1h", keep: ["allow"] },
    tries: { count: true, within: "1s", keep: ["allow"] },
  },
  rules: [rule("often", "s.tries > 1", "deny"), rule("soon", "s.idle != null && s.idle < duration('1ms')", "deny")],
  log: { bytes: 250 },
});
const EDITED = policyWith({ track: { tries: { count: true, each: "year" } } });
const inline = (redis, command, policy, id, ...rest) =>
  redis.call(command, "p", policy, { id }, ...rest, "KEY", `p:{s:${id}}`);

/** One of each section that the first fixtures lack. */
async function withEverySection() {
  const redis = await startRedis({ config: { rdbcompression: "no" } });
  await putPolicy(redis, "p", GAPPED);
  await redis.clock(3_600_000);
  await redis.call("REDISRULE.CHECK", "p", { id: "ahead" });
  await redis.clock(0);
  for (const id of ["ahead", "edited", "brief"]) await redis.call("REDISRULE.CHECK", "p", { id });
  await redis.call("REDISRULE.CHECK", "p", { id: "brief" }, "ID", "order");
  await inline(redis, "REDISRULE.RESOLVE", EDITED, "edited");
  for (let i = 0; i < 65; i++) await inline(redis, "REDISRULE.RESERVE", GAPPED, "busy", "ticket");
  return redis;
}

test.each([
  ["today's", withEverySection],
  [
    "the fixture's",
    () =>
      startRedis({
        config: { rdbcompression: "no" },
        files: { "dump.rdb": readFileSync("test/fixtures/policy-sections-v1.rdb") },
      }),
  ],
])("%s special sections are as the manual says, and keep their meaning", async (_, start) => {
  const redis = await start();
  const sectionsOf = async (key) => hex((await dumpOf(redis, key)).value.subarray(2));
  const once = (elapsed) => section("idle", "06", time(elapsed)) + section("tries", "01", time(elapsed), amount(1));
  const anyHash = ".".repeat(16);
  expect(await sectionsOf("p:{s:ahead}")).toBe(once(3_600_000) + section(null, "84", time(0)));
  const edited = section("tries", "11", time(0), amount(1)) + section(null, "83", time(0), anyHash) + once(0);
  expect(await sectionsOf("p:{s:edited}")).toMatch(new RegExp(`^${edited}$`));
  const reservation = time(0) + HASHES.ticket + chunk(IDS.idle, "06", double(1), IDS.tries, "01", double(1));
  expect(await sectionsOf("p:{s:busy}")).toBe(section(null, "80", reservation.repeat(65)));
  expect(await sectionsOf("p:id:order")).toMatch(
    new RegExp(`^0000000082..${time(0)}(${anyHash}){4}0000${whole(1000, 8)}`),
  );
  const entries = await redis.run("XRANGE p:log - +");
  const offsets = entries.map(([id]) => Number(id.split("-")[1]));
  expect(offsets.slice(1).map((offset, i) => offset - offsets[i])).toEqual(
    entries.slice(1).map(([, fields]) => fields[3].length),
  );
  expect(entries).toHaveLength(3);

  await redis.clock(400);
  expect(await redis.call("REDISRULE.CHECK", "p", { id: "brief" }, "ID", "order")).toEqual(["deny", "often", 600, []]);
  expect(await redis.run("REDISRULE.SUBJECT p s busy")).toBe('{"tries":65}');
  expect(await redis.run("REDISRULE.SUBJECT p s edited")).toBe('{"tries":1}');
  await redis.clock(61_000);
  expect(await redis.run("REDISRULE.SUBJECT p s ahead")).toBe('{"tries":0}');
});
