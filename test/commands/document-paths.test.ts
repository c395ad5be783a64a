import * as fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { createDocuments } from "../../client/documents/index.js";
import { project, reach, widened } from "../../client/documents/paths.js";
import { totalsOf } from "../../client/documents/totals.js";
import { userClient } from "../support/clients.js";
import { commandServer, fromPairs } from "../support/redis.js";

const redis = commandServer();
const ORDERS = {
  a: {
    n: 4,
    tags: ["x", "y"],
    items: [
      { sku: "p", qty: 2 },
      { sku: "q", qty: 5 },
    ],
  },
  b: { n: 9, tags: ["x"], items: [{ sku: "q", qty: 1 }] },
};
const store = (key, documents) => redis.call("CRYPTO.HSET", key, ...Object.entries(documents).flat());
beforeEach(async () => {
  // With the clock stopped, one step is the whole scan.
  await redis.clock(0);
  await store("o", ORDERS);
});

async function find(key, query, { fields, exclude } = {}) {
  const options = Object.entries({ fields, exclude }).flatMap(([word, paths]) =>
    paths ? [word, paths.length, ...paths] : [],
  );
  const [, flat] = await redis.call("CRYPTO.HFIND", key, 0, query, ...options);
  return Object.fromEntries(Object.entries(fromPairs(flat)).map(([id, text]) => [id, JSON.parse(text)]));
}

test.each([
  [{ items: { $elemMatch: { sku: "q", qty: { $gt: 2 } } } }, ["a"]],
  [{ tags: { $all: ["x", "y"] } }, ["a"]],
  [{ tags: { $size: 1 } }, ["b"]],
  [{ $nor: [{ n: 4 }] }, ["b"]],
  [{ n: { $type: "number" } }, ["a", "b"]],
  [{ n: { $mod: [2, 0] } }, ["a"]],
])("%j finds %j", async (query, ids) => {
  expect(Object.keys(await find("o", query)).sort()).toEqual(ids);
});

test.each([
  ...["$in", "$nin", "$all"].map((name) => [
    { n: { [name]: [1, { $gt: 5 }] } },
    `${name} takes values, not the operator "$gt"`,
  ]),
  ...["$where", "$expr", "$text", "$jsonSchema", "$comment"].map((name) => [{ [name]: "hunter2" }, `"${name}"`]),
  ...["$bitsAllSet", "$near", "$geoWithin", "$date"].map((name) => [{ n: { [name]: 1 } }, `"${name}"`]),
  [{ n: { $not: 1 } }, '"$not"'],
  [{ n: { $in: 1 } }, '"$in"'],
  [{ $gt: 1 }, '"$gt"'],
  [{ n: { $type: "date" } }, '"date"'],
  [{ n: { $type: "hunter2" } }, "only the types of JSON"],
  [{ n: { $hunter2: 1 } }, "unknown operator"],
])("%j is refused, naming only MongoDB's words", async (query, cause) => {
  const message = await redis.error("CRYPTO.HFIND", "o", 0, query);
  expect([message, message]).toEqual([expect.stringContaining(cause), expect.not.stringContaining("hunter2")]);
});

test("a total takes every number that its path reaches", async () => {
  const totals = async (path) => (await redis.call("CRYPTO.HAGGREGATE", "o", 0, {}, path)).slice(1);
  expect(await totals("items.qty")).toEqual([2, 3, "8", "1", "5"]);
  expect(await totals("items.1.qty")).toEqual([2, 1, "5", "5", "5"]);
  await store("o", { c: { marks: [3, "4", [5], 0.5] } });
  expect(await totals("marks")).toEqual([3, 2, "3.5", "0.5", "3"]);
});

test.each([
  [{ fields: ["items.0.qty"] }, { items: [{ qty: 2 }] }],
  [{ fields: ["items.1.qty", "tags.1", "tags.7"] }, { items: [{ qty: 5 }], tags: ["y"] }],
  [{ fields: ["items.1.qty", "items.sku"] }, { items: [{ sku: "p" }, { sku: "q", qty: 5 }] }],
  [{ fields: ["items.1"], exclude: ["items.1.sku"] }, { items: [{ qty: 5 }] }],
  [{ exclude: ["n", "tags.0", "items.0", "items.1.qty"] }, { tags: ["y"], items: [{ sku: "q" }] }],
])("an index in %j counts in the stored array", async (options, a) => {
  expect((await find("o", { n: 4 }, options)).a).toEqual(a);
});

test("a collection sorts, joins and totals through arrays", async () => {
  const database = createDocuments({ client: await userClient(redis.url), prefix: "" });
  const [orders, skus] = [database.collection("o"), database.collection("skus")];
  const [p, q] = [{ price: 1 }, { price: 2 }];
  await skus.setMany(Object.entries({ p, q }));
  const sorted = async (sort) => (await orders.find({ sort }).toArray()).map(({ id }) => id).join("");
  expect([await sorted({ "items.qty": "asc" }), await sorted({ "items.qty": "desc" })]).toEqual(["ba", "ab"]);
  expect(await orders.aggregate("items.qty")).toMatchObject({ sum: 8, min: 1, max: 5, average: 8 / 3 });

  await orders.setMany(Object.entries({ c: { items: [{ qty: 3 }, { sku: "p", qty: 9 }] }, d: { items: [] } }));
  expect([await sorted({ "items.qty": "asc" }), await sorted({ "items.qty": "desc" })]).toEqual(["dbac", "cabd"]);
  const join = { each: { from: skus, on: "items.sku" }, first: { from: skus, on: "items.0.sku" } };
  expect(await orders.find({ join, sort: { "items.1.qty": "desc" }, fields: ["items.1.qty"] }).toArray()).toEqual([
    { id: "c", document: { items: [{ qty: 9 }] }, joined: { each: [null, p], first: null } },
    { id: "a", document: { items: [{ qty: 5 }] }, joined: { each: [p, q], first: p } },
    { id: "b", document: { items: [] }, joined: { each: [q], first: q } },
    { id: "d", document: { items: [] }, joined: { each: [], first: null } },
  ]);
});

const name = fc.constantFrom("a", "a", "a", "b", "0", "0", "1", "a.b", "");
const { object } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, 1, 2, "s"),
    fc.array(tie("json"), { maxLength: 3 }),
    tie("object"),
  ),
  object: fc.dictionary(name, tie("json"), { maxKeys: 4, noNullPrototype: true }),
}));
const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => names.join("."));
const SAMPLES = { ...(await fc.sample(object, { seed: 3, numRuns: 120 })) };
const each = (change) => Object.fromEntries(Object.entries(SAMPLES).map(([id, sample]) => [id, change(sample)]));

test("a query, a total and the client reach the same values", async () => {
  await store("s", SAMPLES);
  let numbers = 0;
  for (const at of new Set(await fc.sample(path, { seed: 4, numRuns: 400 }))) {
    for (const wanted of [1, null]) {
      const ids = Object.keys(SAMPLES).filter((id) =>
        reach(SAMPLES[id], at).values.some((value) => (value ?? null) === wanted),
      );
      expect(Object.keys(await find("s", { [at]: wanted })), at).toEqual(ids);
    }
    const totals = Object.values(each((sample) => totalsOf(sample, at)));
    const sumOf = (figure) => totals.reduce((sum, one) => sum + one[figure], 0);
    expect((await redis.call("CRYPTO.HAGGREGATE", "s", 0, {}, at)).slice(2, 4), at).toEqual([
      sumOf("numbers"),
      `${sumOf("sum")}`,
    ]);
    numbers += sumOf("numbers");
  }
  expect(numbers).toBeGreaterThan(100);
});

test("the client cuts a document as the server does, also after asking for more", async () => {
  await store("s", SAMPLES);
  const paths = fc.array(path, { maxLength: 4 });
  const options = fc.record({ fields: paths, exclude: paths }, { requiredKeys: [] });
  const property = fc.property(options, path, async (wanted, needed) => {
    const cut = await find("s", {}, wanted);
    expect(cut).toEqual(each((sample) => project(sample, wanted)));
    const wide = Object.values(await find("s", {}, widened(wanted, [needed])));
    expect(wide.map((sample) => project(sample, wanted))).toEqual(Object.values(cut));
    expect(wide.map((sample) => reach(sample, needed))).toEqual(Object.values(each((sample) => reach(sample, needed))));
  });
  await fc.assert(property, { seed: 10, numRuns: 250 });
});
