import { readFileSync } from "node:fs";
import { isCelError, isCelList, isCelMap, run } from "@bufbuild/cel";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { applyCel, CEL_INPUT, celExpression } from "../support/cel.js";
import { commandServer, DATA } from "../support/redis.js";

const redis = commandServer();
const cel = (rule, input) => applyCel(redis, rule, input);
const put = (rule, confidential = "false") => ["REDISRULE.PUT", "r", rule, "false", confidential, "DIALECT", "cel"];
const outcome = (result) => (result instanceof RegExp ? { error: expect.stringMatching(result) } : result);
const FAILS = /^ERR (invalid rule|rule failed)/;
/** JSON text has one zero. */
const plain = (json) => JSON.parse(JSON.stringify(json));

test.skipIf(!DATA)("passes the conformance cases of google/cel-spec", async () => {
  const cases = JSON.parse(readFileSync(`${DATA}/cel/cases.json`, "utf8"));
  expect(cases.length).toBeGreaterThanOrEqual(669);
  for (const { name, expr, input, result, error } of cases)
    expect.soft(await cel(expr, input), `${name}: ${expr}`).toEqual(error ? outcome(FAILS) : plain(JSON.parse(result)));
});

function asJson(value) {
  if (isCelList(value)) return [...value].map(asJson);
  if (isCelMap(value)) return Object.fromEntries([...value].map(([key, item]) => [key, asJson(item)]));
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError();
  return typeof value === "bigint" ? Number(value) : value;
}

test("agrees with @bufbuild/cel on seeded expressions", async () => {
  let values = 0;
  for (const sample of await fc.sample(celExpression, { seed: 16, numRuns: 600 })) {
    // PUT would refuse a macro's test that can never succeed, even where the list turns out to be empty.
    const rule = sample.includes("(x, ") ? `true ? ${sample} : 0` : sample;
    const theirs = run(rule, CEL_INPUT);
    const wanted = await (async () => plain(asJson(isCelError(theirs) ? null : theirs)))().catch(() => /a double/);
    values += !isCelError(theirs);
    expect.soft(await cel(rule, CEL_INPUT), rule).toEqual(outcome(isCelError(theirs) ? FAILS : wanted));
  }
  expect(values).toBeGreaterThan(300);
});

const INPUT = `{"five":5,"real":5.0,"half":0.5,"big":9007199254740993,"s":"5","type":"login","nil":null,
  "a":{"b":{"c":1},"x-y":2},"a.b":{"c":2},"p.q":{"r":3},"items":[{"n":1},{"n":2}]}`;

test.each([
  ["[five / 2, real / 2, 5 / 2, five % 2, real % 2, five + 0.5, half + 1, -half]", [2.5, 2.5, 2, 1, 1, 5.5, 1.5, -0.5]],
  [
    "[string(big + 2), string(big / 3), string(real * big)]",
    ["9007199254740995", "3002399751580331", "45035996273704965"],
  ],
  ["(five + 1) / 4", 1.5],
  ["int(five) / 2", 2],
  ["items[real - 4].n", 2],
  ["items.map(i, i.n / 2)", [0.5, 1]],
  ["five / 0", /division by zero/],
  ["big * big", /overflows/],
  ["half % 2", /whole numbers/],
  ["int(five) + 0.5", /line 1, column 11: there is no overload for \(int, double\) of "\+"/],
  ["s > 1", /rule failed: .*no overload for \(string, int\) of ">"/],
  ["nil < 1", /no overload for \(null, int\)/],
  ["s && true", /a bool was expected, not string/],
  ["absent == 1", /the input lacks the field "absent"/],
  ["a.b.d != 1", /the input lacks the field "a.b.d"/],
  ["absent in [1, 2]", /lacks the field/],
  ["absent > 1 || five > 1", true],
  ["[has(a.b), has(a.b.d), has(a.`x-y`), a.`x-y`]", [true, false, true, 2]],
  ["has(five.b)", /a field needs a map, not number/],
  ["has(absent.b)", /lacks the field "absent"/],
  ["[a.b.c, p.q.r]", [1, 3]],
  ["[1].map(five, [five, .five])", [[1, 5]]],
  ["[1, 2].map(x, [3].map(y, x * y))", [[3], [6]]],
  ["type == 'login' && type(type) == string && type(five) in [int, double] && type(s) != 'string'", true],
  ["list == 'a'", /lacks the field "list"/],
  ["[type(half), type(int)]", ["double", "type"]],
  ["{1: 'a', true: 'b', 'c': five}", { 1: "a", true: "b", c: 5 }],
  ["{1: 'a', false: 'b'}.map(k, k)", [1, false]],
  ["'1' in {1: 2}", false],
  ["nil in a", /a map's key must be .*, not null/],
  ["'%s'.format([{'k': 1, 6: 2, true: 3}])", "{6: 2, k: 1, true: 3}"],
  ["{five: 1, 5: 2}", /repeats the key "5"/],
  ["[int('+007'), int('-0'), double('1e2')]", [7, 0, 100]],
  ["int('--1')", /an int cannot be read/],
  ["\ufeff// A comment\r\nfive == 5 &&\r\n'''a\r\nb''' == 'a\\nb' // The end", true],
  ["\ufefftrue &&\r\n  'é' = 1", /^ERR invalid rule at line 2, column 7: unexpected character "="/],
  [Buffer.from("\ufefffive", "utf16le"), /UTF-16/],
  [Buffer.from([0x27, 0xff, 0x27]), /not valid UTF-8/],
  ["", /a value was expected, but the text ends/],
  ["five five", /column 6: an operator was expected, not "five"/],
  ["nope(1)", /invalid rule at line 1, column 1: unknown function "nope"/],
  ["items.all(i, i.nope())", /invalid rule .* unknown function/],
  ["true || nope(1)", true],
  ["false || nope(1)", /rule failed: Unknown Operator/],
  ["s.matches('(')", /invalid rule at line 1, column 11: the pattern is not valid/],
  ["five > 1 ? true : s.matches('(')", true],
  [
    String.raw`['1', '٣'].map(c, [c.matches(r'^\d$'), c.matches(r'[^\w]')])`,
    [
      [true, false],
      [false, true],
    ],
  ],
  [
    String.raw`['é'.matches(r'\b'), 'a b'.matches(r'a\b\s\S'), 'ab'.matches(r'a\Bb'), '<'.matches(r'^\<')]`,
    [false, true, true, true],
  ],
  [String.raw`['a.b', 'axb'].map(c, c.matches(r'^\Qa.\Eb'))`, [true, false]],
  ["['[', '&', ']', 'b', '7', '-', 'x'].filter(c, c.matches('^[][a-c&&[:digit:]-]$')).size()", 6],
  ["true || 1u", /unsigned integers are not supported/],
  ["true || uint(1)", /unsigned integers are not supported/],
  ["b'a'", /bytes are not supported/],
  ["a.Message{b: 1}", /protocol buffer messages are not supported/],
  ["a.?b", /optionals are not supported/],
  ["optional.of(1)", /optionals are not supported/],
  ["9223372036854775808", /must fit in 64 bits/],
  ["if", /reserves the word "if"/],
])("%s gives %j", async (rule, result) => {
  expect(await cel(rule, INPUT)).toEqual(outcome(result));
});

test("long runs of operators work, and deep nesting is refused", async () => {
  const joined = (term, operator) => Array(20_000).fill(term).join(operator);
  expect(await cel(joined("five", " + "), INPUT)).toBe(100_000);
  expect(await cel(`0 - ${joined("1", " - ")}`)).toBe(-20_000);
  expect(await cel(joined("five > 1", " && "), INPUT)).toBe(true);
  expect(await cel(joined("five < 1", " || "), INPUT)).toBe(false);
  expect((await cel(`1${"+1".repeat(125_000)}`)).error).toMatch(/limit exceeded: .* 250,000/);
  for (const [open, close] of [
    ["(", ")"],
    ["[", "]"],
    ["-", ""],
    ["dyn(", ")"],
    ["", ".size()"],
    ["false ? 1 : ", ""],
    ["[1].map(x, ", ")"],
  ]) {
    const nested = (depth) => `${open.repeat(depth)}five${close.repeat(depth)}`;
    expect((await cel(nested(20_000), INPUT)).error).toMatch(/nested deeper than 200 levels/);
    if (open) expect((await cel(nested(198), INPUT)).error).toBeUndefined();
  }
  expect((await redis.info("weir")).weir_traps).toBe("0");
});

test("a path may be long", async () => {
  const name = "n".repeat(20);
  const input = Array(60)
    .fill(name)
    .reduce((inner) => ({ [name]: inner, other: 0 }), 7);
  expect(await cel(Array(60).fill(name).join("."), input)).toBe(7);
});

test("the budget stops a rule that runs away, and a constant list is not scanned", async () => {
  const input = { all: Array.from({ length: 5000 }, (_, i) => `name${i + 5000}`) };
  expect((await cel("all.all(a, all.all(b, a != ''))", input)).error).toMatch(/limit exceeded/);
  const names = JSON.stringify(Array.from({ length: 10_000 }, (_, i) => `name${i}`));
  expect(await cel(`all.all(name, name in ${names})`, input)).toBe(true);
});

test("now is the server's time, unless the input has it", async () => {
  await redis.call("WEIR.DEBUG", "CLOCK", Date.parse("2100-01-02T03:04:05.678Z"));
  expect([await cel("now"), await cel("now", { now: 1 })]).toEqual(["2100-01-02T03:04:05.678Z", 1]);
  await redis.call("WEIR.DEBUG", "CLOCK", 0);
  expect(await cel("[now].all(start, all.all(item, now == start))", { all: Array(50_000).fill(0) })).toBe(true);
});

test("EXPLAIN shows the source, with long pieces cut", async () => {
  await redis.call(...put(`(a.b > 1) || a.c == '${"é".repeat(200)}'`));
  expect(JSON.parse(await redis.call("REDISRULE.EXPLAIN", "r", { a: { b: 2 } }))).toEqual({
    source: expect.stringMatching(/^\(a\.b > 1\) \|\| a\.c == 'é{10,30} \.\.\. é{10,30}'$/),
    args: [{ source: "(a.b > 1)", args: [{ field: "a.b", value: 2 }, { value: 1 }], value: true }],
    value: true,
  });
});

test("a confidential rule is never quoted", async () => {
  for (const rule of ["hidden(1)", "1 hidden", "s.matches('(hidden')", "int('hidden')", "{'a': 1}.hidden"])
    expect(await redis.error(...put(rule, "true"))).toMatch(/^(?!.*hidden)ERR invalid rule at line 1, column/);
  for (const rule of ["hidden", "false || hidden(1)", "m['hidden']", "false || int('hidden') > 1"]) {
    await redis.call(...put(rule, "true"));
    expect(await redis.error("REDISRULE.APPLY", "r", { m: {} })).toMatch(/^(?!.*hidden)ERR rule failed/);
  }
});

test("a conditional commit takes only a boolean", async () => {
  const decide = (rule) => ["REDISRULE.DECIDE", "INLINE", rule, {}, "DIALECT", "cel", "BUMP", "n", "n", 1, 1, "1h"];
  for (const commit of ["IFTRUE", "IFFALSE"])
    for (const rule of ["n > 5 ? 'allow' : 'deny'", "null"])
      expect(await redis.error(...decide(rule), "COMMIT", commit)).toMatch(/COMMIT needs a CEL rule to give a boolean/);
  expect(await redis.call("EXISTS", "n")).toBe(0);
  expect(await redis.call(...decide("n == 1"), "COMMIT", "IFTRUE")).toBe("true");
  expect(await redis.call("EXISTS", "n")).toBe(1);
});

test("a stored CEL rule of format version 1 opens", async () => {
  await redis.call("REDISRULE.RESTORE", "c", Buffer.from("\x01\x04\x00\x01\0\0\0\0\0\0\0a > 1"));
  expect(await redis.call("REDISRULE.MEVAL", "c", { a: 2 }, { a: 1 })).toEqual([1, 0]);
});
