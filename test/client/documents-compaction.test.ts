import { once } from "node:events";
import { closeSync, copyFileSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { open } from "lmdb";
import { expect, onTestFinished, test, vi } from "vitest";
import { DiskLru } from "../../client/cache/index.js";
import { compact } from "../../client/core/lmdb-compaction.js";
import { readHeader } from "../../client/core/lmdb-header.js";
import { createDocuments, DecryptionError, generateKey, UnavailableError } from "../../client/documents/index.js";
import { exec } from "../support/cli.js";
import { memoryStorage, openLocal } from "../support/documents.js";
import { scratch } from "../support/redis.js";
import { releasedFolder } from "../support/released.js";

const SCRIPT = "test/support/documents-process.js";
const keys = generateKey();
const node = (...args) => exec(process.execPath, args, { env: { ...process.env, WEIR_KEYS: keys } });
const fileOf = (folder) => join(folder, "data.mdb");
const contentsOf = async (items) => (await items.find().toArray()).map(({ id, document }) => [id, document]);

/** Some have pages of their own, and some have ids so long that few fit in a branch. */
const rows = (count) =>
  Array.from({ length: count }, (_, n) => [
    `${n}`.padStart(5, "0") + (n % 5 ? "" : "𝄞".repeat(500)),
    { n, group: n % 7, text: "x".repeat(n % 97 ? 200 : 20_000) },
  ]);

/** Opening a copy checks every page of it, as no process has that open. */
function openCopy(folder) {
  const copy = scratch();
  copyFileSync(fileOf(folder), fileOf(copy));
  return openLocal({ folder: copy, keys });
}

test.each(["each-write", "background"])("with flush: %s, compact gives back what size foretold", async (flush) => {
  const [folder, all] = [scratch(), rows(1500)];
  const database = openLocal({ folder, keys, flush });
  const items = database.collection("items");
  await items.setMany(all);
  await items.createIndex("group");
  await database.compact();
  const full = await database.size();
  // No page is emptied, and the deletes are not awaited.
  const kept = all.filter(([id], n) => n % 2 || void items.delete(id));
  const before = await database.size();
  expect(before.bytes).toBe(statSync(fileOf(folder)).size);
  await database.compact();
  const bytes = statSync(fileOf(folder)).size;
  expect([bytes, await database.size()]).toEqual([before.bytes - before.reclaimable, { bytes, reclaimable: 0 }]);
  expect(bytes).toBeLessThan(0.6 * full.bytes);
  expect(readdirSync(folder).sort()).toEqual(["data.mdb", "lock.mdb"]);
  expect(await contentsOf(openCopy(folder).collection("items"))).toEqual(kept);
  await items.setMany(all);
  const again = openCopy(folder).collection("items");
  expect([await contentsOf(again), await again.count({ group: 0 })]).toEqual([all, 215]);
});

test("a table of any number of pages is packed into a tree that LMDB can change", async () => {
  const folder = scratch();
  const database = openLocal({ folder, keys });
  await database.compact();
  const all = Array.from({ length: 70 }, (_, n) => [`${"𝄞".repeat(510)}${n + 10}`, { n }]);
  for (let count = 3; count <= all.length; count += 3) {
    await database.collection("items").setMany(all.slice(count - 3, count));
    await database.compact();
    expect(await contentsOf(database.collection("items"))).toEqual(all.slice(0, count));
  }
  await database.collection("items").drop();
  await database.compact();
  expect(await openCopy(folder).size()).toEqual({ bytes: 4 * 8192, reclaimable: 0 });
});

test("nothing of a deleted document stays in the file", async () => {
  const folder = scratch();
  const database = openLocal({ folder, plaintext: true });
  const items = database.collection("items");
  await items.setMany([...rows(100), ["a", { text: "forget me" }], ["b", { text: "forget me".repeat(2000) }]]);
  await Promise.all([items.delete("a"), items.set("b", { text: "x".repeat(9000) })]);
  const isThere = () => readFileSync(fileOf(folder)).includes("forget me");
  expect([isThere(), await database.compact(), isThere()]).toEqual([true, undefined, false]);
});

test("writes, a scan and a cache in the same process go on through compactions", async () => {
  const folder = scratch();
  const [first, second, cache] = [openLocal({ folder, keys }), openLocal({ folder, keys }), new DiskLru(folder)];
  onTestFinished(() => cache.close());
  const items = second.collection("items");
  await items.setMany(rows(600));
  const scan = items.find()[Symbol.asyncIterator]();
  await scan.next();
  const calls = [];
  for (let n = 0; n < 12; n++) {
    calls.push(second.collection("other").set(`${n}`, { n }), cache.set("last", Buffer.from(`${n}`)));
    if (n % 4 < 2) calls.push((n % 2 ? first : second).compact());
    await setImmediate();
  }
  await Promise.all(calls);
  expect((await Array.fromAsync(scan)).length).toBe(599);
  expect([await openCopy(folder).collection("other").sum("n"), `${await cache.get("last")}`]).toEqual([66, "11"]);
});

test("kill -9 at each step loses nothing, and the next compaction finishes the work", async () => {
  const [folder, all] = [scratch(), rows(120)];
  const database = openLocal({ folder, keys });
  const items = database.collection("items");
  await items.setMany(all);
  let step = 0;
  for (let code = "SIGKILL"; code;) {
    all.push([`step ${++step + 10}`, { step }]);
    await items.set(...all.at(-1));
    ({ code } = await node(SCRIPT, "compact", folder, `${step}`));
    expect([0, "SIGKILL"]).toContain(code);
    expect([await contentsOf(items), await contentsOf(openCopy(folder).collection("items"))]).toEqual([all, all]);
  }
  expect([step, (await database.size()).reclaimable]).toEqual([19, 0]);
});

test("processes that write and open meanwhile lose nothing, nor does one of the release", async ({ skip }) => {
  const released = join(releasedFolder(skip), "process.mjs");
  writeFileSync(released, readFileSync(SCRIPT, "utf8").replace("../../dist", "./dist"));
  const folder = scratch();
  const database = openLocal({ folder, keys });
  const items = database.collection("items");
  await items.setMany(rows(200));
  // The release does not check for the race between a commit and another process's opening, so it runs alone.
  for (const scripts of [[SCRIPT, SCRIPT], [released]]) {
    let results = null;
    Promise.all(scripts.map((script) => node(script, "add", folder, crypto.randomUUID()))).then(
      (all) => (results = all),
    );
    for (let seen = 0; !results; await setTimeout(5)) {
      const count = await items.count();
      if (count !== seen) await database.compact();
      seen = count;
    }
    expect(results).toEqual(scripts.map(() => ({ code: 0, stdout: "", stderr: "" })));
  }
  expect(await openCopy(folder).collection("items").count({})).toBe(320);
});

test("a reader that does not end is an error, and keeps its snapshot", async () => {
  const folder = scratch();
  const database = openLocal({ folder, keys });
  await database.collection("items").setMany(rows(100));
  const root = open({ path: folder, noSubdir: false, overlappingSync: false });
  onTestFinished(() => root.close());
  const table = root.openDB({ name: "documents", keyEncoding: "binary", encoding: "binary" });
  const transaction = root.useReadTransaction();
  await database.collection("items").drop();
  const before = await database.size();
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const error = await database.compact().catch((reason) => reason);
  clock.mockRestore();
  expect(error).toBeInstanceOf(UnavailableError);
  expect(error.message).toMatch(`cannot compact the folder ${folder}: a reader has held it for 10 s`);
  expect([await database.size(), [...table.getRange({ transaction })].length]).toEqual([before, 102]);
  transaction.done();
  root.resetReadTxn();
  await database.compact();
  expect((await database.size()).reclaimable).toBe(0);
});

test("whenever a compaction waits for readers, a writer that took over would spare their pages", async () => {
  const folder = scratch();
  const database = createDocuments({ folder, plaintext: true });
  await database.collection("items").setMany(Array.from({ length: 2000 }, (_, n) => [`${n}`, { n }]));
  await database.close();
  const [file, lock] = ["data.mdb", "lock.mdb"].map((name) => openSync(join(folder, name), "r+"));
  const spared = [];
  compact(file, lock, () => {
    const { lastPage, formerRoot } = readHeader(file, false);
    spared.push(formerRoot <= lastPage);
  });
  for (const each of [file, lock]) closeSync(each);
  expect(spared).toEqual([true, true, true, true]);
});

test("a wrong key, a closed database, a worker, Windows and a damaged page are refused, and change nothing", async () => {
  const folder = scratch();
  const database = createDocuments({ folder, keys });
  await database.collection("items").setMany(rows(100));
  const before = readFileSync(fileOf(folder));
  await expect(openLocal({ folder, keys: generateKey() }).compact()).rejects.toThrow(DecryptionError);
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  await expect(database.compact().finally(() => platform.mockRestore())).rejects.toThrow("compacted on Windows");
  const worker = new Worker(`./${SCRIPT}`, { argv: ["compact", folder, "0"], env: { WEIR_KEYS: keys } });
  await expect(once(worker, "exit")).rejects.toThrow("only from a process's main thread");
  await database.close();
  for (const method of ["compact", "size", "flush"]) await expect(database[method]()).rejects.toThrow("is closed");
  expect(readFileSync(fileOf(folder)).equals(before)).toBe(true);

  const damaged = scratch();
  const page = Math.floor(before.indexOf("00052") / 8192) * 8192;
  writeFileSync(fileOf(damaged), before.fill(0xff, page + 24, page + 28));
  await expect(openLocal({ folder: damaged, keys, checkPages: false }).compact()).rejects.toThrow("is damaged: page");
  expect(readFileSync(fileOf(damaged)).equals(before)).toBe(true);
});

test("with a user's storage, compact empties the trash, and then calls what the storage has", async () => {
  const storage = memoryStorage();
  const database = openLocal({ storage, keys });
  await database.collection("items").setMany(rows(50));
  const write = (expected, changes) =>
    expected.length ? storage.write(expected, changes) : Promise.reject(new Error("cut"));
  await expect(
    openLocal({ storage: { ...storage, write }, keys })
      .collection("items")
      .drop(),
  ).rejects.toThrow("cut");
  const bytes = [...storage.entries.values()].flat().reduce((sum, part) => sum + part.length, 0);
  expect([storage.entries.size, await database.size()]).toEqual([52, { bytes, reclaimable: 0 }]);
  const counts = [];
  const able = { ...storage, compact: async () => counts.push(storage.entries.size), size: async () => ({ bytes: 9 }) };
  await openLocal({ storage: able, keys }).compact();
  await database.compact();
  expect(counts).toEqual([2]);
  await expect(openLocal({ storage: able, keys }).size()).rejects.toThrow("the storage is at fault: size");
});
