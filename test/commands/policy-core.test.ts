import { expect, test } from "vitest";
import { toWeirError } from "../../client/index.js";
import { policyWith, putPolicy, rule } from "../support/policies.js";
import { commandServer, T0 } from "../support/redis.js";

const redis = commandServer();
const check = (input, ...rest) => redis.call("REDISRULE.CHECK", "p", JSON.stringify({ id: "a", ...input }), ...rest);

test.each([false, true])("two policies can be open at once, the second confidential: %s", async (confidential) => {
  const spending = policyWith({
    input: { n: "number" },
    track: { total: { sum: "input.n", within: "1h" } },
    rules: [rule("r", "s.total > 5 && input.id == 'a'", "over")],
  });
  const places = policyWith({
    input: { country: "string" },
    track: { away: { new: "input.country", within: "1h" }, n: { count: true, each: "day" } },
    rules: [rule("r", "s.away && input.country == 'NO' && input.id == 'b'", "abroad")],
  });
  await putPolicy(redis, "p", spending);
  await putPolicy(redis, "q", places, confidential);
  // The first time compiles the second policy while the first is open, and the second time finds both resident.
  for (let i = 0; i < 2; i++)
    expect(
      await redis.call("WEIR.DEBUG", "INTERLEAVE", "p", '{"id":"a","n":7}', "q", '{"country":"NO","id":"b"}'),
    ).toBe('"over"{"s":{"total":7}}"abroad"{"s":{"away":true,"n":1}}');
});

test("a limit has the same wait whichever way round it is written", async () => {
  await redis.call("WEIR.DEBUG", "CLOCK", `${T0}`);
  for (const [id, condition] of Object.entries({ a: "s.n > 1", b: "1 < s.n" })) {
    const track = { n: { count: true, within: "1h", keep: "allow" } };
    await putPolicy(redis, "p", policyWith({ track, rules: [rule("r", condition, "deny")] }));
    await check({ id });
    expect(await check({ id })).toEqual(["deny", "r", 3_600_000, []]);
  }
});

const RATIO = "double(input.a) / double(input.b)";

test.each([
  [{ last: RATIO, within: "1h" }, { a: 1, b: 0 }, "a number is too large"],
  [{ last: `[${RATIO}]`, within: "1h" }, { a: 0, b: 0 }, "a number is too large"],
  [{ distinct: RATIO, within: "1h" }, { a: 1, b: 0 }, "a number is too large"],
  [{ new: `{"x": ${RATIO}}`, within: "1h" }, { a: -1, b: 0 }, "a number is too large"],
  ...[{ within: "1h" }, { each: "day" }, { drains: "1/1d" }, { halflife: "1d" }].map((horizon) => [
    { sum: "input.a", ...horizon },
    { a: 1e308, b: 0 },
    "a sum would be too large",
  ]),
])("%j fails by its own name", async (feature, input, why) => {
  await redis.call("WEIR.DEBUG", "CLOCK", `${T0}`);
  await putPolicy(redis, "p", policyWith({ input: { a: "number", b: "number" }, track: { f: feature } }));
  const error = toWeirError(
    await check(input)
      .then(() => check(input))
      .catch((thrown) => thrown),
  );
  expect([error.name, error.code, error.place]).toEqual(["RuleError", "WEIR_RULE_FAILED", { path: "s.f" }]);
  expect(error.message).toContain(`ERR the feature "s.f" failed: ${why}`);
});

test.each(["0", "0s", "00MS"])("a duration of %s lifts a mark", async (duration) => {
  await putPolicy(redis, "p", policyWith({ marks: { m: { for: "1h" } } }));
  await redis.run("REDISRULE.MARK p s a m 1h");
  await redis.run(`REDISRULE.MARK p s a m ${duration}`);
  expect(await redis.run("REDISRULE.SUBJECT p s a")).toBe('{"m":false}');
});

test("the longest key that a policy can have is named whole, and can be declared", async () => {
  const [name, subject, secret, id] = ["n".repeat(1024), "s".repeat(64), "t".repeat(64), "{%|}".repeat(128)];
  const subjects = { [subject]: { by: "id", secrets: { [secret]: "string?" } } };
  const call = [name, JSON.stringify({ ...policyWith({}), subjects }), JSON.stringify({ id }), "ID", id];
  const encoded = encodeURIComponent(id);
  const key = `${name}:{${subject}:${encoded}}`;
  const keys = [key, `${key}:${secret}`, `${name}:id:${encoded}`];
  expect(await redis.call("REDISRULE.KEYS", ...call)).toEqual([[keys.slice(0, 2)], keys[2], null]);
  const declared = ["KEY", key, "KEY", key, "SECRET", keys[1], "KEY", keys[2]];
  expect((await redis.call("REDISRULE.RESOLVE", ...call, ...declared))[0]).toBe("allow");
  await expect(redis.call("REDISRULE.RESOLVE", ...call, ...declared, "KEY", keys[1])).rejects.toThrow("KEY number 4");
});

test("a sealed text of any length is base64 as Node writes it, and nothing else is read", async () => {
  for (let length = 0; length < 50; length++) {
    await putPolicy(redis, "p", { ...policyWith({}), description: "x".repeat(length) }, true);
    const text = await redis.call("REDISRULE.GET", "p");
    expect(Buffer.from(text, "base64").toString("base64")).toBe(text);
    const digits = text.replace(/=+$/, "");
    for (const good of [text, digits, `${text}\r\n`])
      expect(await redis.call("REDISRULE.LAYOUT", good)).toContain("subjects");
    const spoilt = [..."-_.*@[`{:,\u00e9"].map(
      (other) => digits.slice(0, length + 4) + other + digits.slice(length + 5),
    );
    const extra = digits.length % 4 ? `${digits.slice(0, -1)}B` : `${digits}A`;
    for (const bad of [...spoilt, extra])
      await expect(redis.call("REDISRULE.LAYOUT", bad)).rejects.toThrow("not valid base64");
  }
});
