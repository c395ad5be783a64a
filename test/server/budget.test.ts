import { expect, test } from "vitest";
import { MIB, peakRise } from "../support/memory.js";
import { startRedis } from "../support/redis.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const items = (item, size) => `[${`${item},`.repeat(size / (item.length + 1) - 16)}${item}]`;

async function pages(redis, command, ...rest) {
  const replies = [];
  do replies.push(await redis.call(command, "d", replies.at(-1)?.[0] ?? 0, ...rest));
  while (replies.at(-1)[0] !== "0");
  return replies;
}

test.each(["false", "true"])(
  "the most patterns that PUT takes run on a cold server (confidential %s)",
  async (confidential) => {
    const redis = await startRedis();
    const rule = (count) => ["or", ...range(count).map((i) => ["regex", "p", `^${i}-\\w{8,64}$`])];
    let count = 400;
    while ((await redis.call("REDISRULE.PUT", "r", rule(count), "false", confidential).catch(() => "")) !== "OK")
      count -= 25;
    expect(count).toBeGreaterThanOrEqual(300);
    await redis.run("SAVE");
    await redis.restart();
    expect(await redis.call("REDISRULE.EVAL", "r", { p: `${count - 1}-abcdefgh` })).toBe(1);
  },
);

test("an input of millions of values is refused if it is read, and takes little memory if it is not", async () => {
  const redis = await startRedis();
  const input = `{"a":${items("0", 10 * MIB)},"ok":true}`;
  await redis.call("REDISRULE.PUT", "unread", ["=", "ok", true], "false");
  await redis.call("REDISRULE.PUT", "read", ["=", "a.0", 0], "false");
  expect(
    await peakRise(redis, async () => expect(await redis.call("REDISRULE.EVAL", "unread", input)).toBe(1)),
  ).toBeLessThan(48 * MIB);
  expect(await redis.error("REDISRULE.EVAL", "read", input)).toMatch(
    /^ERR limit exceeded: parsing ran over its budget/,
  );
});

test("parsing counts against the time of every command", async () => {
  // Under the interpreter this takes many times the budget, on any machine.
  const redis = await startRedis({ args: ["engine", "pulley"] });
  const input = `{"a":${items("1e-99", 16 * MIB)}}`;
  await redis.call("REDISRULE.PUT", "r", ["=", "a.0", 0], "false");
  await redis.call("CRYPTO.HSET", "d", "x", input);
  for (const command of [
    ...["EVAL", "APPLY", "MEVAL", "EXPLAIN"].map((name) => [`REDISRULE.${name}`, "r", input]),
    ["REDISRULE.DECIDE", "RULE", "r", input],
    ["CRYPTO.HFIND", "d", 0, { a: 1 }],
    ["CRYPTO.HPATCH", "d", "x", input],
  ])
    expect(await redis.error(...command)).toBe("ERR limit exceeded: parsing ran over its budget of time");
});

test("a large member is kept for any rule that can reach it, and is checked even if none can", async () => {
  const redis = await startRedis();
  const big = `{"x":[[${items('{"y":1.5}', MIB)}]],"z":7.5}`;
  const input = `{"skip":${big},"a":${big},"name":"a.z","also":${big},"f":2.5}`;
  const apply = (rule, text = input) => redis.call("REDISRULE.DECIDE", "INLINE", rule, text);
  for (const rule of [
    ["var", "a.z"],
    { var: ["a.z", 0] },
    { var: { var: "name" } },
    { val: ["a", "z"] },
    { var: { cat: ["sk", "ip.z"] } },
    { reduce: [[{ var: "" }], { var: "current.a.z" }, 0] },
    { "*": [{ var: "f" }, 3] },
  ]) {
    await redis.call("REDISRULE.PUT", "r", rule, "false");
    expect([await redis.call("REDISRULE.APPLY", "r", input), await apply(rule)]).toEqual(["7.5", "7.5"]);
  }
  const damaged = input.replace("]]],", "]]},");
  expect(await redis.error("REDISRULE.APPLY", "r", damaged)).toContain(`byte offset ${input.indexOf("]]],") + 2}`);
});

test("a rule's own lists stay sound while the memory of each input is released", async () => {
  const redis = await startRedis();
  const inputs = range(60).map((n) => ({ pad: Array(300 + 50 * n).fill(n), n }));
  const even = range(30).map((n) => 2 * n);
  await redis.call("REDISRULE.PUT", "r", { in: [{ var: "n" }, even] }, "false");
  expect(await redis.call("REDISRULE.MEVAL", "r", ...inputs)).toEqual(inputs.map(({ n }) => 1 - (n % 2)));
  await redis.call("CRYPTO.HSET", "d", ...inputs.flatMap((input) => [input.n, input]));
  const totals = await pages(redis, "CRYPTO.HAGGREGATE", { n: { $in: even } }, "n");
  expect(totals.reduce((sum, page) => sum + Number(page[3]), 0)).toBe(870);
});

test.each([{}, { "hash-max-listpack-value": 64 * MIB }])(
  "a scan takes large documents one at a time (%j)",
  async (config) => {
    const redis = await startRedis({ config });
    for (const n of range(6))
      await redis.call("CRYPTO.HSET", "d", `big${n}`, `{"a":${items("0", 4 * MIB)},"n":${n}}`, `small${n}`, { n });
    const found = await pages(redis, "CRYPTO.HFIND", { n: { $gte: 0 } }, "FIELDS", 1, "n");
    expect(found.flatMap(([, flat]) => flat.filter((_, i) => i % 2 === 0)).sort()).toEqual(
      ["big", "small"].flatMap((kind) => range(6).map((n) => kind + n)),
    );
    for (const [, flat] of found) expect(flat.filter((id) => id.startsWith("big")).length).toBeLessThan(2);
    const totals = await pages(redis, "CRYPTO.HAGGREGATE", {}, "n");
    expect(totals.reduce((sum, page) => sum + Number(page[3]), 0)).toBe(30);
  },
);

test("a scan misses nothing when documents go between its steps", async () => {
  const redis = await startRedis({ config: { "hash-max-listpack-value": 64 * MIB } });
  for (const id of "abc") await redis.call("CRYPTO.HSET", "d", id, { pad: "x".repeat(MIB) });
  const [cursor, first] = await redis.call("CRYPTO.HFIND", "d", 0, {}, "FIELDS", 0);
  expect(first).toEqual(["a", "{}"]);
  await redis.run("HDEL d a");
  expect((await redis.call("CRYPTO.HFIND", "d", cursor, {}, "FIELDS", 0))[1]).toEqual(["b", "{}"]);
});

test("a long list of numbers that no rule reads is still held to JSON's grammar", async () => {
  const redis = await startRedis();
  await redis.call("REDISRULE.PUT", "r", ["=", "ok", true], "false");
  const valid = ["0", "10", " 7", "  7", "7 ", "-1", "1.5", "[1]", '"1,,"'];
  for (const item of [...valid, "", " ", "01", " 00", "1 2", "1:", "/"])
    for (const shift of ["1", "1234", "1234567", "12345678901234"]) {
      const input = `{"a":[${"0,".repeat(150_000)}${shift},${item},1,2,3,4,5,6,7,8,9],"ok":true}`;
      const answer = await redis.call("REDISRULE.EVAL", "r", input).catch((error) => /not valid JSON/.exec(error)?.[0]);
      expect(answer, item).toBe(valid.includes(item) ? 1 : "not valid JSON");
    }
});

test("a scan builds nothing of a large member that its query does not read", async () => {
  const redis = await startRedis();
  await redis.call("CRYPTO.HSET", "d", "x", `{"a":${items("0", 8 * MIB)}}`);
  const found = async () => (await pages(redis, "CRYPTO.HFIND", { b: 1 })).flatMap(([, documents]) => documents);
  expect(await peakRise(redis, async () => expect(await found()).toEqual([]))).toBeLessThan(64 * MIB);
});
