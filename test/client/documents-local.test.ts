import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { createClient } from "redis";
import { describe, expect, test } from "vitest";
import { DecryptionError, ValidationError } from "../../client/core/errors.js";
import { createDocuments } from "../../client/documents/index.js";
import { Keyring } from "../../client/secrets/envelope.js";
import { generateKey } from "../../client/secrets/index.js";
import { parseKeys } from "../../client/secrets/key-file.js";
import { idsOf, LOCAL_PLACES, memoryStorage, openLocal } from "../support/documents.js";
import { scratch } from "../support/redis.js";

const [OLD, NEW] = [generateKey(), generateKey()];
const rows = (count) => Array.from({ length: count }, (_, n) => [`d${n}`, { n, group: `secret-${n % 100}` }]);
const documentEntry = (storage, id) =>
  [...storage.entries.values()].find(
    ([key, value]) => value.length > 48 && Buffer.from(key).toString("utf8", 9) === id,
  );
const indexKeys = (storage) => [...storage.entries].filter(([, [, value]]) => !value.length).map(([name]) => name);

describe.each(Object.keys(LOCAL_PLACES))("in %s", (place) => {
  test("a wrong key is an error from every method, even for a collection that does not exist", async () => {
    const open = LOCAL_PLACES[place]();
    await open().collection("items").set("a", { n: 1 });
    const wrong = open({ keys: NEW });
    for (const items of [wrong.collection("items"), wrong.collection("other")]) {
      const calls = [items.get("b"), items.count(), items.find().toArray(), items.sum("n"), items.set("b", {})];
      calls.push(items.update("b", {}), items.delete("a"), items.drop(), items.listIndexes(), wrong.reseal());
      for (const { reason } of await Promise.allSettled(calls)) expect(reason).toBeInstanceOf(DecryptionError);
    }
    expect(await idsOf(open().collection("items").find())).toEqual(["a"]);
  });

  test("after reseal, the new key is enough and the old one is shut out", async () => {
    const open = LOCAL_PLACES[place]();
    const before = open({ keys: OLD });
    await before.collection("items").setMany(rows(600));
    await before.collection("items").createIndex("group");
    await open({ keys: OLD, prefix: "é:" }).collection("more").set("a", { n: 1 });
    const both = open({ keys: [NEW, OLD], cipher: "chacha20-poly1305" });
    await both.collection("items").set("d7", { n: -1, group: "secret-7" });
    expect(await both.reseal()).toEqual({ changed: 600, failed: [] });
    expect(await both.reseal()).toEqual({ changed: 0, failed: [] });
    const items = open({ keys: NEW }).collection("items");
    const where = { group: "secret-7" };
    expect([await items.explain(where), await items.sum("n", where), await items.count({})]).toEqual([
      { index: "group" },
      1534,
      600,
    ]);
    await expect(before.collection("fresh").set("a", {})).rejects.toThrow(DecryptionError);
  });

  test("close waits for writes, stops a scan and a build, and the build goes on later", async () => {
    const open = LOCAL_PLACES[place]();
    const database = open();
    const items = database.collection("items");
    await items.setMany(rows(3000));
    const scan = items.find()[Symbol.asyncIterator]();
    await scan.next();
    const [building, writing] = [items.createIndex("group"), items.set("late", { group: "secret-1" })];
    const refused = expect(building).rejects.toThrow("the database is closed");
    await database.close();
    await Promise.all([writing, refused, database.close()]);
    await expect(items.get("late")).rejects.toThrow("the database is closed");
    await expect(Promise.all(Array.from({ length: 300 }, () => scan.next()))).rejects.toThrow("the database is closed");
    const again = open().collection("items");
    expect(await again.listIndexes()).toEqual([{ path: "group", automatic: false, ready: false }]);
    expect([await again.explain({ group: "a" }), await again.count({ group: "secret-1" })]).toEqual([
      { index: null },
      31,
    ]);
    await again.createIndex("group");
    expect([await again.explain({ group: "a" }), await again.count({ group: "secret-1" })]).toEqual([
      { index: "group" },
      31,
    ]);
  });

  test("an index that is built while another database writes misses nothing", async () => {
    const open = LOCAL_PLACES[place]();
    const [builder, writer] = [open().collection("items"), open().collection("items")];
    await writer.setMany(rows(2000));
    let moved = 0;
    let isBuilt = false;
    const building = builder.createIndex("group").then(() => {
      isBuilt = true;
    });
    for (; !isBuilt; moved++)
      await Promise.all([writer.update(`d${(moved * 263) % 2000}`, { group: "moved" }), setImmediate()]);
    await building;
    expect(moved).toBeGreaterThan(1);
    expect(await builder.count({ group: "moved" })).toBe(Math.min(moved, 2000));
  });
});

test("a document is a hash field's envelope, bound to its collection and id", async () => {
  const storage = memoryStorage();
  const database = openLocal({ storage, keys: OLD });
  const items = database.collection("items");
  await items.setMany(rows(3));
  const [first, second] = [documentEntry(storage, "d0"), documentEntry(storage, "d1")];
  const plain = new Keyring(parseKeys(OLD)).open(Buffer.from(first[1]), { key: "documents:items", field: "d0" });
  expect(`${plain}`).toBe('{"n":0,"group":"secret-0"}');
  second[1] = first[1];
  const complaint = /cannot decrypt document "d1" of "documents:items"/;
  await expect(items.get("d1")).rejects.toThrow(complaint);
  await items.createIndex("group");
  await expect(items.count({ group: "secret-1" })).rejects.toThrow(complaint);
  expect(await openLocal({ storage, keys: [NEW, OLD] }).reseal()).toEqual({
    changed: 2,
    failed: [{ key: "documents:items", id: "d1" }],
  });
  const after = openLocal({ storage, keys: NEW }).collection("items");
  await after.set("d1", { group: "secret-1" });
  expect([await after.count({ group: "secret-1" }), indexKeys(storage).length]).toEqual([1, 3]);
});

test("an index reads only its candidates, leaves nothing behind, and gets new hashes with a new key", async () => {
  const storage = memoryStorage();
  let read = 0;
  const counting =
    (method) =>
    async (...args) => {
      const result = await storage[method](...args);
      read += result.length;
      return result;
    };
  const database = openLocal({ storage: { ...storage, get: counting("get"), range: counting("range") }, keys: OLD });
  const items = database.collection("items");
  await items.setMany([...rows(1000), ["wide", { group: Array.from({ length: 5000 }, (_, n) => n) }]]);
  await items.createIndex("group");
  await items.createIndex("absent");
  read = 0;
  expect(await items.count({ group: "secret-5" })).toBe(10);
  expect(read).toBeLessThan(40);
  expect([
    await idsOf(items.find({ where: { group: 4999 } })),
    await items.explain({ absent: null, group: 1 }),
  ]).toEqual([["wide"], { index: "group" }]);
  await Promise.all([items.dropIndex("absent"), items.delete("d1"), items.update("d2", { group: "x" })]);
  const hashes = () => new Set(indexKeys(storage).map((name) => name.slice(18, 50)));
  const before = hashes();
  expect([indexKeys(storage).length, before.size]).toEqual([1000, 102]);
  const rotated = openLocal({ storage, keys: [NEW, OLD] });
  await rotated.reseal();
  expect([indexKeys(storage).length, [...hashes()].filter((hash) => before.has(hash))]).toEqual([1000, []]);
  await rotated.collection("items").drop();
  expect(storage.entries.size).toBe(2);
});

test("autoIndex: false makes no index, nor does a query that most documents match", async () => {
  const open = LOCAL_PLACES["a user's storage"]();
  const [manual, automatic] = [open({ autoIndex: false }).collection("items"), open().collection("items")];
  await manual.setMany(rows(700));
  for (let n = 0; n < 7; n++)
    await Promise.all([manual.count({ group: "secret-1" }), automatic.count({ absent: null })]);
  expect(await manual.listIndexes()).toEqual([]);
});

test("a folder is its owner's alone, and holds no value and no indexed path", async () => {
  const folder = join(scratch(), "new", "data.d");
  const database = createDocuments({ folder, keys: OLD });
  await database.collection("items").setMany(rows(200));
  await database.collection("items").createIndex("group");
  await database.close();
  const file = join(folder, "data.mdb");
  expect([folder, file].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  expect(["d199", "secret-", "group"].map((text) => readFileSync(file).includes(text))).toEqual([true, false, false]);
});

test("bad options and folders are refused by name", () => {
  const [folder, damaged] = [scratch(), scratch()];
  writeFileSync(join(damaged, "data.mdb"), "not a database ".repeat(2000));
  const cases = [
    [undefined, "must be an object"],
    [{ keys: OLD }, "give one of"],
    [{ folder, storage: memoryStorage(), keys: OLD }, "give one of"],
    [{ folder }, "keys must be"],
    [{ client: {}, keys: OLD }, "client must be a Redis client"],
    [{ folder: "", keys: OLD }, "folder must be"],
    [{ folder, keys: OLD, autoIndex: "no" }, "autoIndex must"],
    [{ folder, keys: OLD, cipher: "des" }, "cipher must"],
    [{ storage: new Map(), keys: OLD }, "needs the method range"],
    [{ folder: join(damaged, "data.mdb"), keys: OLD }, "it is a file"],
    [{ folder: damaged, keys: OLD }, "is damaged"],
  ];
  for (const [options, text] of cases) expect(() => createDocuments(options)).toThrow(text);
});

test("keys beside a client are ignored, as in the release", () => {
  expect(createDocuments({ client: createClient(), keys: OLD }).collection("items").key).toBe("documents:items");
});

test("a storage that breaks its contract, or has a later format, is an error", async () => {
  const storage = memoryStorage();
  await openLocal({ storage, keys: OLD }).collection("items").setMany(rows(3));
  const using = (methods) => openLocal({ storage: { ...storage, ...methods }, keys: OLD }).collection("items");
  const calls = [
    using({ write: async () => {} }).set("a", {}),
    using({ get: async () => [] }).get("d0"),
    using({ get: async (keys) => keys.map(() => "text") }).get("d0"),
    using({ range: async (...args) => (await storage.range(...args)).reverse() }).count({}),
    using({ range: (_, end, limit) => storage.range(Buffer.from("s"), end, limit) }).count({}),
  ];
  for (const { reason } of await Promise.allSettled(calls)) expect(reason.message).toMatch("the storage is at fault");
  storage.entries.get("76")[1][0] = 3;
  await expect(using({}).count()).rejects.toThrow(
    new ValidationError("the documents are stored in format 3, which needs a newer Weir"),
  );
});

test("a folder of format 1 opens, and its indexes find each type of value", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "data.mdb"), gunzipSync(readFileSync("test/fixtures/documents-v1.mdb.gz")));
  const keys = "8d1f5c0a47e2b9366ad4f08b21c7935e7b04e9d2583fa16c90be3d7542c8f1a6";
  const items = openLocal({ folder, keys }).collection("items");
  const values = { text: "é", whole: 42, fraction: 1.5, yes: true, no: false, none: null };
  expect(await items.listIndexes()).toEqual([{ path: "a.value", automatic: false, ready: true }]);
  for (const [id, value] of Object.entries(values))
    expect(await items.find({ where: { "a.value": value } }).toArray()).toEqual([
      { id, document: { a: { value } }, joined: {} },
    ]);
  expect([await idsOf(items.find({ where: { "a.value": 2000 } })), await items.count()]).toEqual([["wide"], 7]);
});
