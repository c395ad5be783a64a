import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { rowOf } from "../../client/documents/json-lines.js";
import { generateKey } from "../../client/secrets/index.js";
import { SAVED_AS, weir } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { LOCAL_PLACES } from "../support/documents.js";
import { scratch, startRedis } from "../support/redis.js";

const env = { ...process.env, WEIR_KEYS: generateKey() };
const run = (args, options) => weir(["documents", ...args], { env, ...options });
const ODD = '{"id":"a \\"é\\"","document":{"price":1.10,"big":12345678901234567890123,"e":1E+2,"s":"}\\\\"}}\n';
const LINES = ODD + Array.from({ length: 2500 }, (_, n) => `{"id":"b${1000 + n}","document":{"n":${n}.0}}\n`).join("");

function fileOf(contents) {
  const path = join(scratch(), "in.jsonl");
  writeFileSync(path, contents);
  return path;
}

test("a collection goes from a file through a folder, a cluster and another folder, and keeps its spelling", async () => {
  const { nodes } = await startCluster();
  const [first, second, out] = [scratch(), scratch(), join(scratch(), "out.jsonl.gz")];
  writeFileSync(out, "old", { mode: 0o644 });
  const steps = [
    ["import", "items", fileOf(LINES), "--folder", first],
    ["import", "items", "--from-folder", first, "--url", nodes[0].url],
    ["export", "items", "--to-folder", second, "--url", nodes[1].url],
    ["export", "items", out, "--folder", second],
  ];
  for (const step of steps)
    expect(await run(step)).toEqual({
      code: 0,
      stdout: expect.stringContaining("2,501 documents"),
      stderr: expect.stringContaining("100%"),
    });
  expect([`${gunzipSync(readFileSync(out))}`, statSync(out).mode & 0o777]).toEqual([LINES, 0o600]);
});

test("Redis is filled from a pipe and exported to one, and a failed export leaves the old file", async () => {
  const redis = await startRedis();
  const url = ["--url", redis.url];
  const input = SAVED_AS["UTF-16LE with a BOM"](`\n${ODD}\n`);
  expect((await run(["import", "items", "-", ...url], { input })).stdout).toBe("Imported 1 document\n");
  expect((await run(["export", "items", ...url])).stdout).toBe(ODD);
  await redis.call("CRYPTO.HSET", "documents:wide", "a", '\ufeff{\r\n"n": 1\n}\n');
  expect((await run(["export", "wide", ...url])).stdout).toBe('{"id":"a","document":{ "n": 1 }}\n');

  await redis.call("CRYPTO.HSET", "documents:items", "list", "[1]");
  const old = fileOf("old");
  const failures = await Promise.all(["items", "typo"].map((name) => run(["export", name, old, ...url])));
  expect(failures).toMatchObject([
    { code: 1, stderr: expect.stringContaining('"list" is not a JSON object') },
    { code: 1, stderr: expect.stringContaining("has no documents") },
  ]);
  expect([readFileSync(old, "utf8"), readdirSync(join(old, ".."))]).toEqual(["old", ["in.jsonl"]]);
});

test("bad lines are named by number, and change nothing unless they are skipped or piped", async () => {
  const text = `${ODD}\n{"id":"b","document":{"card":4111 1111}}\n{"id":"c","document":{}}\n{"id":"d","document":[]}\n`;
  const [file, folder] = [fileOf(text), scratch()];
  const refused = await run(["import", "items", file, "--folder", folder]);
  expect([refused.code, refused.stderr.includes("4111"), readdirSync(folder)]).toEqual([2, false, []]);
  expect(refused.stderr).toMatch("line 3: it is not JSON\n  line 5: the document must be an object");
  expect(await run(["import", "items", "-", "--folder", folder], { input: text })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/line 3: .*\nIt had imported 1 document/),
  });
  const skipped = await run(["import", "items", file, "--folder", folder, "--skip-bad", "--json"]);
  expect(JSON.parse(skipped.stdout)).toMatchObject({ documents: 2, skipped: 2, bad: [{ line: 3 }, { line: 5 }] });
  const wrongKey = await run(["export", "items", "--folder", folder], { env: { ...env, WEIR_KEYS: generateKey() } });
  expect(wrongKey).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("cannot decrypt") });
});

test("a line's id and document are found however it is laid out", () => {
  expect(rowOf(' { "document" : {"id":[1,{"a":":,"}]} , "\\u0069d" : 12345678901234567890 } ')).toEqual([
    "12345678901234567890",
    '{"id":[1,{"a":":,"}]}',
  ]);
  const line = '{"n":1.0,"_id":{"$oid":"65a1"}}';
  expect(rowOf(line, "_id")).toEqual(["65a1", line]);
  const refusals = [
    ['{"id":"a","name":"Ada"}', "--id-field"],
    ['{"id":"a","document":{},"more":1}', "besides"],
    ['{"id":"a","id":"b","document":{}}', "twice"],
    ['{"id":1.5,"document":{}}', "whole number"],
    ['{"id":"","document":{}}', "1 to 512"],
    ['{"id":"a","document":{"n":1e999}}', "finite"],
    [`{"id":"a","document":{"n":${"[".repeat(200)}${"]".repeat(200)}}}`, "128"],
    ['[{"id":"a","document":{}}]', "array"],
  ];
  for (const [bad, text] of refusals) expect(() => rowOf(bad, undefined, "--id-field")).toThrow(text);
});

test("a database exports and imports the lines that the command line does", async () => {
  const database = LOCAL_PLACES["a folder"]()();
  const lines = '{"id":"a","document":{"n":1.0,"big":12345678901234567890}}\n{"id":"é","document":{}}\n';
  for (const [name, save] of Object.entries({ ...SAVED_AS, gzip: gzipSync })) {
    await database.collection("copy").drop();
    expect(await database.import("copy", new Blob([save(lines)])), name).toBe(2);
    expect(await new Response(database.export("copy")).text(), name).toBe(lines);
  }
  await expect(database.import("new", new Blob([lines, "\n{}\n"]))).rejects.toThrow(
    'the file has a bad line:\n  line 4: it has no member "document"; if each line is a document, name the member with its id in idField',
  );
  await expect(database.import("new", "users.jsonl")).rejects.toThrow("must be a File or a Blob");
  expect(await new Response(database.export("new")).text()).toBe("");
  expect(await database.import("new", new Blob(['{"_id":7,"n":1}']), { idField: "_id" })).toBe(1);
  expect(await database.collection("new").get("7")).toEqual({ _id: 7, n: 1 });
});
