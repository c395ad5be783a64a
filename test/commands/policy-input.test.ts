// A policy's input, its subjects' keys, and their secrets.

import { describe, expect, test } from "vitest";
import { rule } from "../support/policies.js";
import { policyServer } from "../support/policy-calls.js";

const { redis, put, check, seen, keys } = policyServer();
const track = { n: { count: true, within: "1h" } };
const denyIf = (condition) => [rule("r", condition, "deny")];

describe("input", () => {
  test.each([
    ["string", '" Ada"', "input.x == ' Ada'"],
    ["caseless", '"\\t\\u00a0 ÅDA Ω\\u3000\\n"', "input.x == 'åda ω'"],
    ["caseless", '"  "', "input.x == ''"],
    ["bool", "false", "!input.x"],
    ["list", '[1,"a"]', "input.x[1] == 'a'"],
    ["map", '{"a":{"b":2}}', "input.x.a.b == 2 && !has(input.x.c)"],
    ["int", "5", "input.x / 2 == 2"],
    ["int", "5.0", "input.x == 5"],
    ["int", "-9223372036854775808", "input.x < -9223372036854775807"],
    ["number", "5", "input.x / 2 == 2.5"],
    ["ip", '"2001:0DB8:0:0::1"', "input.x == ip('2001:db8::1')"],
    ["ip", '"::ffff:203.0.113.7"', "input.x == ip('203.0.113.7')"],
    ["ip", '"0:0:0:0:0:FFFF:cb00:7107"', "cidr('203.0.113.0/24').containsIP(input.x)"],
    ["timestamp", '"2030-01-01T01:00:00.5+01:00"', "input.x == timestamp('2030-01-01T00:00:00.5Z') && input.x < now"],
  ])("%s reads %s", async (type, json, condition) => {
    await put({ input: { x: type }, rules: denyIf(condition) });
    expect((await check(`{"other":[{}],"id":"a","x":${json}}`))[0]).toBe("deny");
  });

  test.each([
    ["string", ["1", "true", '["a"]']],
    ["caseless", ["1", "{}"]],
    ["bool", ["0", '"true"']],
    ["list", ["{}", '"[]"']],
    ["map", ["[]"]],
    ["int", ["1.5", '"5"', "9223372036854775808", "1e300", "true"]],
    ["number", ['"5"', "1e999", "false"]],
    ["ip", ['""', '"1.2.3"', '"1.2.3.4:80"', '"1.2.3.0/24"', '"010.0.0.1"', '"1::2::3"', "16909060"]],
    ["timestamp", ['"2030-01-01"', '"2030-02-30T00:00:00Z"', '"2030-01-01T00:00:00"', "1893456000"]],
  ])("%s refuses what is not one by name, even if no rule reads it, and ? lets only null in", async (type, wrong) => {
    for (const declared of [type, `${type}?`]) {
      await put({ input: { x: declared }, track });
      for (const json of wrong) await expect(check(`{"id":"a","x":${json}}`)).rejects.toThrow(/the field "x" must be/);
    }
    await put({ input: { x: type }, track });
    await expect(check({})).rejects.toThrow('the field "x" is missing');
    await expect(check({ x: null })).rejects.toThrow('the field "x" must be');
    expect(await keys()).toEqual([]);
    await put({ input: { x: `${type}?` }, rules: denyIf("input.x == null") });
    expect([(await check({}))[0], (await check({ x: null }))[0]]).toEqual(["deny", "deny"]);
  });

  test.each(["[]", "null", '"a"', "", '{"id":"a"', '{"id":"a","other":[1,]}'])("%j is no input", async (text) => {
    await put({ track });
    await expect(check(text)).rejects.toThrow(/^ERR invalid input/);
  });

  test.each([
    ["number?", "input.x > 1"],
    ["string?", "input.x.startsWith('a')"],
    ["bool?", "input.x"],
    ["bool?", "!input.x"],
    ["list?", "1 in input.x"],
    ["map?", "has(input.x.a)"],
    ["ip?", "cidr('10.0.0.0/8').containsIP(input.x)"],
  ])("a %s that is null fails in %s, and nothing is stored", async (type, condition) => {
    await put({ input: { x: type }, track, rules: denyIf(condition) });
    await expect(check()).rejects.toThrow(/^ERR rule failed: "r"/);
    expect(await keys()).toEqual([]);
  });
});

describe("subjects", () => {
  test.each([
    ["string", " Ada:é", undefined, " Ada:é"],
    ["string", "", undefined, ""],
    ["string", "100%|{a}%7C", undefined, "100%25%7C%7Ba%7D%257C"],
    ["string", "é".repeat(256), undefined, "é".repeat(256)],
    ["caseless", " Ada ", undefined, "ada"],
    ["int", -12, undefined, "-12"],
    ["ip", "203.0.113.7", undefined, "203.0.113.7"],
    ["ip", "::ffff:203.0.113.7", { v6: 48 }, "203.0.113.7"],
    ["ip", "::ffff:203.0.113.7", { v4: 24 }, "203.0.113.0/24"],
    ["ip", "203.0.113.7", { v4: 0 }, "0.0.0.0/0"],
    ["ip", "2001:DB8:0:1ff:1::9", undefined, "2001:db8:0:100::/56"],
    ["ip", "2001:db8:0:1ff:1::9", { v4: 24 }, "2001:db8:0:100::/56"],
    ["ip", "2001:db8:7:1ff::9", { v6: 47 }, "2001:db8:6::/47"],
    ["ip", "2001:db8:0:0::9", { v6: 128 }, "2001:db8::9"],
  ])("the %s %j with the prefix %j has one key, which the help desk finds", async (type, x, prefix, id) => {
    await put({ input: { x: type }, by: "x", prefix, track: { ...track, more: { count: true, each: "day" } } });
    await check({ x });
    expect(await keys()).toEqual([`p:{s:${id}}`]);
    for (const given of type === "ip" ? [x, id] : [x])
      expect(await redis.call("REDISRULE.SUBJECT", "p", "s", given)).toBe('{"n":1,"more":1}');
  });

  test("several fields are joined so that no two subjects share a key", async () => {
    await put({ input: { x: "caseless" }, by: ["id", "x"], track });
    for (const [id, x] of [
      ["a|b", "c"],
      ["a", "b|c"],
      ["a", "B"],
    ])
      await check({ id, x });
    expect(await keys()).toEqual(["p:{s:a%7Cb|c}", "p:{s:a|b%7Cc}", "p:{s:a|b}"]);
    for (const id of ["a|B ", ["a|b", "C"]])
      expect(await redis.call("REDISRULE.SUBJECT", "p", "s", id)).toBe('{"n":1}');
    expect(await redis.error("REDISRULE.SUBJECT", "p", "s", "a|b|c")).toMatch(/has 2 parts/);
  });

  test("an id has at most 512 bytes, with its bars", async () => {
    await put({ input: { x: "string" }, by: ["id", "x"], track });
    await expect(check({ x: "x".repeat(511) })).rejects.toThrow(/subject "s" is at most 512 bytes$/);
    expect(await seen({ x: "x".repeat(510) })).toEqual({ n: 1 });
  });

  test("a subject with a null field has no history, and gets none", async () => {
    await put({
      input: { x: "int?" },
      by: ["id", "x"],
      track: { ...track, fresh: { new: "input.id", within: "1h" }, gap: { since: true, within: "1h" } },
      marks: { held: { for: "1h" } },
      secrets: { tier: "string?", pin: "string" },
      rules: [rule("r", "s.tier == null", "deny", { mark: "s.held" })],
    });
    await check();
    expect(await check({}, "WITHVALUES")).toEqual([
      "deny",
      "r",
      0,
      [],
      '{"s":{"n":1,"fresh":true,"gap":null,"held":false}}',
    ]);
    expect(await keys()).toEqual([]);
  });
});

describe("secrets", () => {
  test.each([
    ["string", "482913", "s.x == '482913'"],
    ["string", '"quoted"', `s.x == '"quoted"'`],
    ["string?", "null", "s.x == 'null'"],
    ["string?", "", "s.x == ''"],
    ["caseless", " Gold", "s.x == 'gold'"],
    ["int", "482913", "s.x == 482913"],
    ["number", "2.5", "s.x * 2 == 5"],
    ["bool", "true", "s.x"],
    ["list", '["NO"]', "'NO' in s.x"],
    ["map", '{"max":3}', "s.n < s.x.max"],
    ["ip", "::ffff:10.0.0.1", "s.x == ip('10.0.0.1')"],
    ["timestamp", "2030-01-01T00:00:00Z", "s.x < now"],
  ])("a %s reads %j, and is never shown", async (type, text, condition) => {
    await put({ track, secrets: { x: type }, rules: denyIf(condition) });
    await redis.call("CRYPTO.SET", "p:{s:a%7Cb}:x", text);
    expect(await check({ id: "a|b" }, "WITHVALUES")).toEqual(["deny", "r", 0, [], '{"s":{"n":1}}']);
    expect(await redis.run("REDISRULE.SUBJECT p s a|b")).toBe('{"n":1}');
  });

  test("one that is missing, mistyped or not encrypted is an error that does not quote it", async () => {
    await put({ track, secrets: { x: "int" } });
    await expect(check()).rejects.toThrow(/^ERR the secret "s.x" is missing$/);
    await put({ track, secrets: { x: "int?" } });
    await redis.run("CRYPTO.SET p:{s:a}:x hunter2");
    await expect(check()).rejects.toThrow(/^ERR the secret "s.x" must be a whole number of at most 64 bits$/);
    await redis.run("SET p:{s:a}:x 482913");
    await expect(check()).rejects.toThrow(/^ERR (?!.*482913)/);
    await put({ track, secrets: { x: "string" }, rules: denyIf("int(s.x) > 1 || {'a': true}[s.x]") });
    await redis.run("CRYPTO.SET p:{s:a}:x hunter2");
    await expect(check()).rejects.toThrow(/^ERR rule failed(?!.*hunter2)/);
    expect(await keys()).toEqual(["p:{s:a}:x"]);
  });
});
