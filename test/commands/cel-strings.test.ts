import * as fc from "fast-check";
import { expect, test } from "vitest";
import { celFunction, expectCel } from "../support/cel-values.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();

test.each([
  ['"a😀b".replace("", "-")', "-a-😀-b-"],
  ['["aaa".replace("a", "b", 2), "aaa".replace("a", "b", 0), "aaa".replace("a", "b", -1)]', ["bba", "aaa", "bbb"]],
  ['["a,b,".split(",", 2), "é😀c".split("", 2), "".split(""), "".split(",")]', [["a", "b,"], ["é", "😀c"], [], [""]]],
  ['["é".charAt(1), "É😀a".upperAscii(), "Éé😀A".lowerAscii(), " \\u3000\\u0085".trim()]', ["", "É😀A", "Éé😀a", ""]],
  ['"é".charAt(2)', /no index "2"/],
  ['"abc".substring(2, 1)', /ends before/],
  ['["a", dyn(1)].join()', /list of strings/],
  [String.raw`strings.quote("\a\b\t\n\v\f\r\"\\é'")`, String.raw`"\a\b\t\n\v\f\r\"\\é'"`],
  [
    '"%s".format([[null, 1e21, 1.5e-7, duration("1.5s"), {"b": [], "a": type(1)}]])',
    "[null, 1000000000000000000000, 0.00000015, 1.5s, {a: int, b: []}]",
  ],
  ['"%.0f %.0f %.0f %.2f %.1f %f".format([0.5, 1.5, 2.5, 2.675, 9.96, 0])', "0 2 2 2.67 10.0 0.000000"],
  [
    '"%e %.0e %.1e %d%%".format([0.0, 95, -5e-324, -9223372036854775808])',
    "0.000000e+00 1e+02 -4.9e-324 -9223372036854775808%",
  ],
  ['"%x %X %o %b %b %x".format([-255, "é", 8, 5, true, 0])', "-ff C3A9 10 101 1 0"],
  ['"%f %s".format([double("NaN"), -1.0 / 0.0])', "NaN -Infinity"],
  ['"%d".format(["1"])', /wrong type/],
  ['"%d %d".format([1])', /too few/],
  ['"%q".format([x])', /invalid rule.*a format takes/],
  ['"%.1001f".format([x])', /invalid rule.*1000 places/],
])("%s gives %s", (text, expected) => expectCel(redis, text, expected));

test.each([49, 50, 51, 300])("a map of %i keys is formatted in order", (length) => {
  const keys = Array.from({ length }, (_, i) => `k${length - i}`);
  const m = Object.fromEntries(keys.map((key) => [key, 0]));
  return expectCel(redis, '"%s".format([m])', `{${keys.sort().join(": 0, ")}: 0}`, { m });
});

test("searching, cutting and joining agree with JavaScript", async () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom("a", "a", "b", "é", "€"), maxLength });
  const cases = (await fc.sample(fc.record({ s: text(10), t: text(2), i: fc.nat() }), { seed: 1, numRuns: 1000 })).map(
    ({ s, t, i }) => ({ s, t, i: i % (s.length + 1) }),
  );
  const calls = "indexOf(c.t, c.i);lastIndexOf(c.t, c.i);lastIndexOf(c.t);split(c.t);substring(c.i);charAt(c.i)";
  const all = `${calls};replace(c.t, '-');reverse();split('').join(c.t)`.split(";").map((call) => `c.s.${call}`);
  expect(await (await celFunction(redis, `cases.map(c, [${all}])`))({ cases })).toEqual(
    cases.map(({ s, t, i }) => [
      ...[s.indexOf(t, i), s.lastIndexOf(t, i), s.lastIndexOf(t), s.split(t), s.substring(i), s.charAt(i)],
      ...[s.replaceAll(t, "-"), [...s].reverse().join(""), [...s].join(t)],
    ]),
  );
});

test("doubles are formatted as JavaScript formats them", async () => {
  const double = fc.tuple(fc.nat(), fc.integer({ min: -12, max: 5 })).map(([n, power]) => (n + 1 / 3) * 10 ** power);
  const numbers = await fc.sample(double, { seed: 2, numRuns: 500 });
  const apply = await celFunction(
    redis,
    'numbers.map(n, ["%.100f".format([n]), "%.4e".format([n]), double("%s".format([n]))])',
  );
  expect(await apply({ numbers })).toEqual(
    numbers.map((n) => [n.toFixed(100), n.toExponential(4).replace(/(?<=e.)\d$/, "0$&"), n]),
  );
});

test.each(['s.replace("a", s)', 's.split("").join(s)', 's.replace("a", "%s").format(s.split("").map(c, s))'])(
  "%s cannot outgrow the budget",
  (text) => expectCel(redis, text, /limit exceeded/, { s: "a".repeat(100_000) }),
);

test("a search from the end takes linear time", () =>
  expectCel(redis, "s.lastIndexOf(t)", -1, { s: "a".repeat(400_000), t: `${"a".repeat(200_000)}b` }));
