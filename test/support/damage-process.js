// Damages copies of one folder in seeded ways, and uses each. It prints a line before and after each, so that a crash
// or a hang shows its case.

import { mkdirSync, readFileSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { DiskLru } from "../../dist/cache/index.js";
import { createDocuments } from "../../dist/documents/index.js";
import { WeirError } from "../../dist/index.js";

const [kind, place, seed, rounds] = process.argv.slice(2);
const textOf = (n) => `${n} `.repeat(n % 40 ? 20 : 3000);
const ids = Array.from({ length: 600 }, (_, n) => `d${n}`);

const { pageSize, open } = {
  documents: {
    pageSize: 8192,
    open(folder) {
      const database = createDocuments({ folder, keys: process.env.WEIR_KEYS, autoIndex: false });
      const items = database.collection("items");
      return {
        set: (some) => items.setMany(some.map((id) => [id, { text: textOf(Number(id.slice(1))) }])),
        delete: (id) => items.delete(id),
        all: () => items.find().toArray(),
        empty: () => items.drop(),
        close: () => database.close(),
      };
    },
  },
  cache: {
    pageSize: 4096,
    open(folder) {
      const disk = new DiskLru(folder);
      const entryOf = (key) => ({ key, value: Buffer.from(textOf(Number(key.slice(1)))), expires: null });
      return {
        set: (some) => disk.import(some.map(entryOf)),
        delete: (id) => disk.delete(id),
        all: async () => [...disk.export()],
        empty: () => disk.resize(1).then(() => disk.pop("oldest")),
        close: () => disk.close(),
      };
    },
  },
}[kind];

const folder = join(place, "folder");
const file = join(folder, "data.mdb");
const first = open(folder);
await first.set(ids);
for (const id of ids.slice(0, 100).filter((_, n) => n % 20 === 0)) await first.delete(id);
const whole = await first.all();
await first.close();
const [data, lock] = [readFileSync(file), readFileSync(join(folder, "lock.mdb"))];

// The pages are told apart by their own headers, so some of each kind are stale, and damage to those is harmless.
const starts = Array.from({ length: data.length / pageSize }, (_, n) => n * pageSize);
const ofKind = (flags) => starts.filter((at) => data.readUInt16LE(at + 18) === flags);
const newest = data.readUInt32LE(152) > data.readUInt32LE(pageSize + 152) ? 0 : pageSize;
const rootAt = (offset) => [data.readUInt32LE(newest + offset) * pageSize];
const PAGES = {
  meta: ofKind(8),
  branch: ofKind(1),
  leaf: ofKind(2),
  overflow: ofKind(4),
  "free list": rootAt(88),
  tables: rootAt(136),
};

/** Each changes the bytes of a page, given two random numbers and some noise. */
const HARMS = {
  zeroed: (page) => page.fill(0),
  noise: (page, _a, _b, noise) => page.fill(noise),
  "noise in its header": (page, a, b, noise) => page.set(noise.subarray(0, 1 + (b % 8)), a % 24),
  "noise at its start": (page, a, b, noise) => page.set(noise.subarray(0, 1 + (b % 8)), 24 + (a % 144)),
  "noise at its end": (page, a, b, noise) => page.set(noise.subarray(0, 1 + (b % 8)), pageSize - 8 - (a % 200)),
  "noise anywhere": (page, a, _b, noise) => page.set(noise, a % (pageSize - noise.length)),
  "a bit flipped": (page, a, b) => {
    page[b % 2 ? a % 168 : pageSize - 1 - (a % 168)] ^= 1 << ((b >> 1) % 8);
  },
  "another page": (page, a) => data.copy(page, 0, starts[a % starts.length]),
};

/** Each gives the damaged data file and lock file. */
const DAMAGES = {
  "file: cut anywhere": (a) => [data.subarray(0, 1 + (a % (data.length - 1))), lock],
  "file: cut at a page": (a) => [data.subarray(0, starts[1 + (a % (starts.length - 1))]), lock],
  "file: not LMDB's": (a, _b, noise) => [Buffer.alloc(1 + (a % 50_000), noise), lock],
  "lock: noise": (a, _b, noise) => [data, Buffer.alloc(a % 20_000, noise)],
  "lock: noise after its start": (_a, _b, noise) => [data, Buffer.from(lock).fill(noise, 8)],
};
for (const [pages, list] of Object.entries(PAGES))
  for (const [harm, apply] of Object.entries(HARMS))
    DAMAGES[`${pages}: ${harm}`] = (a, b, noise, which) => {
      const [copy, at] = [Buffer.from(data), list[which % list.length]];
      apply(copy.subarray(at, at + pageSize), a, b, noise);
      return [copy, lock];
    };

for (const pages of ["branch", "leaf", "overflow"])
  DAMAGES[`${pages}: all zeroed`] = () => [
    PAGES[pages].reduce((copy, at) => copy.fill(0, at, at + pageSize), Buffer.from(data)),
    lock,
  ];

async function use(bytes) {
  let store;
  let outcome = "refused";
  try {
    store = open(folder);
    outcome = "read failed";
    const isWhole = isDeepStrictEqual(await store.all(), whole);
    outcome = "write failed";
    await store.set(ids.filter((_, n) => n % 5 === 0));
    await store.empty();
    return { outcome: isWhole ? "whole" : "altered" };
  } catch (error) {
    await store?.close();
    const message = error.message.replace(folder, "FOLDER");
    const isChanged = !readFileSync(file).equals(bytes);
    return { outcome, code: error instanceof WeirError ? error.code : "none", message, isChanged };
  } finally {
    await store?.close();
  }
}

const number = fc.nat(2 ** 30);
const chance = fc.tuple(number, number, fc.uint8Array({ minLength: 61, maxLength: 61 }), number);
const cases = Object.entries(DAMAGES).flatMap((damage) => Array(Number(rounds)).fill(damage));
const chances = await fc.sample(chance, { seed: Number(seed), numRuns: cases.length, plugins: [fc.unbiased()] });
for (const [i, [damage, make]] of cases.entries()) {
  const [bytes, lockBytes] = make(...chances[i]);
  rmSync(folder, { recursive: true });
  mkdirSync(folder);
  writeFileSync(file, bytes);
  writeFileSync(join(folder, "lock.mdb"), lockBytes);
  writeSync(2, `${i} ${damage}\n`);
  writeSync(1, `${JSON.stringify({ damage, ...(await use(bytes)) })}\n`);
}
