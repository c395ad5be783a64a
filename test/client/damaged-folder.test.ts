import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { open } from "lmdb";
import { describe, expect, onTestFinished, test } from "vitest";
import { DiskLru } from "../../client/cache/index.js";
import { ValidationError } from "../../client/core/errors.js";
import { generateKey } from "../../client/secrets/index.js";
import { exec } from "../support/cli.js";
import { openLocal } from "../support/documents.js";
import { scratch } from "../support/redis.js";

const keys = generateKey();
const node = (...args) => exec(process.execPath, args, { env: { ...process.env, WEIR_KEYS: keys }, timeout: 50_000 });
const value = Buffer.from("v");

function openCache(folder, options) {
  const disk = new DiskLru(folder, options);
  onTestFinished(() => disk.close());
  return disk;
}

/** Another process writes it, as closing the lock file here would release this one's locks. */
function editLock(folder, edit) {
  const program = `const fs = require("fs"), file = fs.openSync(process.argv[1], "r+"), head = Buffer.alloc(16);
    fs.readSync(file, head, 0, 16, 0); (${edit})(head); fs.writeSync(file, head, 0, 16, 0);`;
  execFileSync(process.execPath, ["-e", program, join(folder, "lock.mdb")]);
}

const openElsewhere = (folder) =>
  node(
    "-e",
    `try { new (require("redis-weir/cache").DiskLru)(process.argv[1]).close(); }
     catch (error) { console.log(error.code, error.message); }`,
    folder,
  );

test.each(["documents", "cache"])("seeded damage to a folder of the %s never ends the process", async (kind) => {
  const { code, stdout, stderr } = await node("test/support/damage-process.js", kind, scratch(), "1", "3");
  expect(code, stderr.slice(-300)).toBe(0);
  const results = stdout.trim().split("\n").map(JSON.parse);
  const outcomesOf = (pattern) => [...new Set(results.flatMap((one) => (pattern.test(one.damage) ? one.outcome : [])))];
  for (const { damage, outcome, code, message, isChanged } of results) {
    if (outcome === "whole") continue;
    // Only the bytes of a bare value can change with no sign, as no seal covers them.
    if (outcome === "altered") expect(`${kind} ${damage}`).toMatch(/^cache (leaf|overflow)/);
    else if (code === "WEIR_DECRYPTION") expect(`${kind} ${damage}`).toMatch(/^documents (leaf|overflow)/);
    else expect(`${damage}: ${code} ${message}`).toMatch(/WEIR_INVALID cannot .* the folder FOLDER: its data\.mdb is /);
    if (outcome === "refused" || outcome === "read failed") expect([damage, isChanged]).toEqual([damage, false]);
  }
  expect(outcomesOf(/^file|all zeroed|^(meta|free list|tables): (zeroed|noise)$/)).toEqual(["refused"]);
  expect(outcomesOf(/^lock/)).toEqual(["whole"]);
});

describe("a folder of documents", () => {
  async function damaged(edit) {
    const folder = scratch();
    const database = openLocal({ folder, keys });
    await database.collection("items").setMany([..."ab"].map((id) => [id, { id }]));
    await database.close();
    const bytes = readFileSync(join(folder, "data.mdb"));
    const [older, newest] = bytes.readUInt32LE(152) < bytes.readUInt32LE(8192 + 152) ? [0, 8192] : [8192, 0];
    const pageAt = (offset) => bytes.readUInt32LE(newest + offset) * 8192;
    edit(bytes, { older, newest, free: pageAt(88), tables: pageAt(136) });
    writeFileSync(join(folder, "data.mdb"), bytes);
    return folder;
  }

  test.each([
    ["its two headers disagree", (bytes, { newest }) => bytes.fill(0, newest + 152, newest + 160)],
    ["its two headers disagree", (bytes, { newest }) => bytes.writeUInt32LE(77, newest + 152)],
    [
      "its two headers disagree",
      (bytes, { older }) => bytes.writeUInt32LE(bytes.readUInt32LE(older + 152) + 2, older + 152),
    ],
    ["a header is not valid", (bytes, { newest }) => bytes.writeUInt16LE(0x0c, newest + 52)],
    ["no valid page size", (bytes) => bytes.writeUInt32LE(3, 48)],
    ["or a header is damaged", (bytes, { older }) => bytes.writeUInt32LE(1 << 20, older + 148)],
    ["is another program's", (bytes, { tables }) => bytes.write("X", bytes.indexOf("documents", tables))],
    ["is not the page that belongs there", (bytes, { tables }) => bytes.writeUInt32LE(1000, tables + 8)],
    [
      "in the free list, has an entry that is not valid",
      (bytes, { free, tables }) => bytes.writeBigInt64LE(BigInt(tables / 8192), free + 8192 - 8),
    ],
  ])("is refused by name, in case %#: %s", async (cause, edit) => {
    const folder = await damaged(edit);
    expect(() => openLocal({ folder, keys })).toThrow(new RegExp(`^cannot open the folder ${folder}: .*${cause}`));
  });

  test("opens with checkPages: false if only its free list is damaged, but not if a header is", async () => {
    const folder = await damaged((bytes, { free }) => bytes.fill(0, free, free + 8192));
    expect(() => openLocal({ folder, keys })).toThrow("in the free list");
    expect(await openLocal({ folder, keys, checkPages: false }).collection("items").get("b")).toEqual({ id: "b" });
    const headless = await damaged((bytes) => bytes.fill(0, 8192, 8300));
    expect(() => openLocal({ folder: headless, keys, checkPages: false })).toThrow("its second header is missing");
    expect(() => openLocal({ folder, keys, checkPages: "no" })).toThrow("checkPages must be true or false");
  });

  test("can be a cache's folder too", async () => {
    const folder = scratch();
    await openLocal({ folder, keys }).close();
    const disk = new DiskLru(folder);
    await disk.set("a", value);
    await disk.close();
    expect([await openLocal({ folder, keys }).collection("items").count(), openCache(folder).size]).toEqual([0, 1]);
  });
});

describe("a cache whose pages are sound", () => {
  async function edited(name, edit) {
    const folder = scratch();
    const disk = new DiskLru(folder, { capacity: 2 });
    await disk.import([..."ab"].map((key) => ({ key, value, expires: 1 })));
    await disk.close();
    const root = open({ path: folder, noSubdir: false });
    const table = root.openDB({ name });
    edit(table, [...table.getKeys()][0]);
    await root.close();
    return folder;
  }

  test("refuses, and changes nothing, where its order names an entry that it lacks", async () => {
    const folder = await edited("order", (table, rank) => table.putSync(rank, "x".repeat(43)));
    const [disk, before] = [openCache(folder), readFileSync(join(folder, "data.mdb"))];
    const cause = "its data.mdb is damaged: the order of its entries does not match them";
    for (const call of [() => disk.set("c", value), () => disk.resize(1), () => disk.peekAt("oldest")])
      await expect(call()).rejects.toThrow(new ValidationError(`cannot write to the folder ${folder}: ${cause}`));
    expect(readFileSync(join(folder, "data.mdb")).equals(before)).toBe(true);
  });

  test.each([
    ["does not match", (table) => table.putSync("size", 1000)],
    ["a record is not valid", (table) => table.putSync("capacity", "many")],
    ["a record is missing", (table) => table.removeSync("capacity")],
  ])("is refused by name: %s", async (cause, edit) => {
    const folder = await edited("meta", edit);
    expect(() => new DiskLru(folder)).toThrow(new RegExp(`^cannot open the folder ${folder}: .*${cause}`));
  });
});

describe("a lock file", () => {
  test("that is not a file is refused", async () => {
    const folder = scratch();
    await new DiskLru(folder).close();
    rmSync(join(folder, "lock.mdb"));
    mkdirSync(join(folder, "lock.mdb"));
    expect(() => new DiskLru(folder)).toThrow(`cannot open the folder ${folder}: its lock.mdb is not a file`);
  });

  test("that is damaged while another process has it is refused, and is renewed afterwards", async () => {
    const folder = scratch();
    const disk = new DiskLru(folder);
    editLock(folder, (head) => head.fill(0, 0, 4));
    const refusal = `WEIR_INVALID cannot open the folder ${folder}: its lock.mdb is damaged`;
    expect(await openElsewhere(folder)).toMatchObject({ code: 0, stdout: expect.stringContaining(refusal) });
    await disk.close();
    expect(await openElsewhere(folder)).toMatchObject({ code: 0, stdout: "" });
  });

  test("that an opening process set back by a commit delays writes, in their order, and loses none", async () => {
    const folder = scratch();
    const disk = openCache(folder);
    await disk.set("a", value);
    editLock(folder, (head) => head.writeUInt32LE(head.readUInt32LE(8) - 1, 8));
    const writes = [disk.set("b", value)];
    const timer = setInterval(() => writes.push(disk.set("c", Buffer.from(`${writes.length}`))), 1);
    await openElsewhere(folder);
    clearInterval(timer);
    await Promise.all(writes);
    const entries = Array.from(disk.export(), ({ key, value }) => `${key}=${value}`);
    expect(entries).toEqual(["a=v", "b=v", `c=${writes.length - 1}`]);
  });
});

test("a sound folder opens again and again beside a process that writes to it", async () => {
  const folder = scratch();
  const opener = `import { createDocuments } from "redis-weir/documents";
    for (let n = 0; n < 150; n++) await createDocuments({ folder: process.argv[1], keys: process.env.WEIR_KEYS }).close();`;
  const items = openLocal({ folder, keys }).collection("items");
  let [count, result] = [0, undefined];
  node("--input-type=module", "-e", opener, folder).then((ended) => {
    result = ended;
  });
  for (; !result; count++)
    await items.setMany([
      [`d${count % 50}`, { text: "x".repeat(count % 7 ? 50 : 20_000) }],
      ["shared", { count }],
    ]);
  expect([result, await items.get("shared")]).toEqual([{ code: 0, stdout: "", stderr: "" }, { count: count - 1 }]);
});
