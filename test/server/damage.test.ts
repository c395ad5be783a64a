import { expect, test } from "vitest";
import { populate, verify } from "../support/dataset.js";
import { withChecksum } from "../support/dump.js";
import { startRedis } from "../support/redis.js";

const KEYS = ["step", "REDISRULE:{1}", "hidden"];

/** A dump is a body, then an RDB version and a checksum, which this server is told to ignore. */
async function dumps() {
  const redis = await startRedis();
  await populate(redis);
  await redis.run("DEBUG SET-SKIP-CHECKSUM-VALIDATION 1");
  await redis.run("CONFIG SET rdbcompression no");
  const found = [];
  for (const key of KEYS) {
    const dump = await redis.bytes("DUMP", key);
    const send = (payload) => redis.call("RESTORE", "copy", 0, payload, "REPLACE").catch((error) => error.message);
    const version = dump.subarray(-10, -8);
    const restore = (body) => send(withChecksum(body, version));
    // Redis reads on past a body that is cut, and a true checksum could by chance complete it.
    const restoreCut = (body) => send(Buffer.concat([body, version, Buffer.alloc(8, 0xff)]));
    found.push({ body: dump.subarray(0, -10), restore, restoreCut });
  }
  return { redis, found };
}

test("RESTORE refuses a dump cut at any length", async () => {
  const { redis, found } = await dumps();
  for (const { body, restoreCut } of found) {
    // Redis reads on into the version, whose two bytes would make a body that is two short whole again.
    for (let length = 0; length < body.length; length++)
      if (length !== body.length - 2)
        expect(await restoreCut(body.subarray(0, length)), `at ${length}`).toMatch(/^ERR/);
    expect(await redis.run("EXISTS copy")).toBe(0);
  }
  for (const { body, restore } of found) expect(await restore(body)).toBe("OK");
  await redis.run("DEBUG SET-SKIP-CHECKSUM-VALIDATION 0");
  for (const key of KEYS) {
    const dump = await redis.bytes("DUMP", key);
    for (let length = 0; length < dump.length; length++)
      expect(await redis.error("RESTORE", "cut", 0, dump.subarray(0, length))).toMatch(/^ERR/);
  }
  await verify(redis);
});

test("RESTORE refuses an unknown encoding version or format version", async () => {
  const { redis, found } = await dumps();
  for (const { body, restore } of found) {
    // The type's id ends at byte 9 with its version. The value starts with 1, after an opcode and a length.
    for (const at of [9, body.indexOf(1, 12 + (body[11] >> 6))]) {
      const changed = Buffer.from(body);
      changed[at]++;
      expect(await restore(changed)).toMatch(/^ERR/);
    }
  }
  expect(redis.log()).toContain("a newer Weir");
  await verify(redis);
});

test("a dump with any byte changed is refused, or gives a value that is safe to use", async () => {
  const { redis, found } = await dumps();
  let refused = 0;
  for (const { body, restore } of found)
    for (let at = 10; at < body.length; at++)
      for (const mask of [0x01, 0x80, 0xff]) {
        const changed = Buffer.from(body);
        changed[at] ^= mask;
        if ((await restore(changed)) !== "OK") refused++;
        else
          await Promise.allSettled(
            [
              "DC.INFO copy",
              "DC.INCR copy AMOUNT 1 HALFLIFE 1h",
              "REDISRULE.EXPLAIN copy {}",
              "CRYPTO.RESEAL copy",
            ].map(redis.run),
          );
      }
  expect(refused).toBeGreaterThan(30);
  expect((await redis.info("weir")).weir_traps).toBe("0");
  await verify(redis);
});
