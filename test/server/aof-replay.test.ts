// Redis replays its AOF through a client that keeps what one command leaves behind for the next.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { putPolicy } from "../support/policies.js";
import { startRedis } from "../support/redis.js";

const AOF = { appendonly: "yes" };
const NAMES = Array.from({ length: 16 }, (_, i) => `s${i}`);
const WIDE = {
  policy: 1,
  input: { id: "string" },
  subjects: Object.fromEntries(
    NAMES.map((name) => [
      name,
      { by: "id", track: { n: { count: true, within: "1h" } }, marks: { held: { for: "1h" } } },
    ]),
  ),
  default: "allow",
};

async function expectWhole(redis) {
  await redis.clock(0);
  expect(JSON.parse(await redis.run("REDISRULE.SUBJECT wide s0 eve"))).toEqual({ n: 0, held: true });
  for (const name of NAMES)
    expect(JSON.parse(await redis.run(`REDISRULE.SUBJECT wide ${name} ada`))).toEqual({ n: 2, held: false });
}

test("an AOF loads when states of one key come first, and states of many keys later", async () => {
  const redis = await startRedis({ config: AOF });
  await redis.clock(0);
  await putPolicy(redis, "wide", WIDE);
  await redis.run("REDISRULE.MARK wide s0 eve held 1h");
  await redis.call("REDISRULE.CHECK", "wide", { id: "ada" });
  await redis.call("REDISRULE.CHECK", "wide", { id: "ada" }, "ID", "first");
  await redis.restart();
  await expectWhole(redis);
});

test("such an AOF from an earlier release loads too", async () => {
  const files = { "appendonly.aof": readFileSync("test/fixtures/widening-states-v1.aof") };
  await expectWhole(await startRedis({ config: AOF, files }));
});
