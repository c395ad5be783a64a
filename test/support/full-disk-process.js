// A process whose disk fills and then has room again. It prints what each step gave, or the error that it threw.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createCache, DiskLru } from "../../dist/cache/index.js";
import { createDocuments } from "../../dist/documents/index.js";

const [task, shortage, disk] = process.argv.slice(2);
const [folder, ballast] = [join(disk, "folder"), join(disk, "ballast")];
const limit = (size) => execFileSync("prlimit", [`--pid=${process.pid}`, `--fsize=${size}:`]);

/** `fill` leaves that many bytes. Under a limit, even a page that the file has already cannot be written. */
const { fill, free } = {
  limit: { fill: (left = 0) => limit(left), free: () => limit("unlimited") },
  tmpfs: {
    fill(left = 0) {
      writeFileSync(`${ballast}-left`, Buffer.alloc(left));
      try {
        writeFileSync(ballast, Buffer.alloc(32 << 20));
      } catch {}
      rmSync(`${ballast}-left`);
    },
    free: () => rmSync(ballast),
  },
}[shortage];

const results = {};
async function step(name, work) {
  try {
    results[name] = (await work()) ?? "done";
  } catch (error) {
    results[name] = `${error.code} ${error.message.replace(folder, "FOLDER")}`;
  }
  return results[name];
}

const [OLD, NEW] = process.env.WEIR_KEYS.split(",");
const openDocuments = (keys = OLD, flush) => createDocuments({ folder, keys, flush });
const rows = (count) => Array.from({ length: count }, (_, n) => [`d${n}`, { n, group: n % 100 }]);
const large = "x".repeat(1 << 20);

/** Each opens a folder, and gives functions that write and read a text in it. */
const STORES = {
  unflushed: () => STORES.documents("background"),
  documents(flush) {
    const database = openDocuments(OLD, flush);
    const items = database.collection("items");
    return {
      set: (id, text) => items.set(id, { text }),
      get: async (id) => (await items.get(id))?.text,
      close: () => database.close(),
    };
  },
  cache() {
    const cache = new DiskLru(folder);
    return {
      set: (id, text) => cache.set(id, Buffer.from(text)),
      get: async (id) => (await cache.get(id))?.toString(),
      close: () => cache.close(),
    };
  },
};

const TASKS = {
  /** The disk fills in the middle of a write, with others waiting behind it. */
  async filling(open) {
    const store = open();
    const text = "y".repeat(9000);
    const [kept, refused, errors] = [[], [], new Set()];
    fill(300_000);
    const write = async (writer) => {
      for (let n = 0; n < 40; n++) {
        const id = `${writer}${n}`;
        const outcome = await step("last", () => store.set(id, text));
        if (outcome !== "done") errors.add(outcome);
        (outcome === "done" ? kept : refused).push(id);
      }
    };
    await Promise.all([..."abc"].map(write));
    await step("last", () => store.set("large", large));
    await step("read", async () => (await store.get(kept[0])) === text);
    await step("close", () => store.set("large", large).catch(() => store.close()));
    const again = open();
    await step("reopened", async () => (await Promise.all(kept.map(again.get))).every((each) => each === text));
    await step("refused", async () => (await Promise.all(refused.map(again.get))).filter(Boolean));
    await step("still full", () => again.set("large", large));
    free();
    await step("with room", () => again.set("large", large).then(async () => (await again.get("large")) === large));
    await again.close();
    results.errors = [...errors];
  },

  /** The room runs out at each stage of making a folder. */
  async opening(open) {
    const outcomes = new Set();
    for (let left = 0; left <= 128 << 10; left += 4096) {
      fill(left);
      outcomes.add(await step("last", () => open().close()));
      free();
      const store = open();
      await store.set("a", "b");
      await store.close();
      results.files = readdirSync(folder).sort();
      rmSync(folder, { recursive: true });
    }
    results.outcomes = [...outcomes];
    await open().close();
    rmSync(join(folder, "lock.mdb"));
    fill();
    await step("with no lock file", () => open().close());
  },

  /** There is room for a part of the copy. */
  async compacting() {
    const database = openDocuments();
    await database.collection("items").setMany(rows(9000));
    await database.collection("items").delete("d0");
    const bytes = () => readFileSync(join(folder, "data.mdb"));
    const before = bytes();
    fill((shortage === "limit" ? before.length : 0) + 100_000);
    await step("compact", () => database.compact());
    results.unchanged = bytes().equals(before);
    free();
    await step("with room", () => database.compact().then(() => bytes().length < before.length));
    await database.close();
  },

  async documents() {
    const database = openDocuments([NEW, OLD]);
    const [items, old] = [database.collection("items"), openDocuments()];
    await old.collection("items").setMany(rows(700));
    await old.close();
    await items.createIndex("n");
    const writes = {
      set: () => items.set("new", { group: 1 }),
      setMany: () => items.setMany(rows(3)),
      update: () => items.update("d0", { n: -1 }),
      modify: () => items.modify("d0", { $inc: { n: 1 } }),
      delete: () => items.delete("d2"),
      createIndex: () => items.createIndex("other"),
      dropIndex: () => items.dropIndex("n"),
      reseal: () => database.reseal(),
      drop: () => items.drop(),
    };
    fill();
    for (const [name, write] of Object.entries(writes)) await step(name, write);
    // These queries start an index in the background.
    for (let n = 0; n < 6; n++) await step("read", () => items.count({ group: 1 }));
    await step("after the build", writes.set);
    free();
    await step("with room", async () => {
      for (const write of Object.values(writes)) await write();
      return items.count();
    });
    await database.close();
  },

  /** The disk fills after a build, or the emptying of a dropped index, has begun. */
  async background() {
    const database = openDocuments();
    const items = database.collection("items");
    await items.setMany(rows(9000));
    const indexes = async () => (await items.listIndexes()).map(({ path, ready }) => `${path} ${ready}`);
    const fillOnce = async (count) => {
      while ((await indexes()).length !== count) await setTimeout(0);
      fill();
    };
    for (let n = 0; n < 5; n++) await items.count({ group: 1 });
    await fillOnce(1);
    await step("building", () => items.createIndex("group"));
    await step("read", async () => [await items.count({ group: 1 }), await indexes()]);
    free();
    await step("built", () => items.createIndex("group").then(indexes));
    await Promise.all([step("emptying", () => items.dropIndex("group")), fillOnce(0)]);
    free();
    await step("emptied", async () => [await items.dropIndex("group"), await items.count({ group: 1 })]);
    await database.close();
  },

  async cache() {
    const disk = new DiskLru(folder, { capacity: 5 });
    const value = Buffer.from("v");
    await disk.import([{ key: "expired", value, expires: 1 }]);
    await Promise.all([disk.set("a", value), disk.set("b", value)]);
    const writes = {
      set: () => disk.set("c", value),
      claim: () => disk.claim("d", value, 1000),
      delete: () => disk.delete("a"),
      pop: () => disk.pop("newest"),
      resize: () => disk.resize(1),
      import: () => disk.import([{ key: "e", value, expires: null }]),
      clear: () => disk.clear(),
    };
    fill();
    for (const [name, write] of Object.entries(writes)) await step(name, write);
    await step("read", async () => [
      `${await disk.get("a")}`,
      (await disk.get("expired")) ?? null,
      (await disk.peekAt("oldest")).key,
      Array.from(disk.export(), ({ key }) => key),
    ]);
    const cache = createCache({ backend: disk });
    await step("loaded", () => cache.getOrSet("k", () => 42));
    free();
    await step("with room", async () => {
      for (const write of Object.values(writes)) await write();
      return [disk.size, disk.capacity];
    });
    await cache.close();
    await disk.close();
  },
};

const [name, store] = task.split(" ");
await TASKS[name](STORES[store]);
console.log(JSON.stringify(results));
