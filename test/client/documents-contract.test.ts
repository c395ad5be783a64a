// What a collection does wherever its documents are.

import { Query } from "mingo";
import { describe, expect, test } from "vitest";
import { LimitError, ValidationError } from "../../client/core/errors.js";
import { idsOf, PLACES } from "../support/documents.js";
import { until } from "../support/redis.js";

const COUNT = 1200;
const USERS = Array.from({ length: COUNT }, (_, n) => [
  `u${n}`,
  {
    n,
    team: `t${n % 3}`,
    score: (n * 7919) % 101,
    tags: [`a${n % 5}`, `a${n % 7}`],
    home: { city: n % 100 ? "Rome" : "Oslo", zip: n },
    ...(n % 4 ? { nick: n % 8 === 1 ? null : `n${n % 50}` } : {}),
  },
]);
const QUERIES = [
  {},
  { team: "t1" },
  { team: "none" },
  { team: { $in: [] } },
  { tags: "a6", team: { $ne: "t0" } },
  { tags: { $in: ["a1", "a2", "a1", "a4"] } },
  { tags: ["a0", "a0"] },
  { nick: null },
  { nick: { $in: [null, "n2"] }, "home.city": "Oslo" },
  { $and: [{ score: 7 }, { team: "t2" }] },
  { $or: [{ score: 7 }, { team: "t2" }] },
  { score: { $in: Array.from({ length: 300 }, (_, n) => 2 * n) }, n: { $gt: 100 } },
  { "home.city": { $regex: "^os", $options: "i" } },
];

async function checkQueries(users, entries) {
  for (const where of QUERIES) {
    const query = new Query(where);
    const matches = entries.filter(([, document]) => query.test(document));
    const { count, sum } = await users.aggregate("n", where);
    expect({ where, ids: (await idsOf(users.find({ where }))).sort(), count, sum }).toEqual({
      where,
      ids: matches.map(([id]) => id).sort(),
      count: matches.length,
      sum: matches.reduce((total, [, { n }]) => total + n, 0),
    });
  }
}

describe.each(Object.keys(PLACES))("in %s", (place) => {
  async function filled(entries = USERS) {
    const open = await PLACES[place]();
    const database = open();
    const users = database.collection("users");
    await users.setMany(entries);
    return { open, database, users };
  }

  test("documents are set, read, patched, deleted and dropped", async () => {
    const { database, users } = await filled(USERS.slice(0, 5));
    const neighbour = database.collection("users2");
    await neighbour.set("u1", { other: true });
    expect([await users.update("u1", { home: { zip: null } }), await users.update("nobody", {})]).toEqual([
      true,
      false,
    ]);
    expect([await users.delete("u0"), await users.delete("u0"), await users.count()]).toEqual([true, false, 4]);
    expect(await users.getMany(["u1", "u0", "u2"])).toEqual([
      { ...USERS[1][1], home: { city: "Rome" } },
      null,
      USERS[2][1],
    ]);
    await users.drop();
    expect([await users.count(), await users.get("u1"), await users.average("n")]).toEqual([0, null, null]);
    await users.setMany([
      ["u1", { first: true }],
      ["u1", { again: true }],
    ]);
    expect([users.key, await users.find().toArray(), await neighbour.get("u1")]).toEqual([
      "documents:users",
      [{ id: "u1", document: { again: true }, joined: {} }],
      { other: true },
    ]);
  });

  test("odd ids and large documents come back as they went", async () => {
    const ids = ["__proto__", " ", "a", "a ", "é", "\uffff", "\ufeffa", "😀".repeat(512), "\u{10ffff}"];
    const entries = ids.map((id, n) => [id, { n, kind: "odd", text: "x".repeat(n % 4 === 1 ? 1_500_000 : n) }]);
    const { users } = await filled(entries);
    const found = await users.find({ where: { kind: "odd" }, sort: { n: "asc" } }).toArray();
    expect(found.map(({ id, document }) => [id, document])).toEqual(entries);
    await users.createIndex("kind");
    expect(await idsOf(users.find({ where: { kind: "odd" }, fields: [], sort: { n: "asc" } }))).toEqual(ids);
  });

  test("results are sorted, sliced, projected, joined and totalled", async () => {
    const { database, users } = await filled();
    const teams = database.collection("teams");
    await teams.set("t0", { title: "Zero" });
    const expected = USERS.toSorted(([, a], [, b]) => b.score - a.score || a.n - b.n).slice(40, 44);
    const query = { sort: { score: "desc", n: "asc" }, offset: 40, limit: 4, fields: ["home"], exclude: ["home.zip"] };
    expect(await users.find({ ...query, join: { team: { from: teams, on: "team" } } }).toArray()).toEqual(
      expected.map(([id, { home, team }]) => ({
        id,
        document: { home: { city: home.city } },
        joined: { team: team === "t0" ? { title: "Zero" } : null },
      })),
    );
    const halves = await Promise.all([{ limit: 700 }, { offset: 700 }].map((slice) => idsOf(users.find(slice))));
    expect(new Set(halves.flat()).size).toBe(COUNT);
    expect(await users.aggregate("home.zip", { "home.city": "Oslo" })).toEqual({
      count: 12,
      numbers: 12,
      sum: 6600,
      min: 0,
      max: 1100,
      average: 550,
    });
  });

  test("queries agree with mingo, by scan and by index, before and after writes", async () => {
    const { users } = await filled();
    await checkQueries(users, USERS);
    for (const path of ["team", "tags", "nick", "score", "home.city"]) await users.createIndex(path);
    await checkQueries(users, USERS);
    const now = new Map(USERS);
    const writes = USERS.slice(0, 300).map(([id, old], n) => {
      const patch = { tags: ["a6", `a${n % 3}`], team: "t2", score: 7 };
      if (n % 3 === 0) return now.delete(id) && users.delete(id);
      if (n % 3 === 1) return now.set(id, { ...old, ...patch }) && users.update(id, patch);
      return now.set(id, { n, team: "t1" }) && users.set(id, { n, team: "t1" });
    });
    await Promise.all(writes);
    await checkQueries(users, [...now]);
  });

  test("indexes are made, listed and dropped by hand, and one that goes does not spoil a query under way", async () => {
    const { users } = await filled();
    const where = { team: { $in: ["t0", "t1"] } };
    expect([await users.listIndexes(), await users.explain(where)]).toEqual([[], { index: null }]);
    await users.createIndex("team");
    await users.createIndex("team");
    expect(await users.listIndexes()).toEqual([{ path: "team", automatic: false, ready: true }]);
    expect([await users.explain(where), await users.explain({ team: { $gt: "t0" } })]).toEqual([
      { index: "team" },
      { index: null },
    ]);
    const ids = [];
    for await (const { id } of users.find({ where }))
      if (ids.push(id) === 1) expect(await users.dropIndex("team")).toBe(true);
    expect([ids.length, new Set(ids).size, await users.dropIndex("team")]).toEqual([800, 800, false]);
  });

  test("a query that keeps coming gets an index", async () => {
    const { users } = await filled();
    const where = { "home.city": "Oslo" };
    await until(async () => [await users.count(where), await users.explain(where)]).toEqual([
      12,
      { index: "home.city" },
    ]);
    expect(await users.listIndexes()).toEqual([{ path: "home.city", automatic: true, ready: true }]);
  });

  test("calls that are not awaited take effect in order, and patches from two databases all count", async () => {
    const { open, users } = await filled([["a", {}]]);
    const calls = [users.set("b", { n: 1 }), users.update("b", { m: 2 }), users.get("b")];
    expect(await Promise.all(calls)).toEqual([undefined, true, { n: 1, m: 2 }]);
    const writers = [users, open().collection("users")];
    await Promise.all(Array.from({ length: 40 }, (_, n) => writers[n % 2].update("a", { [n]: n })));
    expect(Object.keys(await users.get("a"))).toHaveLength(40);
  });

  test("update operators are atomic, all or none, and move a document in its index", async () => {
    const { open, users } = await filled([["a", { n: 0, name: "Ada", tags: [] }]]);
    await users.createIndex("tags");
    const writers = [users, open().collection("users")];
    const add = (n) => writers[n % 2].modify("a", { $inc: { n: 1 }, $addToSet: { tags: n % 3 } });
    await Promise.all(Array.from({ length: 30 }, (_, n) => add(n)));
    await users.modify("a", { $pull: { tags: 1 } });
    await expect(users.modify("a", { $inc: { n: 1, name: 1 } })).rejects.toThrow(ValidationError);
    await expect(users.modify("nobody", { $nope: { n: 1 } })).rejects.toThrow(ValidationError);
    expect([
      await users.sum("n", { tags: 2 }),
      await users.count({ tags: 1 }),
      await users.modify("b", { $set: { n: 1 } }),
    ]).toEqual([30, 0, false]);
  });

  test("bad input is refused, even with no documents, and changes nothing", async () => {
    const { users } = await filled([]);
    await expect(users.find({ where: { n: { $nope: 1 } } }).toArray()).rejects.toThrow("unknown operator");
    await expect(users.sum("n", { n: { $in: 1 } })).rejects.toThrow(ValidationError);
    await expect(users.explain({ n: { $in: 1 } })).rejects.toThrow(ValidationError);
    await expect(users.find({ fields: ["x".repeat(2000)] }).toArray()).rejects.toThrow(LimitError);
    await expect(users.createIndex("x".repeat(2000))).rejects.toThrow(LimitError);
    await expect(users.createIndex(undefined)).rejects.toThrow(ValidationError);
    await expect(users.setMany([USERS[0], ["", {}]])).rejects.toThrow(ValidationError);
    expect([await users.count(), await users.listIndexes()]).toEqual([0, []]);
  });
});
