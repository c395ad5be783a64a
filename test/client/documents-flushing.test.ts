import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Environment } from "../../client/core/lmdb-environment.js";
import { createDocuments, generateKey } from "../../client/documents/index.js";
import { memoryStorage, openLocal } from "../support/documents.js";
import { scratch } from "../support/redis.js";

const keys = generateKey();

/** Holds up each flush, until the test settles it. */
function heldFlushes() {
  const flushes = [];
  const spy = vi
    .spyOn(Environment.prototype, "flush")
    .mockImplementation(() => flushes[flushes.push(Promise.withResolvers()) - 1].promise);
  onTestFinished(() => spy.mockRestore());
  return flushes;
}

test.each(["flush", "close"])("writes resolve while a flush runs, and %s waits for the one after it", async (wait) => {
  const [folder, flushes] = [scratch(), heldFlushes()];
  const database = openLocal({ folder, keys, flush: "background" });
  const items = database.collection("items");
  for (const n of [1, 2, 3]) await items.set("a", { n });
  expect([flushes.length, await openLocal({ folder, keys }).collection("items").get("a")]).toEqual([1, { n: 3 }]);
  const onDone = vi.fn();
  const waiting = database[wait]().then(onDone);
  flushes[0].resolve();
  await setImmediate();
  expect([flushes.length, onDone.mock.calls.length]).toEqual([2, 0]);
  flushes[1].resolve();
  await waiting;
});

test("a flush that fails is an error from flush and close, whatever later ones do", async () => {
  const [folder, flushes] = [scratch(), heldFlushes()];
  const database = createDocuments({ folder, keys, flush: "background" });
  for (const settle of ["reject", "resolve"]) {
    await database.collection("items").set("a", {});
    flushes.at(-1)[settle](new Error("Input/output error"));
  }
  for (const method of ["flush", "close"])
    await expect(database[method]()).rejects.toThrow(`cannot flush the folder ${folder}: Input/output error`);
  expect(flushes.length).toBe(2);
});

test("databases with both modes share a folder in one process", async () => {
  const folder = scratch();
  const both = ["background", "each-write"].map((flush) => openLocal({ folder, keys, flush }).collection("items"));
  await both[0].set("a", { n: 0 });
  await Promise.all(both.flatMap((items) => Array.from({ length: 20 }, () => items.modify("a", { $inc: { n: 1 } }))));
  expect(await both[1].get("a")).toEqual({ n: 40 });
});

test("a storage's flush follows the writes before it, and is not called unasked", async () => {
  const [storage, calls] = [memoryStorage(), []];
  for (const name of ["flush", "close"]) storage[name] = async () => calls.push(`${name} ${storage.entries.size}`);
  const database = openLocal({ storage, keys });
  await Promise.all([database.collection("items").set("a", {}), database.flush()]);
  await Promise.all([database.collection("items").set("b", {}), database.close()]);
  expect(calls).toEqual(["flush 3", "close 4"]);
  expect(() => createDocuments({ storage, keys, flush: "background" })).toThrow("flush is for a folder");
  expect(() => createDocuments({ folder: scratch(), keys, flush: true })).toThrow("flush must be");
});
