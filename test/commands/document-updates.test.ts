import * as fc from "fast-check";
import { update as mingoUpdate } from "mingo/updater";
import { expect, test } from "vitest";
import { createDocuments } from "../../client/documents/index.js";
import { named, userClient } from "../support/clients.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();

/** The document's text afterwards, or the error, which must have changed nothing. */
async function updated(document, update, command = "CRYPTO.HUPDATE") {
  await redis.call("CRYPTO.HSET", "c", "d", document);
  const before = await redis.run("CRYPTO.HGET c d");
  const reply = await redis.call(command, "c", "d", update).catch((error) => error);
  const after = await redis.run("CRYPTO.HGET c d");
  if (reply === 1) return after;
  expect([after, reply.message]).toEqual([before, expect.not.stringContaining("hunter2")]);
  return reply.message;
}

const nested = (levels) => JSON.parse("[".repeat(levels) + "]".repeat(levels));
const dotted = (names) => Array(names).fill("a").join(".");

test.each([
  [
    '{"a":1.0,"b":2,"c":1e999}',
    '{"$set":{"z.0.y":2.50,"b":null}}',
    '{"a":1.0,"b":null,"c":1e999,"z":{"0":{"y":2.50}}}',
  ],
  ['{"a":1,"b":0,"a":2}', { $inc: { a: 1 } }, '{"b":0,"a":3}'],
  ['{"a":1,"b":0,"a":2}', { $unset: { a: "" } }, '{"b":0}'],
  [
    { a: [1] },
    { $set: { "a.3.b": 1, "a.10": 2 }, $unset: { "a.0": 1, "a.99": 1 } },
    '{"a":[null,null,null,{"b":1},null,null,null,null,null,null,2]}',
  ],
  [
    { a: 1, b: [{ c: 1 }] },
    { $unset: { "a.x": 1, "b.c": 1, "no.x": 1 }, $pull: { "none.x": 1 } },
    '{"a":1,"b":[{"c":1}]}',
  ],
  [{}, { $set: { a: 1, ab: 2, "a-": 3 } }, '{"a":1,"a-":3,"ab":2}'],
  [{}, { $set: { a: { $inc: 1 } } }, '{"a":{"$inc":1}}'],
  [{}, { $unset: { [dotted(512)]: 1 } }, "{}"],
  [{ a: 1 }, { $set: {} }, '{"a":1}'],
  ['{"n":9007199254740992}', { $inc: { n: 1, m: -2 } }, '{"n":9007199254740993,"m":-2}'],
  ['{"n":-1}', '{"$inc":{"n":-9223372036854775807}}', '{"n":-9223372036854775808}'],
  [{ n: 1 }, { $inc: { n: 0.5 } }, '{"n":1.5}'],
  [{ a: [1] }, { $push: { a: [2], b: { $each: [1, 1] }, c: { $each: [] } } }, '{"a":[1,[2]],"b":[1,1],"c":[]}'],
  [
    '{"a":[1.0,1,{"x":1,"y":2}]}',
    { $addToSet: { a: { $each: [1, 2, 2, { y: 2, x: 1 }] } } },
    '{"a":[1.0,1,{"x":1,"y":2},2]}',
  ],
  [{ a: [1, [1], 2, 1] }, { $pull: { a: 1 } }, '{"a":[[1],2]}'],
  [{ a: [1, [1], [1, 2]] }, { $pull: { a: [1] } }, '{"a":[1,[1,2]]}'],
  [{ a: [5, 6, [7], "8"] }, { $pull: { a: { $gte: 6 } } }, '{"a":[5,"8"]}'],
  [{ a: [{ x: 1, y: 2 }, { x: 2 }, 1] }, { $pull: { a: { x: 1 } } }, '{"a":[{"x":2},1]}'],
  [{ a: [{ x: 1 }, { y: 1 }, {}, 1] }, { $pull: { a: { $or: [{ x: 1 }, { y: 1 }] } } }, '{"a":[{},1]}'],
  [
    { a: ["Ab", "b"], b: [1, 9, 10] },
    { $pull: { a: { $regex: "^a", $options: "i" }, b: { $in: [1, 2, 3, 4, 5, 6, 7, 8, 9] } } },
    '{"a":["b"],"b":[10]}',
  ],
  [{ a: [{ b: [{ c: 1 }] }, { b: [] }] }, { $pull: { a: { b: { $elemMatch: { c: 1 } } } } }, '{"a":[{"b":[]}]}'],
])("%j with %j becomes %s", async (document, update, result) => {
  expect(await updated(document, update)).toBe(result);
});

test.each([
  ["{hunter2", "invalid update: not valid JSON"],
  [{}, "an object with an operator"],
  [[{ $set: {} }], "an object with an operator"],
  [{ $set: { n: 2 }, hunter2: 1 }, "only operators"],
  [{ $hunter2: {} }, "the operators are"],
  ...["$mul", "$min", "$max", "$rename", "$pop", "$pullAll", "$currentDate", "$setOnInsert", "$bit"].map((name) => [
    { [name]: { n: 1 } },
    `not "${name}"`,
  ]),
  ...["$slice", "$sort", "$position"].map((name) => [{ $push: { list: { $each: [], [name]: 1 } } }, `not "${name}"`]),
  [{ $set: 1 }, "an object of paths"],
  [{ $set: { n: 2 }, $inc: { n: 1 } }, "conflicts"],
  ['{"$set":{"hunter2":1,"hunter2":2}}', "conflicts"],
  [
    { $set: { "a.b.c": 1, "a.b-": 1 }, $unset: { "a.b": 1 } },
    "offset 9: $set has a path that conflicts with that of $unset at byte offset 39",
  ],
  ...["", "a.", ".a", "a..b"].map((path) => [{ $set: { [path]: 1 } }, "an empty name"]),
  ...["list.$", "list.$[]", "list.$[x].a", "$hunter2"].map((path) => [{ $set: { [path]: 1 } }, "positional"]),
  [{ $set: { a: 1 }, $inc: { text: 1 } }, "$inc found a value that is not a number"],
  [{ $inc: { nothing: 1 } }, "not a number"],
  [{ $inc: { n: "hunter2" } }, "$inc takes a number"],
  ['{"$inc":{"n":9223372036854775807}}', "overflow a 64-bit integer"],
  ['{"$inc":{"absent":1e999}}', "overflow a double"],
  ...["$push", "$addToSet", "$pull"].map((name) => [{ [name]: { text: 1 } }, "not an array"]),
  [{ $push: { list: { $each: 1 } } }, "one array after $each"],
  [{ $addToSet: { list: { $each: [], hunter2: 1 } } }, "$each alone"],
  ...["n.a", "nothing.a", "list.0.a"].map((path) => [{ $set: { [path]: 1 } }, "no object or array"]),
  ...["a", "-1", "01"].map((name) => [{ $set: { [`list.${name}`]: 1 } }, "needs an index"]),
  [{ $pull: { "list.a": 1 } }, "needs an index"],
  [{ $pull: { list: { $regex: "(hunter2" } } }, "invalid update at byte offset 27: the pattern is not valid"],
  ...["10002", "999999999", "1000000000", "9".repeat(30)].map((index) => [
    { $set: { [`list.${index}`]: 1 } },
    "at most 10000 nulls",
  ]),
  [{ $set: { [dotted(129)]: 1 } }, "deeper than 128"],
  [{ $push: { [dotted(100)]: nested(28) } }, "deeper than 128"],
  [{ $set: { ["a".repeat(1025)]: 1 } }, "at most 1024 bytes"],
])("%j is refused: %s", async (update, cause) => {
  expect(await updated({ n: 1, text: "hunter2", nothing: null, list: [1] }, update)).toContain(cause);
});

test("an update may reach each limit, and not pass it", async () => {
  await redis.clock(0);
  const paths = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`m${i}`, i]));
  expect(JSON.parse(await updated(paths(5000), { $set: paths(10_000) }))).toEqual(paths(10_000));
  expect(await updated({}, { $set: paths(10_001) })).toContain("at most 10000 paths");
  expect(JSON.parse(await updated({ a: [] }, { $set: { "a.10000": 1 } })).a).toHaveLength(10_001);
  expect(await updated({ a: [], b: [] }, { $set: { "a.6000": 1, "b.6000": 1 } })).toContain("10000 nulls");
  await updated({}, { $push: { [dotted(100)]: nested(27) } });
  expect((await redis.call("CRYPTO.HFIND", "c", 0, { [dotted(100)]: { $size: 1 } }))[1]).toHaveLength(2);
  const many = Array.from({ length: 20_000 }, (_, i) => i);
  expect(await updated({ a: many }, { $pull: { a: { $gte: 0 } } })).toBe('{"a":[]}');
  expect(await updated({}, { $addToSet: { a: { $each: many } } })).toContain("limit exceeded");
});

test("HUPDATE makes no document, and changes only an object", async () => {
  expect([await redis.run('CRYPTO.HUPDATE none d {"$set":{"a":1}}'), await redis.run("DBSIZE")]).toEqual([0, 0]);
  expect(await updated([1], { $set: { 0: 2 } })).toContain("not an object");
});

test("HUPDATE keeps the expiry of the key and, where there is one, of the field", async () => {
  await redis.run("CRYPTO.HSET c d {}");
  await redis.run("EXPIRE c 1000");
  const hasFieldExpiry = await redis.run("HEXPIRE c 500 FIELDS 1 d").catch(() => false);
  await redis.run('CRYPTO.HUPDATE c d {"$inc":{"n":1}}');
  expect(await redis.run("TTL c")).toBeGreaterThan(900);
  if (hasFieldExpiry) expect((await redis.run("HTTL c FIELDS 1 d"))[0]).toBeGreaterThan(400);
});

test("HPATCH refuses update operators, and takes other names with a dollar", async () => {
  const patched = (document, patch) => updated(document, patch, "CRYPTO.HPATCH");
  for (const patch of [{ $set: { n: 10 } }, { a: 1, $mul: { n: 2 } }, { n: { $inc: 1 } }, '{"\\u0024set":{}}'])
    expect(await patched({ n: 9 }, patch)).toMatch(
      /^ERR invalid patch: "\$\w+" is an update operator; use CRYPTO.HUPDATE/,
    );
  expect(await patched({ $set: { n: 10 } }, { $set: null, $ref: "x", a: [{ $inc: 1 }] })).toBe(
    '{"$ref":"x","a":[{"$inc":1}]}',
  );
});

test("only modify takes operators, and it loses no concurrent change", async () => {
  const users = createDocuments({ client: await userClient(redis.url) }).collection("users");
  await users.set("ada", { n: 0, tags: [{ a: 1 }] });
  await Promise.all(Array.from({ length: 50 }, () => users.modify("ada", { $inc: { n: 1 } })));
  await expect(users.update("ada", { $inc: { n: 1 } })).rejects.toEqual(named("ValidationError", "modify()"));
  for (const update of [{ n: 1 }, { $pull: { tags: { a: undefined } } }, { $inc: { tags: 1 } }, '{"$inc":{"n":1}}'])
    await expect(users.modify("ada", update)).rejects.toEqual(named("ValidationError"));
  expect([await users.get("ada"), await users.modify("bob", { $inc: { n: 1 } })]).toEqual([
    { n: 50, tags: [{ a: 1 }] },
    false,
  ]);
});

const one = fc.constantFrom;
const record = (members, requiredKeys = []) => fc.record(members, { requiredKeys, noNullPrototype: true });
const number = one(0, 1, 2, 2.5, -3);
const scalar = fc.oneof(number, one("a", "b", true));
const item = record({ x: number, y: scalar }, ["x"]);
const list = fc.uniqueArray(scalar, { maxLength: 4 });
const document = record(
  { n: number, list, o: record({ n: number, list, s: scalar }), items: fc.array(item, { minLength: 2, maxLength: 3 }) },
  ["items"],
);
// Into a missing array, mingo's $addToSet puts an item twice if $each has it twice.
const adding = fc.oneof(scalar, item, record({ $each: list }, ["$each"]));
const condition = fc.oneof(
  ...["$gt", "$lte", "$ne"].map((name) => record({ [name]: number }, [name])),
  record({ $in: list }, ["$in"]),
);
/** mingo skips a change that MongoDB refuses, so these suit what they find. The table above has the refusals. */
const change = fc.oneof(
  fc.tuple(
    one("$set"),
    one("n", "o", "o.s", "new.deep.er", "items.0.y", "items.1", "list"),
    fc.oneof(scalar, list, item),
  ),
  fc.tuple(one("$unset"), one("n", "o", "o.list", "items.1.y", "items.0", "absent.x"), one("")),
  fc.tuple(one("$inc"), one("n", "o.n", "items.1.x", "new.n"), number),
  fc.tuple(one("$push", "$addToSet"), one("list", "o.list", "new.list"), adding),
  fc.tuple(one("$pull"), one("list", "o.list"), fc.oneof(scalar, condition)),
  fc.tuple(one("$pull"), one("items"), record({ x: fc.oneof(number, condition), y: scalar }, ["x"])),
);

test("random updates agree with mingo", async () => {
  const outcomes = { changed: 0, conflicts: 0 };
  const changes = fc.uniqueArray(change, { minLength: 1, maxLength: 4, selector: ([name, path]) => name + path });
  const property = fc.property(document, changes, async (before, steps) => {
    const update = {};
    for (const [name, path, operand] of steps) update[name] = { ...update[name], [path]: operand };
    const ours = await updated(before, update);
    if (steps.some(([, outer], i) => steps.some(([, path], j) => i !== j && `${path}.`.startsWith(`${outer}.`)))) {
      outcomes.conflicts++;
      return void expect(ours).toContain("conflicts");
    }
    const theirs = structuredClone(before);
    for (const [name, path, operand] of steps) mingoUpdate(theirs, { [name]: { [path]: structuredClone(operand) } });
    expect(JSON.parse(ours)).toEqual(theirs);
    if (ours !== JSON.stringify(before)) outcomes.changed++;
  });
  await fc.assert(property, { seed: 20, numRuns: 1200 });
  expect([outcomes.changed > 600, outcomes.conflicts > 50]).toEqual([true, true]);
});
