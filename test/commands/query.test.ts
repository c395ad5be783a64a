import * as fc from "fast-check";
import { Query } from "mingo";
import { expect, test } from "vitest";
import { QUERY_CASES } from "../support/query-cases.js";
import { commandServer } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();
const matches = (query, document, ...options) => applyRule(redis, query, document, "DIALECT", "query", ...options);

test.each(QUERY_CASES)("%j on %j gives %s", async (query, document, result) => {
  expect(await matches(query, document)).toEqual(
    result instanceof RegExp ? { error: expect.stringMatching(result) } : result,
  );
});

const one = fc.constantFrom;
const scalar = one(null, true, false, 0, 1, 2.5, -1, "", "a", "ab", "B");
const leaf = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }));
const record = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
const inner = record({ x: leaf, y: fc.oneof(scalar, record({ z: leaf })) });
const document = record({
  a: leaf,
  b: fc.oneof(inner, scalar),
  list: fc.array(record({ x: scalar }), { maxLength: 3 }),
  tags: fc.array(scalar, { maxLength: 4 }),
  n: fc.integer({ min: -9, max: 9 }),
});

/** mingo departs from MongoDB on null and whole arrays where a path crosses an array; the table has those. */
function conditionOn(operand) {
  const ordered = scalar.filter((value) => value !== null);
  const { operators } = fc.letrec((tie) => ({
    operators: fc.oneof(
      ...["$eq", "$ne"].map((name) => fc.record({ [name]: operand })),
      ...["$gt", "$gte", "$lt", "$lte"].map((name) => fc.record({ [name]: ordered })),
      ...["$in", "$nin"].map((name) =>
        fc.record({
          [name]: fc.array(
            operand.filter((value) => !Array.isArray(value)),
            { maxLength: 3 },
          ),
        }),
      ),
      fc.record({ $exists: fc.boolean() }),
      fc.record({ $gt: ordered, $lte: ordered }),
      fc.record({ $regex: one("^a", "b$", "^$", "[ab]{2}"), $options: one("", "i") }),
      fc.record({ $not: tie("operators") }),
    ),
  }));
  return fc.oneof(operand, operators, operators);
}

const plain = scalar.filter((value) => value !== null);
const itemTest = fc.oneof(
  ...["$eq", "$ne", "$gt", "$lte"].map((name) => fc.record({ [name]: plain })),
  fc.record({ $gte: plain, $lt: plain }),
  fc.record({ $type: one("string", "number", "bool") }),
);
/** mingo takes `$type` and `$mod` to an array only as a whole, and `$all` only to an array; the table has those. */
const arrayQuery = fc.oneof(
  fc.dictionary(
    one("a", "b.x", "list", "absent"),
    fc.oneof(fc.record({ $size: fc.nat(3) }), fc.record({ $not: fc.record({ $size: fc.nat(3) }) })),
    { minKeys: 1, maxKeys: 1 },
  ),
  fc.record({
    tags: fc.oneof(fc.record({ $all: fc.array(plain, { maxLength: 2 }) }), fc.record({ $elemMatch: itemTest })),
  }),
  fc.record({ list: fc.record({ $elemMatch: fc.record({ x: conditionOn(scalar) }) }) }),
  fc.record({
    list: fc.record({
      $all: fc.array(fc.record({ $elemMatch: fc.record({ x: itemTest }) }), { minLength: 1, maxLength: 2 }),
    }),
  }),
  fc.record({ "list.0.x": fc.record({ $type: one("string", "number", "bool", "null", ["bool", "string"]) }) }),
  fc.record({ n: fc.record({ $mod: fc.tuple(one(2, 3, -3), one(0, 1, -1)) }) }),
);

const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 2 },
    fc.dictionary(
      one("a", "a.0", "b", "b.x", "b.y", "b.y.z", "b.x.1", "list.1.x", "absent"),
      conditionOn(fc.oneof(leaf, inner)),
      { minKeys: 1, maxKeys: 2 },
    ),
    fc.record({ "list.x": conditionOn(plain) }),
    arrayQuery,
    fc.dictionary(one("$and", "$or", "$nor"), fc.array(tie("query"), { minLength: 1, maxLength: 3 }), { minKeys: 1 }),
  ),
}));

test("random queries agree with mingo", async () => {
  const documents = await fc.sample(document, { seed: 10, numRuns: 80 });
  const outcomes = new Set();
  for (const each of (await fc.sample(query, { seed: 11, numRuns: 4000 })).map((made) =>
    JSON.parse(JSON.stringify(made)),
  )) {
    await redis.call("REDISRULE.PUT", "q", each, "false", "DIALECT", "query");
    const ours = await redis.call("REDISRULE.MEVAL", "q", ...documents);
    const oracle = new Query(each);
    const differs = documents.find((sample, i) => oracle.test(sample) !== Boolean(ours[i]));
    expect.soft(differs, JSON.stringify(each)).toBeUndefined();
    outcomes.add(ours.join(""));
  }
  expect(outcomes.size).toBeGreaterThan(300);
});

test("a query can be strict, confidential, explained and decided", async () => {
  expect(await matches({ "a.b": { $ne: 1 } }, { a: {} }, "STRICT")).toEqual({
    error: expect.stringContaining('lacks the field "a.b"'),
  });
  expect(await matches({ a: { $exists: false } }, {}, "STRICT")).toBe(true);
  await redis.call("REDISRULE.PUT", "q", { n: { $lte: 1 } }, "false", "true", "DIALECT", "query");
  expect(await redis.run("REDISRULE.INFO q")).toContain("query");
  expect(JSON.parse(await redis.run('REDISRULE.EXPLAIN q {"n":2}'))).toEqual({
    op: "$lte",
    args: [{ field: "n", value: 2 }, { value: 1 }],
    value: false,
  });
  const decide = `REDISRULE.DECIDE INLINE ${await redis.run("REDISRULE.GET q")} {} BUMP n c 1 1 1h`;
  expect([await redis.run(decide), await redis.run(decide)]).toEqual(["true", "false"]);
});

test("EXPLAIN shows the items that $elemMatch tried", async () => {
  await redis.call(
    "REDISRULE.PUT",
    "q",
    { $nor: [{ a: { $elemMatch: { b: { $type: "int" } } } }] },
    "false",
    "DIALECT",
    "query",
  );
  const a = [{ b: "x" }, { b: 1 }, { b: 2 }];
  const tried = (b, value) => ({ op: "$type", args: [{ field: "b", value: b }, { value: "int" }], value });
  expect(JSON.parse(await redis.call("REDISRULE.EXPLAIN", "q", { a }))).toEqual({
    op: "nor",
    args: [{ op: "$elemMatch", args: [{ field: "a", value: a }, tried("x", false), tried(1, true)], value: true }],
    value: false,
  });
});

test("$mod is exact for 64-bit integers", async () => {
  await redis.run('REDISRULE.PUT q {"$or":[{"a":{"$mod":[2,1]}},{"b":{"$mod":[-1,0]}}]} false DIALECT query');
  const inputs = ['{"a":9007199254740993}', '{"a":9007199254740992}', '{"b":-9223372036854775808}', '{"a":1e999}'];
  expect(await redis.call("REDISRULE.MEVAL", "q", ...inputs)).toEqual([1, 0, 1, 0]);
});

test("work that multiplies is stopped by a budget", async () => {
  const many = Array.from({ length: 20_000 }, (_, i) => i);
  for (const condition of [{ $all: many }, { $elemMatch: { $in: many.map((n) => [n]) } }])
    expect((await matches({ a: condition }, { a: many })).error).toContain("limit exceeded");
  const repeated = `{"${"a".repeat(400_000)}":{${Array(50_000).fill('"$ne":1')}}}`;
  expect(await redis.error("CRYPTO.HFIND", "c", 0, repeated)).toContain("limit exceeded: the paths of a query");
});

test("a stored query of format version 1 opens", async () => {
  await redis.call("REDISRULE.RESTORE", "q", Buffer.from('\x01\x03\x00\x01\0\0\0\0\0\0\0{"a":{"$gt":1}}'));
  expect(await redis.call("REDISRULE.MEVAL", "q", { a: 2 }, { a: 1 })).toEqual([1, 0]);
});
