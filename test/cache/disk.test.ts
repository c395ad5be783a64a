import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { DiskLru } from "../../client/cache/index.js";
import { openCache } from "../support/cache.js";
import { exec } from "../support/cli.js";
import { named } from "../support/clients.js";
import { scratch, until } from "../support/redis.js";

function open(folder, options) {
  const disk = new DiskLru(folder, options);
  onTestFinished(() => disk.close());
  return disk;
}

const keysOf = (disk) => Array.from(disk.export(), ({ key }) => key).join("");

test("it keeps its order through peeks, pops, a resize, a reopening, and an export", async () => {
  const folder = scratch();
  const first = new DiskLru(folder, { capacity: 6 });
  await Promise.all([..."abcdefg"].map((key) => first.set(key, Buffer.from(key))));
  await first.get("b");
  expect([`${await first.peek("c")}`, await first.peek("a"), keysOf(first)]).toEqual(["c", undefined, "cdefgb"]);
  await first.close();

  const disk = open(folder);
  await disk.import([{ key: "expired", value: Buffer.alloc(0), expires: 1 }]);
  expect(
    [await disk.peekAt("oldest"), await disk.pop("newest"), await disk.pop("oldest")].map(({ key }) => key),
  ).toEqual(["d", "b", "d"]);
  await disk.resize(2);
  expect([keysOf(disk), disk.size, disk.capacity]).toEqual(["fg", 2, 2]);

  const copy = open(scratch());
  await expect(copy.import([...disk.export(), { key: "x", value: "text" }])).rejects.toThrow("Uint8Array");
  expect(await copy.pop("oldest")).toBeUndefined();
  await copy.import(disk.export());
  expect([...copy.export()]).toEqual([...disk.export()]);
});

test("every acknowledged write survives kill -9, and the order stays whole", async () => {
  const folder = scratch();
  const script = `const disk = new (require("redis-weir/cache").DiskLru)(${JSON.stringify(folder)}, { capacity: 20 });
    (async () => {
      for (let i = Number((await disk.peekAt("newest"))?.key ?? 0) + 1; ; i++) {
        await disk.set(String(i), Buffer.alloc(20000, i));
        require("fs").writeSync(1, i + "\\n");
      }
    })()`;
  for (let round = 1; round <= 5; round++) {
    const writer = spawn(process.execPath, ["-e", script], { stdio: ["ignore", "pipe", "inherit"] });
    let output = "";
    writer.stdout.on("data", (chunk) => {
      output += chunk;
    });
    await until(() => output.split("\n").length).toBeGreaterThan(21);
    writer.kill("SIGKILL");
    await once(writer, "close");

    const disk = new DiskLru(folder);
    const entries = [...disk.export()];
    const last = Number(entries.at(-1).key);
    expect([last >= Number(output.trim().split("\n").at(-1)), disk.size, entries.length]).toEqual([true, 20, 20]);
    for (const [i, { key, value }] of entries.entries())
      expect([Number(key), Buffer.alloc(20_000, Number(key)).equals(value)]).toEqual([last - 19 + i, true]);
    await disk.close();
  }
});

test("clear empties it for good, in its turn among other writes, and keeps its capacity", async () => {
  const folder = scratch();
  const first = new DiskLru(folder, { capacity: 2 });
  await Promise.all([first.set("a", Buffer.of(1)), first.clear(), first.set("b", Buffer.of(2))]);
  expect([await first.get("a"), keysOf(first), first.size]).toEqual([undefined, "b", 1]);
  await first.clear();
  await first.close();

  const disk = open(folder);
  expect([await disk.peek("b"), await disk.peekAt("oldest"), disk.size]).toEqual([undefined, undefined, 0]);
  for (const key of "abc") await disk.set(key, Buffer.of(1));
  expect(keysOf(disk)).toBe("bc");
});

function folderOf(fixture) {
  const folder = scratch();
  writeFileSync(join(folder, "data.mdb"), gunzipSync(readFileSync(`test/fixtures/${fixture}.mdb.gz`)));
  return folder;
}

test("maxBytes drops the oldest, whichever process writes, and a value that cannot fit changes nothing", async () => {
  const folder = scratch();
  const disk = open(folder, { maxBytes: 350_000 });
  for (const key of "abca") await disk.set(key, Buffer.alloc(100_000));
  const script = `new (require("redis-weir/cache").DiskLru)(process.argv[1]).set("d", Buffer.alloc(100000))`;
  expect(await exec(process.execPath, ["-e", script, folder])).toMatchObject({ code: 0 });
  await expect(disk.set("a", Buffer.alloc(350_000))).rejects.toEqual(named("LimitError", "maxBytes, 350000"));
  expect([keysOf(disk), Math.floor(disk.bytes / 1000)]).toEqual(["cad", 300]);
  await disk.claim("e", Buffer.alloc(200_000), 60_000);
  await disk.delete("d");
  expect([keysOf(disk), Math.floor(disk.bytes / 1000)]).toEqual(["e", 200]);
  await disk.clear();
  expect(disk.bytes).toBe(0);
  for (const maxBytes of [0, 1.5, "1MB"]) expect(() => new DiskLru(folder, { maxBytes })).toThrow("maxBytes must be");
});

test("maxBytes counts what a folder of version 1 already holds, and null lifts it", async () => {
  const folder = folderOf("disk-v1");
  const { bytes } = open(folder);
  expect(keysOf(open(folder, { maxBytes: bytes }))).toBe("ba");
  expect(keysOf(open(folder, { maxBytes: bytes - 1 }))).toBe("a");
  const disk = open(folder, { maxBytes: null });
  await disk.set("c", Buffer.alloc(bytes));
  expect(keysOf(disk)).toBe("ac");
});

test("the disk fixture of version 2 opens, with its bounds", async () => {
  const disk = open(folderOf("disk-v2"));
  expect([keysOf(disk), `${await disk.peek("a")}`]).toEqual(["ab", "1".repeat(400)]);
  await expect(disk.set("c", Buffer.alloc(501))).rejects.toEqual(named("LimitError", "maxValueBytes, 500"));
  await disk.set("c", Buffer.alloc(500));
  expect(keysOf(disk)).toBe("bc");
});

test("a cache gives values that are too large to store, and does not take them for an outage", async () => {
  const cache = await openCache({ backend: open(scratch(), { maxValueBytes: 100 }), breaker: { failures: 1 } });
  const large = "x".repeat(200);
  await expect(cache.set("a", large)).rejects.toEqual(named("LimitError", "maxValueBytes"));
  expect([await cache.getOrSet("a", () => large), await cache.has("a")]).toEqual([large, false]);
  await cache.set("a", "small");
  expect(await cache.get("a")).toBe("small");
});
