import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { createDocuments, DecryptionError, generateKey } from "../../client/documents/index.js";
import { FolderStorage } from "../../client/documents/local/folder.js";
import { Keyring } from "../../client/secrets/envelope.js";
import { exec } from "../support/cli.js";
import { LOCAL_PLACES, memoryStorage, openLocal } from "../support/documents.js";
import { scratch } from "../support/redis.js";

const keys = generateKey();
const HOT = { hotBytes: 1 << 20 };
const twice = async (items, id) => [await items.get(id), await items.get(id)][1];

/** Counts the calls of a method that some work makes. */
async function callsOf(object, method, work) {
  const spy = vi.spyOn(object, method);
  await work();
  const count = spy.mock.calls.length;
  spy.mockRestore();
  return count;
}

describe.each(Object.keys(LOCAL_PLACES))("in %s", (place) => {
  test("what another database replaces, deletes, drops or reseals is never given", async () => {
    const open = LOCAL_PLACES[place]();
    const [items, other] = [open({ keys, ...HOT }).collection("items"), open({ keys }).collection("items")];
    const steps = [
      [() => other.set("a", { n: 1 }), { n: 1 }],
      [() => other.set("a", { n: 2 }), { n: 2 }],
      [() => other.delete("a"), null],
      [() => other.set("a", { n: 3 }), { n: 3 }],
      [() => other.drop(), null],
      [() => other.set("a", { n: 4 }), { n: 4 }],
    ];
    for (const [write, document] of steps) {
      await write();
      expect([await items.get("a"), await items.get("a"), ...(await items.getMany(["a", "b"]))]).toEqual([
        document,
        document,
        document,
        null,
      ]);
    }
    await open({ keys: [generateKey(), keys] }).reseal();
    for (const _ of [1, 2]) await expect(items.get("a")).rejects.toThrow(DecryptionError);
  });

  test("a result is the caller's own, calls keep their order, and a closed database throws", async () => {
    const database = LOCAL_PLACES[place]()(HOT);
    const items = database.collection("items");
    const text = '{"list":[{"n":1},null],"__proto__":{"own":[1]}}';
    await items.set("a", JSON.parse(text));
    await database.collection("other").set("a", {});
    for (const _ of [1, 2, 3]) {
      const document = await items.get("a");
      expect(JSON.stringify(document)).toBe(text);
      document.list[0].n++;
      Object.values(document)[1].own.pop();
    }
    expect(await database.collection("other").get("a")).toEqual({});
    await items.set("a", { n: 1 });
    await twice(items, "a");
    const calls = [items.get("a"), items.modify("a", { $inc: { n: 1 } }), items.get("a")];
    expect(await Promise.all(calls)).toEqual([{ n: 1 }, true, { n: 2 }]);
    await twice(items, "a");
    expect(await Promise.all([items.drop(), items.get("a")])).toEqual([undefined, null]);
    await items.set("a", {});
    await twice(items, "a");
    await expect(items.get(["a"])).rejects.toThrow("an id is a string");
    void database.close();
    await expect(items.get("a")).rejects.toThrow("the database is closed");
  });

  test("it keeps within its bound, and keeps what is used", async () => {
    const items = LOCAL_PLACES[place]()({ hotBytes: 50_000 }).collection("items");
    const ids = Array.from({ length: 100 }, (_, n) => `${n}`);
    await items.setMany([
      ...ids.map((id) => [id, { text: "x".repeat(1000) }]),
      ["large", { text: "x".repeat(50_000) }],
    ]);
    // This opens the root and the head, which are kept apart from the tier.
    await items.count();
    const opens = (work) => callsOf(Keyring.prototype, "open", work);
    const withFavourite = async () => {
      for (const id of ids) await Promise.all([items.get(id), items.get("0")]);
    };
    expect(await opens(withFavourite)).toBe(100);
    expect(await opens(() => twice(items, "large"))).toBe(2);
    expect(await opens(() => items.getMany(["0", "99"]))).toBe(0);
    expect(await opens(() => items.getMany(ids.toReversed()))).toBeGreaterThan(80);
  });
});

test("a folder is not read again until another process writes to it", async () => {
  const folder = scratch();
  const items = openLocal({ folder, keys, ...HOT }).collection("items");
  await items.set("shared", { count: 0 });
  await items.get("shared");
  expect(await callsOf(FolderStorage.prototype, "get", () => twice(items, "shared"))).toBe(0);
  const env = { ...process.env, WEIR_KEYS: keys };
  await exec(process.execPath, ["test/support/documents-process.js", "patch", folder, "a"], { env });
  expect(await items.get("shared")).toEqual({ count: 60, last: "a" });
});

test("what is read while a commit has reached its header, but not yet readers, is not trusted afterwards", async () => {
  const folder = scratch();
  const items = openLocal({ folder, keys, ...HOT }).collection("items");
  const lock = openSync(join(folder, "lock.mdb"), "r+");
  const [before, after] = [Buffer.alloc(8), Buffer.alloc(8)];
  for (const [n, commit] of [before, after].entries()) {
    await items.set("a", { n });
    readSync(lock, commit, 0, 8, 8);
  }
  for (const [n, commit] of [before, after].entries()) {
    writeSync(lock, commit, 0, 8, 8);
    expect(await items.get("a")).toEqual({ n });
  }
  closeSync(lock);
});

test("a storage's changeCount spares its reads, and a bad one or a bad bound is refused", async () => {
  const storage = { ...memoryStorage(), changeCount: () => 1 };
  const items = openLocal({ storage, keys, ...HOT }).collection("items");
  await items.set("a", {});
  await items.get("a");
  expect(await callsOf(storage, "get", () => items.get("a"))).toBe(0);
  storage.changeCount = async () => 1;
  await expect(items.get("a")).rejects.toThrow("the storage is at fault: changeCount");
  for (const hotBytes of [-1, 0.5, "1mb", true, null, Infinity])
    expect(() => createDocuments({ storage, keys, hotBytes })).toThrow("hotBytes must be");
});
