// One of each thing that Weir stores.

import { expect } from "vitest";
import { ADULT } from "./rules.js";

export async function populate(redis) {
  for (const line of [
    "DC.INCR steady AMOUNT 42.5 DEGRADE_RATE 0 INTERVAL 1s",
    "DC.INCR step AMOUNT 1000 DEGRADE_RATE 1 INTERVAL 36500d",
    "DC.TAKE smooth CAPACITY 1e6 AMOUNT 1000 DEGRADE_RATE 1 INTERVAL 36500d DECAY SMOOTH",
    "DC.INCR half AMOUNT 1000 HALFLIFE 36500d",
    "PEXPIREAT step 9000000000000",
    "DC.DECR step",
    "DC.INCR kept AMOUNT 5 DEGRADE_RATE 1 INTERVAL 36500d",
    "PERSIST kept",
    "CRYPTO.SET card 4111 PXAT 9000000000000",
    "CRYPTO.APPEND card 1111",
    "CRYPTO.HSET draft name Zoë visits 1",
    "CRYPTO.HINCRBY draft visits 1",
    "CRYPTO.RENAME draft user",
  ])
    await redis.run(line);
  await redis.call("REDISRULE.PUT", 1, ADULT, "false");
  await redis.call("REDISRULE.PUT", "hidden", { ">=": [{ var: "age" }, 18] }, "false", "true", "STRICT");
  await redis.run("REDISRULE.LOCK hidden");
  await redis.call("REDISRULE.DECIDE", "RULE", 1, {}, "BUMP", "n", "bumped", 2, 0, "1s");
}

export async function verify(redis) {
  const counters = (await redis.run("DC.MPEEK steady step smooth half kept bumped")).map(Number);
  expect(counters).toEqual([42.5, 999, expect.closeTo(1000, -1), expect.closeTo(850, -2.5), 5, 2]);
  expect(await Promise.all(["step", "card", "kept"].map((key) => redis.call("PEXPIRETIME", key)))).toEqual([
    9e12, 9e12, -1,
  ]);
  expect([await redis.run("CRYPTO.GET card"), ...(await redis.run("CRYPTO.HMGET user name visits"))]).toEqual([
    "41111111",
    "Zoë",
    "2",
  ]);
  for (const id of [1, "hidden"])
    expect(await redis.call("REDISRULE.MEVAL", id, { age: 30, country: "DE" }, { age: 3 })).toEqual([1, 0]);
  expect((await redis.run("REDISRULE.INFO hidden")).join(" ")).toBe(
    "dialect jsonlogic locked 1 confidential 1 strict 1 version 1",
  );
}
