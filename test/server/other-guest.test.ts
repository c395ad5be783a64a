// The host, unchanged, around a guest that is not Weir's.

import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { exec } from "../support/cli.js";
import { startRedis, uncompared, until } from "../support/redis.js";

const folder = mkdtempSync(join(tmpdir(), "weir-guest-"));
const module = join(folder, "weir.so");
const KIB = 1024;

async function build(versionSkew, ...targets) {
  const { options } = JSON.parse(readFileSync("asconfig.json", "utf8"));
  const config = join(folder, "asconfig.json");
  const use = [...options.use, `VERSION_SKEW=${versionSkew}`];
  writeFileSync(config, JSON.stringify({ options: { ...options, use, outFile: "guest.wasm", optimizeLevel: 0 } }));
  for (const [command, ...args] of [
    [resolve("node_modules/.bin/asc"), "test/support/guest/wide.ts", "--config", config],
    ["make", ...targets, `BUILD=${folder}`, `GUEST=${folder}`, "CFLAGS=-O0"],
  ]) {
    const { code, stderr } = await exec(command, args, { env: { ...process.env, MAKEFLAGS: "" } });
    expect(code, stderr).toBe(0);
  }
}

beforeAll(() => build(0, "module"));
afterAll(() => rmSync(folder, { recursive: true }));

test("it has a handler and an alias for each of 300 commands", async () => {
  const redis = await startRedis({ module });
  for (let n = 0; n < 300; n++) expect(await redis.call(`wide.C${n}`, 7)).toBe(n % 2 ? `c${n}:7`.length : `c${n}:7`);
});

test("it finds the keys after any of 200 keywords", async () => {
  const redis = await startRedis({ module });
  const line = "WIDE.FIND a_rather_long_keyword_0 first A_RATHER_LONG_KEYWORD_199 last";
  expect(await redis.run(`COMMAND GETKEYS ${line}`)).toEqual(["first", "last"]);
  expect(await (await redis.user("~first +@all")).error(...line.split(" "))).toMatch(/^NOPERM/);
  expect(JSON.stringify(await redis.run("COMMAND DOCS WIDE.FIND")).match(/option-\d+/g)).toContain("option-199");
});

test("each of eight types keeps the kind that the guest gave it, through an RDB file and an AOF", async () => {
  const redis = await startRedis({ module, config: { appendonly: "yes", "aof-use-rdb-preamble": "no" } });
  const letters = [..."abcdefgh"];
  for (const letter of letters) await redis.call("WIDE.PUT", letter, `${letter} value`);
  await redis.rewriteAof();
  for (const reload of ["DEBUG RELOAD", "DEBUG LOADAOF"]) {
    await redis.run(reload);
    for (const letter of letters) {
      expect(await redis.call("TYPE", letter)).toBe(`wide-${letter.repeat(4)}`);
      expect(await redis.call("WIDE.KIND", letter)).toBe(letter.charCodeAt(0));
    }
  }
});

test("keys that are held stay true, however many there are and however often one is named", async () => {
  const redis = await startRedis({ module });
  expect(await redis.run("WIDE.GROW a b a c b a")).toEqual([1, 1, 2, 1, 2, 3]);
  const names = Array.from({ length: 40 }, (_, n) => `k${n}`);
  expect(await redis.call("WIDE.GROW", ...names, ...names)).toEqual([...names.map(() => 1), ...names.map(() => 2)]);
  expect(await redis.run("WIDE.GROW k39 a k0")).toEqual([3, 4, 3]);
});

test("sha256 gives a text's digest", async () => {
  const redis = await startRedis({ module });
  for (const text of ["", "abc", "x".repeat(100_000)])
    expect(await redis.bytes("WIDE.PROBE", "DIGEST", text)).toEqual(createHash("sha256").update(text).digest());
});

test("only a caller who may run every command on every key is unrestricted", async () => {
  const redis = await startRedis({ module });
  const isUnrestricted = async (rules) => (await redis.user(rules)).run("WIDE.PROBE UNRESTRICTED");
  expect(await redis.run("WIDE.PROBE UNRESTRICTED")).toBe(1);
  for (const rules of ["~* +@all", "allkeys allcommands &news", "~* +@all (~a +get)"])
    expect(await isUnrestricted(rules), rules).toBe(1);
  const restricted = ["+@all", "~a* +@all", "%R~* +@all", "~*a +@all", "~* +@all -wide.c1", "~* +@all -@write"];
  for (const rules of [...restricted, "~* +wide.probe", "~a +@all (~* +get)", "~* +wide.probe (~a +@all)"])
    expect(await isUnrestricted(rules), rules).toBe(0);
  await redis.run("ACL SETUSER default -wide.c1");
  expect(await redis.run("WIDE.PROBE UNRESTRICTED")).toBe(0);
});

/** Returns the sizes of a process's mappings that are both locked and left out of core dumps, summed. */
function protectedBytes(pid) {
  const mappings = readFileSync(`/proc/${pid}/smaps`, "utf8").matchAll(/^Size: +(\d+) kB$.*?^VmFlags:(.*?)$/gms);
  const kept = [...mappings].filter(([, , flags]) => / lo /.test(flags) && / dd /.test(flags));
  return kept.reduce((sum, [, size]) => sum + size * KIB, 0);
}

test("protected memory is locked and left out of dumps, until a reload of the keys or a trap wipes it", async () => {
  const redis = await startRedis({ module });
  const { pid } = redis.process.child;
  const before = protectedBytes(pid);
  for (const wipe of ["RELOAD", "TRAP"]) {
    for (const pages of [1, 3, 2]) expect(await redis.call("WIDE.PROBE", "PROTECT", pages)).toBe(1);
    expect([protectedBytes(pid) - before, await redis.run("WIDE.PROBE KEPT")]).toEqual([3 * 64 * KIB, 42]);
    await redis.call("WIDE.PROBE", wipe).catch((error) => expect(error.message).toMatch(/trapped/));
    expect([protectedBytes(pid) - before, await redis.run("WIDE.PROBE KEPT")]).toEqual([0, 0]);
  }
});

test("a forked child has none of the protected pages, and its parent keeps them", async () => {
  const redis = await startRedis({ module, ...uncompared("it holds a child up") });
  const { pid } = redis.process.child;
  /** Returns how many KiB of the mapping of three pages are in memory. */
  const resident = (process) =>
    /^Size: +192 kB$(?:\n(?!Size:).*)*?\nRss: +(\d+) kB(?:\n(?!Size:).*)*?\nVmFlags:.* dd /m.exec(
      readFileSync(`/proc/${process}/smaps`, "utf8"),
    )?.[1];
  expect(await redis.run("WIDE.PROBE PROTECT 3")).toBe(1);
  await redis.run("SET k v");
  await redis.run("CONFIG SET rdb-key-save-delay 50000000");
  await redis.run("BGSAVE");
  const [child] = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ");
  await until(() => resident(child)).toBe("0");
  expect([resident(pid), await redis.run("WIDE.PROBE KEPT")]).toEqual(["192", 42]);
  await redis.run("CONFIG SET rdb-key-save-delay 0");
  await redis.run("FLUSHALL");
});

// This comes last, as it replaces the module.
test("both hosts refuse a guest of another version", { timeout: 180_000 }, async () => {
  // The C++ is slow to compile, and knows nothing of the guest.
  for (const name of ["addon.o", "table.o"]) cpSync(`build/host/node/${name}`, join(folder, "host/node", name));
  await build(1, "module", "addon");
  const complaint = /the guest needs version \d+ of the imports, and the host has \d+/;
  await expect(startRedis({ module })).rejects.toThrow(complaint);
  const { stdout, stderr } = await exec(process.execPath, [
    "-p",
    `require("${folder}/weir.node").call(Buffer.from("CHECK"))`,
  ]);
  expect(stdout + stderr).toMatch(complaint);
});
