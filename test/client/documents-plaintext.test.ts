import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createDocuments, generateKey, ValidationError } from "../../client/documents/index.js";
import { weir } from "../support/cli.js";
import { idsOf, memoryStorage, openLocal } from "../support/documents.js";
import { scratch } from "../support/redis.js";
import { releasedFolder } from "../support/released.js";

const keys = generateKey();
const bytesOf = (folder) => readFileSync(join(folder, "data.mdb"));

function fixture() {
  const folder = scratch();
  writeFileSync(join(folder, "data.mdb"), gunzipSync(readFileSync("test/fixtures/documents-plaintext-v2.mdb.gz")));
  return folder;
}

test("only plaintext: true, with no keys, stores plaintext", () => {
  const folder = join(scratch(), "data");
  const cases = [
    ...[undefined, null, "", [], false, "none", "plaintext"].map((none) => [{ keys: none }, /key/]),
    [{}, "keys must be"],
    [{ plaintext: false }, "keys must be"],
    ...["true", "false", 1, null].map((plaintext) => [{ plaintext }, "plaintext must be true or false"]),
    ...[{ keys }, { keys: "" }, { cipher: "aes-256-gcm" }].map((more) => [
      { plaintext: true, ...more },
      "cannot go with",
    ]),
  ];
  for (const [options, text] of cases) expect(() => createDocuments({ folder, ...options })).toThrow(text);
  expect(existsSync(folder)).toBe(false);
});

test("a folder of format 2 opens, with its index, and takes writes", async () => {
  const folder = fixture();
  const database = openLocal({ folder, plaintext: true });
  const items = database.collection("items");
  await items.set("c", { team: "é", text: "in the clear" });
  const where = { team: "é" };
  expect([await items.get("a"), await items.explain(where), await idsOf(items.find({ where }))]).toEqual([
    { team: "é", n: 1 },
    { index: "team" },
    ["a", "c"],
  ]);
  expect(bytesOf(folder).includes("in the clear")).toBe(true);
  await expect(database.reseal()).rejects.toThrow("plaintext has no key to change");
});

test("a folder that is opened the other way is an error from every method, and does not change", async () => {
  const sealed = scratch();
  await openLocal({ folder: sealed, keys }).collection("items").set("a", {});
  for (const [options, text] of [
    [{ folder: sealed, plaintext: true }, "the documents are sealed"],
    [{ folder: fixture(), keys }, "the documents are stored as plaintext"],
  ]) {
    const [before, database] = [bytesOf(options.folder), openLocal(options)];
    const items = database.collection("new");
    const calls = [items.get("a"), items.set("a", {}), items.count(), items.drop(), items.createIndex("n")];
    for (const { reason } of await Promise.allSettled([...calls, database.compact(), database.size()]))
      expect([reason.constructor, reason.message]).toEqual([ValidationError, expect.stringContaining(text)]);
    expect(bytesOf(options.folder).equals(before)).toBe(true);
  }
});

test("the release refuses a folder of plaintext", async ({ skip }) => {
  const released = createRequire(import.meta.url)(join(releasedFolder(skip), "dist/documents/index.js"));
  const database = released.createDocuments({ folder: fixture(), keys });
  await expect(database.collection("items").set("a", {})).rejects.toThrow("format 2, which needs a newer Weir");
  await database.close();
});

test("a record that is no longer JSON is named", async () => {
  const storage = memoryStorage();
  const items = () => openLocal({ storage, plaintext: true }).collection("items");
  await items().set("a", {});
  const [, head, document] = [...storage.entries.values()].map(([, value]) => value);
  document.fill(0);
  await expect(items().get("a")).rejects.toThrow('the document "a" is not JSON');
  head.fill(0);
  await expect(items().get("a")).rejects.toThrow('the record of the collection "documents:items" is damaged');
});

test("the command line takes plaintext only with --plaintext, and so seals a folder or unseals it", async () => {
  const [plain, sealed, again] = [fixture(), scratch(), scratch()];
  const env = { ...process.env, WEIR_KEYS: keys, WEIR_KEYFILE: "" };
  const run = (input, ...args) => weir(["documents", ...args], { env, input });
  const { stdout } = await run("", "export", "items", "--folder", plain, "--plaintext");
  await run(stdout, "import", "items", "-", "--folder", sealed);
  await run(stdout, "import", "items", "-", "--folder", again, "--plaintext");
  for (const options of [
    { folder: sealed, keys },
    { folder: again, plaintext: true },
  ])
    expect(await new Response(openLocal(options).export("items")).text()).toBe(stdout);
  expect(stdout).toContain('{"id":"a","document":{"team":"é","n":1}}');
  expect((await run("", "export", "items", "--folder", plain)).stderr).toContain("stored as plaintext");
  const both = await run("", "export", "items", "--folder", sealed, "--to-folder", again, "--plaintext");
  expect(both.stderr).toContain("--plaintext goes with exactly one folder");
});
