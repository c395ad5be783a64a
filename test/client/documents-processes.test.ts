import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateKey } from "../../client/secrets/index.js";
import { exec, WEIR } from "../support/cli.js";
import { openLocal } from "../support/documents.js";
import { scratch, startRedis } from "../support/redis.js";

const SCRIPT = "test/support/documents-process.js";
const keys = generateKey();
const env = { ...process.env, WEIR_KEYS: keys };
const node = (...args) => exec(process.execPath, args, { env });

test.each(["each-write", "background"])(
  "with flush: %s, a write survives kill -9, whole and indexed",
  async (flush) => {
    const folder = scratch();
    const first = openLocal({ folder, keys });
    await first.collection("items").createIndex("batch");
    await first.close();
    const acknowledged = [];
    for (const count of [1, 20, 45]) {
      const child = spawn(process.execPath, [SCRIPT, "write", folder, `${count}`], { env: { ...env, FLUSH: flush } });
      let output = "";
      child.stdout.on("data", (chunk) => {
        output += chunk;
        if (output.split("\n").length > count) child.kill("SIGKILL");
      });
      expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
      acknowledged.push(...output.trim().split("\n"));
    }
    const items = openLocal({ folder, keys }).collection("items");
    const all = await items.find({ fields: ["batch"] }).toArray();
    const batches = [...new Set(all.map(({ document }) => document.batch))];
    expect(batches).toEqual(expect.arrayContaining(acknowledged));
    expect([all.length, await items.count({ batch: { $in: batches } })]).toEqual([
      3 * batches.length,
      3 * batches.length,
    ]);
  },
);

test("updates from several processes all count, and are seen at once", async () => {
  const folder = scratch();
  const items = openLocal({ folder, keys }).collection("items");
  await items.set("shared", {});
  await items.createIndex("last");
  const results = await Promise.all(["a", "b", "c"].map((name) => node(SCRIPT, "patch", folder, name)));
  expect(results).toEqual(Array(3).fill({ code: 0, stdout: "", stderr: "" }));
  const { last, count } = await items.get("shared");
  expect([count, await items.count({ last })]).toEqual([180, 1]);
});

test("a collection ten times the heap limit is scanned, totalled, indexed and exported", {
  timeout: 120_000,
}, async () => {
  const [HEAP_MB, COUNT] = [20, 22_000];
  const folder = scratch();
  const database = openLocal({ folder, keys });
  // At two bytes a character, the ids alone are more than the heap.
  const idOf = (n) => `${n}`.padStart(500, "я");
  const text = "x".repeat(Math.ceil((10 * HEAP_MB * 2 ** 20) / COUNT));
  for (let from = 0; from < COUNT; from += 2000)
    await database
      .collection("items")
      .setMany(Array.from({ length: 2000 }, (_, i) => [idOf(from + i), { n: from + i, kind: i % 2, text }]));
  await database.close();
  const [heap, file] = [[`--max-old-space-size=${HEAP_MB}`, "--max-semi-space-size=1"], join(scratch(), "items.jsonl")];
  const [scan, exported] = await Promise.all([
    node(...heap, SCRIPT, "scan", folder),
    node(...heap, WEIR, "documents", "export", "items", file, "--folder", folder),
  ]);
  expect(scan).toMatchObject({ code: 0, stderr: "" });
  expect(JSON.parse(scan.stdout)).toEqual({
    found: COUNT,
    sum: (COUNT * (COUNT - 1)) / 2,
    indexed: COUNT,
    last: COUNT - 1,
  });
  expect(exported).toMatchObject({ code: 0, stdout: expect.stringContaining("Exported 22,000 documents") });
  expect(statSync(file).size).toBeGreaterThan(10 * HEAP_MB * 2 ** 20);
});

test("documents in Redis load neither the addon nor lmdb", async () => {
  const program = `
    import { createClient } from "redis";
    process.dlopen = () => { throw new Error("native code"); };
    const { createDocuments } = await import("redis-weir/documents");
    const client = await createClient({ url: process.argv[1] }).connect();
    const items = createDocuments({ client }).collection("items");
    await items.set("a", { n: 2 });
    console.log(await items.sum("n"));
    client.destroy();`;
  expect(await node("--input-type=module", "-e", program, (await startRedis()).url)).toEqual({
    code: 0,
    stdout: "2\n",
    stderr: "",
  });
});
