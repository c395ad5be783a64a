import { readdirSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { commandServer, DATA } from "../support/redis.js";

const redis = commandServer();
beforeEach(() => redis.call("REDISRULE.PUT", "echo", { var: "" }, "false"));
const echo = (text) => redis.call("REDISRULE.APPLY", "echo", text);
/** JSON has no negative zero to print. */
const reference = (text) => JSON.parse(JSON.stringify(JSON.parse(text)));

test.skipIf(!DATA)("reads the documents that JSONTestSuite requires, as Node does", async () => {
  const names = readdirSync(`${DATA}/json-accepted`).filter((name) => name.endsWith(".json"));
  expect(names).toHaveLength(95);
  for (const name of names) {
    const bytes = readFileSync(`${DATA}/json-accepted/${name}`);
    expect(JSON.parse(await echo(bytes)), name).toEqual(reference(bytes.toString()));
  }
});

test("doubles round-trip, and print as Node prints them", async () => {
  const doubles = await fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 5, numRuns: 50_000 });
  const text = JSON.stringify([4.089304880936468e44, 5e-324, ...doubles]);
  expect(await echo(text)).toBe(text);
  const long =
    "[0.1000000000000000055511151231257827,2.2250738585072011e-308,123456789012345678901234567890,0.123456789012345]";
  expect(await echo(long)).toBe(JSON.stringify(JSON.parse(long)));
});

test("accepts a damaged document only if Node does", async () => {
  const document = fc.jsonValue({ stringUnit: "binary", maxDepth: 4 }).map((value) => JSON.stringify(value, null, 1));
  const check = fc.property(
    document,
    fc.nat(),
    fc.nat(2),
    fc.constantFrom("", ...'{}[],:"\\u0-.e+ \0t'),
    async (text, at, cut, insert) => {
      const place = at % (text.length + 1);
      const damaged = (text.slice(0, place) + insert + text.slice(place + cut)).toWellFormed();
      const theirs = await (async () => reference(damaged))().catch(() => "refused");
      const ours = await echo(damaged).then(JSON.parse, (error) =>
        /byte offset/.test(error.message) ? "refused" : error.message,
      );
      if (!/too large for a double/.test(JSON.stringify(ours))) expect(ours).toEqual(theirs);
    },
  );
  await fc.assert(check, { seed: 5, numRuns: 3000 });
});

test("skips a byte-order mark, keeps lone surrogates, and lets the last duplicate win", async () => {
  expect(await echo('\ufeff {"a":1,"b":"\\ud800","\\u0061":2}\r\n')).toBe('{"b":"\\ud800","a":2}');
  const wide = `{${Array.from({ length: 400 }, (_, i) => `"k${i % 300}":${i}`)}}`;
  expect(JSON.parse(await echo(wide))).toEqual(JSON.parse(wide));
});

test.each([
  ["", "0: it ends too soon"],
  ['{"a":1,b}', "7: a member's name"],
  ['{"é":tru}', "6: a value was expected"],
  ["[1 2]", "3: a comma"],
  ["[01]", "2: a number has a leading zero"],
  ['["a\\x"]', "3: a backslash"],
  ["{} x", "3: there is more text"],
  ["12\0", "2: there is more text"],
  [Buffer.from([0x22, 0xc0, 0x80, 0x22]), "1: a string is not valid UTF-8"],
  [Buffer.from("\ufeff{}", "utf16le"), "0: it looks like UTF-16"],
])("refuses %j at its offset", async (text, message) => {
  await expect(echo(text)).rejects.toThrow(`byte offset ${message}`);
});

test.each([
  ["// a\n{}", "no comments"],
  ["```json\n{}", "Markdown fence"],
  ["{'a':1}", "single quotes"],
  ['{"a":[1,\n]}', "comma comes before"],
  ['{"a":1, }', "comma comes before"],
])("names the mistake in %j", async (text, cause) => {
  expect(await redis.error("REDISRULE.PUT", "r", text, "false")).toContain(cause);
});
