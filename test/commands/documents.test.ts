import * as fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { commandServer, fromPairs } from "../support/redis.js";

const redis = commandServer();
// With the clock stopped, no step ends early for time.
beforeEach(() => redis.clock(0));
const store = (documents) => redis.call("CRYPTO.HSET", "c", ...Object.entries(documents).flat());
const numbered = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, i) => [i, make(i)]));

async function pages(command, query, ...options) {
  const replies = [];
  do replies.push(await redis.call(command, "c", replies.at(-1)?.[0] ?? 0, query, ...options));
  while (replies.at(-1)[0] !== "0");
  return replies;
}

const find = async (...args) => fromPairs((await pages("CRYPTO.HFIND", ...args)).flatMap(([, flat]) => flat));

test("HFIND sends only the matches, as they were stored", async () => {
  expect(await pages("CRYPTO.HFIND", {})).toEqual([["0", []]]);
  await store({ ...numbered(2000, (n) => ({ n })), spaced: ' { "n" : 7.0 }', scalar: "7" });
  expect(await find({ n: { $in: [7, 1999] } })).toEqual({ 7: '{"n":7}', 1999: '{"n":1999}', spaced: ' { "n" : 7.0 }' });
  expect(Object.keys(await find({}, "count", 7))).toHaveLength(2002);
});

test("each call does bounded work, in documents and in bytes", async () => {
  // HSCAN gives whole buckets, and Valkey's can hold dozens.
  const about = (count) => expect.toSatisfy((most) => most >= count && most < count + 70);
  const most = async (...options) =>
    Math.max(...(await pages("CRYPTO.HFIND", {}, "FIELDS", 0, ...options)).map(([, flat]) => flat.length / 2));
  await store(numbered(3000, (n) => ({ n, pad: "x".repeat(50) })));
  expect([await most(), await most("COUNT", 20), await most("COUNT", 10_000)]).toEqual([about(1000), about(20), 3000]);
  await redis.run("DEL c");
  await store(numbered(300, () => ({ pad: "x".repeat(100_000) })));
  expect(await most()).toEqual(about(5));
});

test("a costly query ends a step early, and the scan goes on from there", async () => {
  await store(numbered(900, (n) => ({ n })));
  await redis.run("WEIR.DEBUG CLOCK 0");
  const steps = await pages("CRYPTO.HFIND", { n: { $nin: Array(20_000).fill([-1]) } });
  expect([steps.length > 1, steps.flatMap(([, flat]) => flat).length]).toEqual([true, 1800]);
});

test.each([
  ["FIELDS 2 a.x id", '{"id":1.50,"a":[{"x":1},{},[{"x":3}]]}'],
  ["FIELDS 2 a.x a", '{"a":[{"x":1,"y":2},{"y":2},5,[{"x":3}]]}'],
  ["FIELDS 2 id.x big", '{"big":123456789012345678901234567890}'],
  ["EXCLUDE 3 a.x big twice", '{"id":1.50,"a":[{"y":2},{"y":2},5,[{}]]}'],
  ["EXCLUDE 1 a.y FIELDS 1 a", '{"a":[{"x":1},{},5,[{"x":3}]]}'],
  ["FIELDS 1 twice.x", "{}"],
])("%s gives %s", async (options, result) => {
  await store({
    d: '{"id":1.50,"a":[{"x":1,"y":2},{"y":2},5,[{"x":3}]],"big":123456789012345678901234567890,"twice":{"x":1},"twice":2}',
  });
  expect(await find({}, ...options.split(" "))).toEqual({ d: result });
});

const name = fc.constantFrom("a", "b", "a.b", "");
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 1, "s", false),
    fc.array(tie("json"), { maxLength: 2 }),
    tie("object"),
    tie("object"),
  ),
  object: fc.dictionary(name, tie("json")),
}));

test("HAGGREGATE totals the numbers at a path, integers exactly", async () => {
  await store({
    a: '{"k":1,"v":{"n":9007199254740993}}',
    b: { k: 1, v: { n: -2 } },
    c: { k: 1, v: { n: "3" } },
    d: { k: 2, v: { n: 0.5 } },
  });
  const totals = (query, ...options) => redis.call("CRYPTO.HAGGREGATE", "c", 0, query, "v.n", ...options);
  expect(await totals({ k: 1 })).toEqual(["0", 3, 2, "9007199254740991", "-2", "9007199254740993"]);
  expect(await totals({ "v.n": { $lt: 1 } })).toEqual(["0", 2, 2, "-1.5", "-2", "0.5"]);
  expect(await totals({ k: 3 })).toEqual(["0", 0, 0, "0", null, null]);
  expect(new Set((await totals({}, "FINGERPRINTS"))[6].match(/[0-9a-f]{13}/g)).size).toBe(4);
});

function merged(target, patch) {
  const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  if (!isObject(patch)) return patch;
  const result = isObject(target) ? { ...target } : {};
  for (const [member, value] of Object.entries(patch))
    if (value === null) delete result[member];
    else result[member] = merged(result[member], value);
  return result;
}

test("HPATCH agrees with a plain model of RFC 7386", async () => {
  const property = fc.property(json, json, async (target, patch) => {
    await store({ d: JSON.stringify(target) });
    expect(await redis.call("CRYPTO.HPATCH", "c", "d", JSON.stringify(patch))).toBe(1);
    expect(await redis.run("CRYPTO.HGET c d")).toBe(JSON.stringify(merged(target, patch)));
  });
  await fc.assert(property, { seed: 10, numRuns: 500 });
});

test("HPATCH leaves other numbers as they were written, and makes no document", async () => {
  await store({ d: '{"a":1.0,"b":[1e999,0.10000000000000000001],"c":1,"c":2}' });
  await redis.run('CRYPTO.HPATCH c d {"c":null,"d":1,"d":2.50}');
  expect(await redis.run("CRYPTO.HGET c d")).toBe('{"a":1.0,"b":[1e999,0.10000000000000000001],"d":2.50}');
  expect([
    await redis.run("CRYPTO.HPATCH c e {}"),
    await redis.run("CRYPTO.HPATCH none e {}"),
    await redis.run("DBSIZE"),
  ]).toEqual([0, 0, 1]);
});

test("a value that is damaged or is not JSON is reported with its id", async () => {
  const lines = ['CRYPTO.HFIND c 0 {"no":1}', "CRYPTO.HAGGREGATE c 0 {} n", "CRYPTO.HPATCH c bad {}"];
  for (const [write, message] of [
    ["CRYPTO.HSET c bad {hunter2", /^ERR invalid document "bad" of "c": not valid JSON at byte offset 1(?!.*hunter2)/],
    ["HSET c bad {}", /^ERR cannot decrypt field "bad" of "c"/],
  ]) {
    await redis.run(write);
    for (const line of lines) expect(await redis.error(...line.split(" "))).toMatch(message);
  }
});

test.each([
  ["HFIND c hunter2 {}", "invalid cursor"],
  ['HFIND c 0 {"a":{"$regex":"(hunter2"}}', "invalid query at byte offset 15: the pattern is not valid"],
  ["HFIND c 0 {} hunter2", "argument 4 is not FIELDS"],
  ["HFIND c 0 {} FIELDS 2 a", "fewer paths"],
  ["HFIND c 0 {} FIELDS 257", "limit exceeded"],
  ["HFIND c 0 {} COUNT 0", "at least 1"],
  ["HAGGREGATE c 0 {} n COUNT 10001", "limit exceeded"],
  ["HFIND text 0 {}", "WRONGTYPE"],
  ["HPATCH text d {}", "WRONGTYPE"],
  ["HPATCH c d {hunter2", "invalid patch"],
])("CRYPTO.%s is refused: %s", async (line, cause) => {
  await store({ d: {} });
  await redis.run("SET text x");
  const message = await redis.error(...`CRYPTO.${line}`.split(" "));
  expect([message, message]).toEqual([expect.stringContaining(cause), expect.not.stringContaining("hunter2")]);
});

test("HPATCH takes a document of a megabyte", async () => {
  const large = numbered(30_000, (n) => ({ n, tags: ["a", null] }));
  await store({ d: large });
  await redis.run('CRYPTO.HPATCH c d {"7":{"tags":null}}');
  expect(await redis.run("CRYPTO.HGET c d")).toBe(JSON.stringify({ ...large, 7: { n: 7 } }));
});
