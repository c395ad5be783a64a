import * as fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { policyText } from "../../client/core/policy-text.js";
import { offsetInScalar } from "../../client/core/yaml/positions.js";
import { readYaml } from "../../client/core/yaml/tree.js";

test.each([
  ["on: NO\nyes: off\n1: 2024-01-01\nnull: 12:30", '{"on":"NO","yes":"off","1":"2024-01-01","null":"12:30"}'],
  ["[9223372036854775807, -9223372036854775808, 0x1F]", "[9223372036854775807,-9223372036854775808,31]"],
  ["[1.0, 1., .5, 1e3, -0.0]", "[1.0,1.0,0.5,1e3,-0.0]"],
  ["a: x && !y # why\nb: x#y\nc: a?b:c\nd: f(a, [b])", '{"a":"x && !y","b":"x#y","c":"a?b:c","d":"f(a, [b])"}'],
  ["a: |\n  !x\nb: x\n  && !y\nc: !!str 5", '{"a":"!x\\n","b":"x && !y","c":"5"}'],
  ["a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}\nc: *a", '{"a":{"x":1,"y":2},"b":{"y":3,"x":1},"c":{"x":1,"y":2}}'],
  ["%YAML 1.2\n---\n__proto__: 1\nempty:\n...\n", '{"__proto__":1,"empty":null}'],
  ['{\n\t"a":"\\ud83d\\ude00\\/",\n\t"<<":[]\n}', '{"a":"😀/","<<":[]}'],
])("%j reads as it is written", (text, json) => {
  expect(readYaml(text).json).toBe(json);
});

const BOMB = Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${Array(9).fill(i ? `*a${i - 1}` : "x")}]`);

test.each(
  [
    ["if: !user.locked\nthen: deny", "line 1, column 5: YAML takes a ! at the start"],
    ["a: é\nif: ! user.locked", "line 2, column 5: YAML takes a ! at the start"],
    ["- { if: !(a || b), then: deny }", "column 9: YAML takes a ! at the start"],
    ["sum: a ? 1 : 0", "a ? b : c"],
    ["{ sum: a ? 1 : 0, within: 1h }", "a ? b : c"],
    ["{ if: f(a, b), then: deny }", "column 12: this has no"],
    ["{ sum: a ? f(x, y) : 0 }", "a comma ends a value"],
    ["- { if: a # b, then: deny }\n", "a # comment hides"],
    ["- if: a\n  || b\n  then: deny", "indent it further"],
    ["rules:\n  - name: a\n   if: b", "not indented as the others"],
    ["```yaml\na: 1\n```", "Markdown"],
    ["a: 1\nb:\u00a02\nc: 3", "line 2 has a no-break"],
    ["{ max: 100,000 }", "a comma ends a value"],
    ["{ if: x in [1, 2], then: deny }", "ends a value at a bracket"],
    ["{ if: x[0], then: deny }", "ends a value at a bracket"],
    ["if: 'admin' == user.tier", "closing quote or bracket"],
    ["if: [1].exists(x, x > 0)", "closing quote or bracket"],
    ["{ if: 'admin' == user.tier }", "in quotes"],
    ["if: \"x.matches('\\d')\"", "backslash"],
    ["color: #fff", "# for a comment"],
    ["- 2001:db8::", "colon at the end"],
    ["a: 1\nb: 2\n'a': 3", "line 3, column 1: the name is repeated"],
    ['{"a": 1, "a": 2}', "the name is repeated"],
    ["a: 1\n---\na: 2", "line 2, column 1: a second document"],
    ["%YAML 1.1\n---\non: NO", "only YAML 1.2"],
    ["a: .inf", "finite"],
    ["a: .nan", "finite"],
    ["a: 1e999", "finite"],
    ["a: 9223372036854775808", "64 bits"],
    ["zip: 01234", "loses a + or 0"],
    ["phone: +4712345678", "loses a + or 0"],
    ["a: *.example.com", "alias"],
    ["a: &a [*a]", "alias"],
    [BOMB.join("\n"), "more than 4 MiB"],
    ["<<: 1", "<< takes a map"],
    ["[a]: 1", "a name must be text"],
    ['{ // why\n "a": 1 }', "a comment starts with #"],
    ['// why\n{ "a": 1 }', "a comment starts with #"],
    ["a:\n\tb: 1", "tabs"],
    ["a:\n\u00a0\u00a0b: 1", "no-break"],
    ["# nothing", "it is empty"],
    [`${"[".repeat(300)}${"]".repeat(300)}`, "nested too deeply"],
    [`${"[".repeat(20_000)}${"]".repeat(20_000)}`, "nested too deeply"],
  ].map(([text, cause], index) => [index, cause, text]),
)("trap %i is refused: %s", (_, cause, text) => {
  expect(() => readYaml(text)).toThrow(cause);
});

test("a comment in CEL may not swallow the line that YAML joins to it", () => {
  const policy = (style, ...lines) => `rules:\n  - if: ${style}\n${lines.map((line) => `      ${line}\n`).join("")}`;
  for (const style of [">", ""])
    expect(() => policyText(policy(style, "a // why", "&& b"))).toThrow("line 3, column 9: YAML joins these lines");
  for (const text of [policy("|", "a // why", "&& b"), policy(">", "a == 'http://x'", "&& b // why")])
    expect(policyText(text)).toContain("&& b");
});

test("any JSON reads as JSON.parse reads it", async () => {
  const json = fc.jsonValue().map((value) => JSON.stringify(value, null, "\t"));
  const inRange = json.filter((text) => !/\d{16}/.test(text));
  await fc.assert(
    fc.property(inRange, (text) => {
      expect(readYaml(text).value).toEqual(JSON.parse(text));
    }),
    { seed: 1 },
  );
});

test("a character of a string is found in every style", async () => {
  const piece = fc.constantFrom("ab", " ", "\n", "'", '"', "\\", "😀", "é", "\t", ": ", "#", "\x01", "a long word ");
  const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
  const style = fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED", "BLOCK_LITERAL");
  await fc.assert(
    fc.property(text, text, style, (before, after, defaultStringType) => {
      const options = { defaultStringType, defaultKeyType: "PLAIN", lineWidth: 20, minContentWidth: 8 };
      const source = stringify({ if: `x${before}Z${after}x` }, options);
      const { scalar } = readYaml(source).members.get("if");
      expect(offsetInScalar(source, scalar, scalar.value.indexOf("Z"))).toBe(source.indexOf("Z"));
    }),
    { seed: 1, numRuns: 500 },
  );
});
