import { expect, test } from "vitest";
import { figure } from "../support/indexes.js";
import { startRedis } from "../support/redis.js";

test("long rules that differ in one digit are all kept, wherever that digit is", async () => {
  const redis = await startRedis();
  const text = "0".repeat(45_000);
  for (const place of [0, 1001, 22_222, 44_980, 44_999]) {
    const sizes = [await figure(redis, "cache_memory")];
    for (const digit of "12345678") {
      const constant = text.slice(0, place) + digit + text.slice(place + 1);
      expect(await redis.call("REDISRULE.DECIDE", "INLINE", ["=", "a", constant], { a: "" })).toBe("false");
      sizes.push(await figure(redis, "cache_memory"));
    }
    const added = sizes.slice(1).map((size, i) => size - sizes[i]);
    expect(Math.min(...added), `at ${place}`).toBeGreaterThan(text.length);
  }
});
