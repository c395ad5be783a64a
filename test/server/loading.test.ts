import { execFileSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { keyIdOf } from "../../client/secrets/envelope.js";
import { parseKeys } from "../../client/secrets/key-file.js";
import { SAVED_AS } from "../support/cli.js";
import { fromPairs, KEY, MODULE, OTHER_KEY, scratch, startRedis, uncompared, until } from "../support/redis.js";

const key = Buffer.from(KEY, "hex");
const IDS = [key, Buffer.from(OTHER_KEY, "hex")].map(keyIdOf);

test("a bad argument fails MODULE LOAD, names the cause, and leaves the server running", async () => {
  const redis = await startRedis({ load: false, files: { "bad.key": `${KEY}0\n` } });
  execFileSync("mkfifo", [join(redis.dir, "pipe")]);
  for (const [args, cause] of [
    ["keyfle x", "unknown module argument 1 (keyfle)"],
    [KEY, "unknown module argument 1 (not shown)"],
    [`keyfile ${KEY}`, "keyfile was given a key"],
    ["keyfile", "keyfile needs a value"],
    ["keyfile absent%s", "absent%s: No such file"],
    ["keyfile pipe", "pipe: it is not a regular file"],
    ["keyfile bad.key", "line 1 (65 characters) is not a key"],
    ["keyfile weir.key keyfile weir.key", "keyfile is given twice"],
    ["keyfile weir.key keyenv K", "not both"],
    ["keyenv WEIR_UNSET", "the variable is not set"],
    ["cipher des", "must be aes-256-gcm or chacha20-poly1305"],
    ["keyfile weir.key ./absent.so", "cannot load the cipher plug-in"],
    ["libm.so.6", "has no function init"],
  ]) {
    await redis.error("MODULE", "LOAD", MODULE, ...args.split(" "));
    await until(() => redis.log()).toContain(cause);
  }
  expect(redis.log()).not.toContain(KEY);
  await redis.call("MODULE", "LOAD", MODULE, "KEYFILE", "weir.key");
  await redis.error("MODULE", "LOAD", MODULE);
  expect((await redis.run("MODULE LIST")).map((entry) => fromPairs(entry).name)).toContain("weir");
  expect([await redis.run("CRYPTO.SET k v"), await redis.run("CRYPTO.GET k")]).toEqual(["OK", "v"]);
  expect(await redis.error("WEIR.DEBUG", "TRAP")).toMatch(/unknown command/);
});

test("it loads once the module that had one of its commands is unloaded", async () => {
  const rival = join(scratch(), "rival.so");
  execFileSync("cc", ["-shared", "-fPIC", "-o", rival, "test/support/rival.c"]);
  const redis = await startRedis({ load: false, ...uncompared("it loads the module by hand") });
  await redis.call("MODULE", "LOAD", rival);
  await redis.error("MODULE", "LOAD", MODULE);
  await until(() => redis.log()).toContain("the command crypto.hindexes exists already");
  await redis.run("MODULE UNLOAD rival");
  await redis.call("MODULE", "LOAD", MODULE);
  expect(await redis.run("DC.INCR c AMOUNT 1 HALFLIFE 1h")).toBe("1");
  const fresh = await startRedis();
  expect(await redis.run("COMMAND INFO DC.INCR")).toEqual(await fresh.run("COMMAND INFO DC.INCR"));
});

test("a bad key file stops a server from starting", async () => {
  await expect(startRedis({ keys: ["nonsense"] })).rejects.toThrow(/line 1 \(8 characters\) is not a key/);
});

test("without a key it loads, and what needs one says how to set it", async () => {
  const redis = await startRedis({ keys: [] });
  for (const line of [
    "CRYPTO.SET k v",
    "CRYPTO.MSET k v",
    "CRYPTO.HSET k f v",
    "CRYPTO.RESEAL k",
    "REDISRULE.PUT k true false true",
  ])
    expect(await redis.error(...line.split(" "))).toMatch(/weir keygen.*keyfile/);
  expect(await redis.run("DBSIZE")).toBe(0);
  expect(await redis.run("DC.INCR c AMOUNT 1 HALFLIFE 1h")).toBe("1");
});

test("keyenv reads the same format from the environment", async () => {
  const redis = await startRedis({ keys: [], args: ["keyenv", "KEYS"], env: { KEYS: `${KEY} # new\n${OTHER_KEY}` } });
  expect(await redis.run("CRYPTO.KEYRING LIST")).toEqual(IDS);
});

test("the module and the client read key files alike, as people save them", async () => {
  const redis = await startRedis();
  const lines = `# Clés\n\n  ${KEY.toUpperCase()}\u00a0\t# new\n${Buffer.from(OTHER_KEY, "hex").toString("base64")} \n${KEY}`;
  const json = `{\n "hexkey": "${KEY}"\n "prefix": "A",\n}\n`;
  const good = [
    ...Object.values(SAVED_AS).flatMap((save) => [
      [save(lines), IDS],
      [save(json), [IDS[0]]],
    ]),
    [key, [IDS[0]]],
    [Buffer.alloc(32, 0xff), [keyIdOf(Buffer.alloc(32, 0xff))]],
  ];
  for (const [contents, ids] of good) {
    writeFileSync(redis.keyfile, contents);
    expect(await redis.run("CRYPTO.KEYRING RELOAD")).toBe("OK");
    expect(await redis.run("CRYPTO.KEYRING LIST")).toEqual(ids);
    expect([...new Set(parseKeys(contents).map(keyIdOf))]).toEqual(ids);
  }
  const inForce = await redis.run("CRYPTO.KEYRING LIST");
  for (const contents of [
    "",
    "# none\n",
    KEY.slice(0, 32),
    `${key}\n`,
    `${KEY}\n${KEY.slice(1)}`,
    `${KEY} ${OTHER_KEY}`,
    '{"key":"x"}',
    '{"hexkey":"',
    "#".repeat(70_000),
  ]) {
    writeFileSync(redis.keyfile, contents);
    const message = await redis.error("CRYPTO.KEYRING", "RELOAD");
    expect(message).toMatch(/the keys are unchanged: keyfile/);
    expect(message).not.toContain(KEY.slice(1, 20));
    expect(await redis.run("CRYPTO.KEYRING LIST")).toEqual(inForce);
    expect(() => parseKeys(contents)).toThrow(/key/);
  }
});

test("warns when others can read the key file", async () => {
  const redis = await startRedis();
  expect(redis.log()).not.toContain("read by other users");
  chmodSync(redis.keyfile, 0o644);
  await redis.run("CRYPTO.KEYRING RELOAD");
  await until(() => redis.log()).toContain("read by other users");
});

test("a trap gives one error, even in the middle of a reply, and the next command works", async () => {
  const redis = await startRedis();
  await redis.run("CRYPTO.SET k v");
  for (const fault of ["TRAP", "STACK", "BOUNDS", "HANDLE", "POINTER"]) {
    expect(await redis.error("WEIR.DEBUG", fault)).toMatch(/guest trapped/);
    expect(await redis.run("CRYPTO.GET k")).toBe("v");
  }
  expect(await redis.error("WEIR.DEBUG", "MEMORY")).toMatch(/^OOM/);
  expect(await redis.run("WEIR.DEBUG MIDREPLY")).toEqual([1, expect.any(Error)]);
  expect(await redis.run("CRYPTO.GET k")).toBe("v");
  expect((await redis.info("weir")).weir_traps).toBe("6");
});
