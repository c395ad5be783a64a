import { expect, test } from "vitest";
import { createDocuments } from "../../client/documents/index.js";
import { firstInOrder } from "../../client/documents/order.js";
import { CLIENTS, named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const COUNT = 1500;
const USERS = Array.from({ length: COUNT }, (_, n) => [
  `u${n}`,
  { n, team: `t${n % 3}`, score: (n * 7919) % 101, home: { city: n % 100 ? "Rome" : "Oslo", zip: n } },
]);
const ids = async (results) => (await results.toArray()).map(({ id }) => id);

async function filled(client) {
  const database = createDocuments({ client });
  const users = database.collection("users");
  await users.setMany(USERS);
  return { database, users };
}

test.each(Object.keys(CLIENTS))("documents are stored, found, totalled and dropped through %s", async (kind) => {
  const { users } = await filled((await CLIENTS[kind]()).client);
  expect([await users.update("u1", { home: { city: "Oslo", zip: null } }), await users.update("nobody", {})]).toEqual([
    true,
    false,
  ]);
  expect([await users.get("u1"), await users.delete("u0"), await users.get("u0")]).toEqual([
    { ...USERS[1][1], home: { city: "Oslo" } },
    true,
    null,
  ]);
  const where = { "home.city": "Oslo", n: { $lt: 301 } };
  expect((await ids(users.find({ where }))).sort()).toEqual(["u1", "u100", "u200", "u300"]);
  const totals = ["sum", "average", "min", "max"].map((name) => users[name]("home.zip", where));
  expect(await Promise.all([users.count(), users.count(where), ...totals])).toEqual([COUNT - 1, 4, 600, 200, 100, 300]);
  await users.drop();
  expect([await users.count({}), await users.sum("n"), await users.average("n"), await users.min("n")]).toEqual([
    0,
    0,
    null,
    null,
  ]);
});

test("results are sorted, sliced, projected and joined", async () => {
  const { database, users } = await filled(await userClient((await startRedis()).url));
  const expected = USERS.toSorted(([, a], [, b]) => b.score - a.score || a.n - b.n);
  const sort = { score: "desc", "home.zip": "asc" };
  expect(await ids(users.find({ sort }))).toEqual(expected.map(([id]) => id));
  expect(await users.find({ sort, offset: 40, limit: 2, fields: ["home"], exclude: ["home.zip"] }).toArray()).toEqual(
    expected.slice(40, 42).map(([id, { home }]) => ({ id, document: { home: { city: home.city } }, joined: {} })),
  );
  const slices = await Promise.all(
    [{ limit: 700 }, { offset: 700 }, { limit: 0 }].map((slice) => ids(users.find(slice))),
  );
  expect([slices.map((slice) => slice.length), new Set(slices.flat()).size]).toEqual([[700, 800, 0], COUNT]);

  const teams = database.collection("teams");
  await teams.setMany([
    ["t0", { rank: "b", members: ["u3", "gone", { not: "an id" }] }],
    ["t1", { rank: 2 }],
    ["t7", {}],
    ["t8", { rank: true }],
    ["t9", { rank: null }],
  ]);
  expect(await ids(teams.find({ sort: { rank: "asc" } }))).toEqual(["t7", "t9", "t1", "t0", "t8"]);
  const join = { team: { from: teams, on: "team" } };
  expect(
    await users.find({ where: { n: { $in: [1, 2] } }, sort: { n: "asc" }, fields: ["n"], join }).toArray(),
  ).toEqual([
    { id: "u1", document: { n: 1 }, joined: { team: { rank: 2 } } },
    { id: "u2", document: { n: 2 }, joined: { team: null } },
  ]);
  const [first] = await teams
    .find({ where: { rank: "b" }, join: { people: { from: users, on: "members" } } })
    .toArray();
  expect(first.joined.people).toEqual([USERS[3][1], null, null]);
});

test("results stream: reading one asks for one page", async () => {
  const redis = await startRedis();
  const { users } = await filled(await userClient(redis.url));
  await users.find()[Symbol.asyncIterator]().next();
  expect(await redis.run("INFO commandstats")).toContain("crypto.hfind:calls=1,");
});

test("a sort with a limit lets go of what it will not need", async () => {
  let compared = 0;
  async function* pages() {
    for (let page = 0; page < 200; page++)
      yield Array.from({ length: 100 }, (_, i) => ({ id: `${page}.${i}`, document: { n: -100 * page - i } }));
  }
  const sort = Array.prototype.sort;
  Array.prototype.sort = function (order) {
    compared = Math.max(compared, this.length);
    return sort.call(this, order);
  };
  const { value } = await firstInOrder(pages(), { n: "asc" }, 2)
    .next()
    .finally(() => Object.assign(Array.prototype, { sort }));
  expect([value.map(({ id }) => id), compared < 500]).toEqual([["199.99", "199.98"], true]);
});

test("a scan that repeats entries, as after a hash has shrunk, changes no result", async () => {
  const client = await userClient((await startRedis()).url);
  await filled(client);
  // The second call of each scan starts again from the beginning.
  let previous = "";
  const repeating = {
    sendCommand([name, key, cursor, ...rest], options) {
      const again = previous === "0" && cursor !== "0";
      previous = cursor;
      return client.sendCommand([name, key, again ? "0" : cursor, ...rest], options);
    },
  };
  const users = createDocuments({ client: repeating }).collection("users");
  expect(await users.aggregate("n")).toEqual({
    count: COUNT,
    numbers: COUNT,
    sum: (COUNT * (COUNT - 1)) / 2,
    min: 0,
    max: COUNT - 1,
    average: (COUNT - 1) / 2,
  });
  expect([
    await users.count({}),
    (await ids(users.find())).length,
    (await ids(users.find({ sort: { n: "asc" } }))).length,
  ]).toEqual([COUNT, COUNT, COUNT]);
});

test("bad names, ids and queries are refused, and a bad document is named", async () => {
  const redis = await startRedis();
  const { database, users } = await filled(await userClient(redis.url));
  for (const name of ["", "a b", "{a}", undefined])
    expect(() => database.collection(name)).toThrow(named("ValidationError"));
  for (const id of ["", "a\n", "\ud800", "x".repeat(513), 1])
    await expect(users.set(id, {})).rejects.toEqual(named("ValidationError", "an id"));
  await expect(
    users.setMany([
      ["fine", {}],
      ["list", []],
    ]),
  ).rejects.toThrow("must be an object");
  for (const query of [
    { where: { team: undefined } },
    { where: { n: { $gt: Number.NaN } } },
    { where: { team: /t/ } },
    { team: "t0" },
    { limit: -1 },
    { sort: { n: -1 } },
  ])
    expect(() => users.find(query)).toThrow(named("ValidationError"));
  expect(await users.count()).toBe(COUNT);
  await redis.run("CRYPTO.HSET documents:users bad {");
  for (const read of [() => users.get("bad"), () => users.find().toArray(), () => users.sum("n")])
    await expect(read()).rejects.toEqual(named("ValidationError", '"bad"'));
  await redis.run("HSET documents:users bad {}");
  await expect(users.count({})).rejects.toEqual(named("DecryptionError", '"bad"'));
});
