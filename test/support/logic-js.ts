import * as fc from "fast-check";
import jsonLogic from "json-logic-js";

// The package's own `log` prints.
jsonLogic.add_operation("log", (value) => value);

/** What json-logic-js gives for two JSON texts, after a trip through JSON, or "throws". */
export function theirAnswer(rule, input) {
  try {
    const result = jsonLogic.apply(JSON.parse(rule), JSON.parse(input));
    return { value: JSON.parse(JSON.stringify(result) ?? "null") };
  } catch {
    return "throws";
  }
}

/** A reply of APPLY or DECIDE, in the same form. */
export function ourAnswer(reply) {
  if (!(reply instanceof Error)) return { value: JSON.parse(reply) };
  if (!/^ERR (rule failed|invalid rule at byte offset \d+): (Unknown Operator|Invalid Arguments)/.test(reply.message))
    throw reply;
  return "throws";
}

/** A string that starts with # stands for a number that JavaScript would not write so. */
export const textOf = (value) => JSON.stringify(value).replace(/"#([^"]+)"(?!:)/g, "$1");

export const VALUES = [
  ...[null, true, false, 0, 1, -1, 2, 3, 0.5, -1.5, 1e21, 1e-7, 1e308, 2 ** 53, 2 ** 53 - 1],
  ...["#-0", "#9007199254740993", "#-9223372036854775807", "#1e999", "#1.0"],
  ...["", " ", "0", "1", "3", "-1", "-0", "1.5", "1e3", "1e", ".5", "5.", "+2", "12px", "0x1F", "0b11", "-0x1"],
  ...["Infinity", "-Infinity", "NaN", "\u00a0 2\u2028", "\u200b1", "null", "undefined", "true", "1,2", "n/a", "a"],
  ...["[object Object]", "é😀x", "😀", "\ud83d", "\ude00", "\uffff"],
  ...[
    [],
    [0],
    [1, 2],
    ["3"],
    [null],
    [[]],
    [[-1]],
    {},
    { a: 1, b: 2 },
    { toString: 1, indexOf: null },
    { length: 2, a: "" },
  ],
];
export const EAGER =
  "== != === !== < <= > >= ! !! + - * / % max min in cat substr merge log missing missing_some var".split(" ");
export const ITERATORS = "map filter reduce all some none".split(" ");

const numeral = fc
  .array(fc.constantFrom(..."0019.e+-xob F\t\u3000\ufeff", "Infinity", "0x", "20000000000001"), { maxLength: 6 })
  .map((parts) => parts.join(""));
const value = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...VALUES) },
  numeral,
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const path = fc.constantFrom(
  ..."a a a b b c list list list.0 list.1.a list.length a.length a.0 a.2 b.a c.0.0 length 0 none current accumulator".split(
    " ",
  ),
  "",
);
const lookup = path.map((name) => ({ var: name }));
const list = fc.array(value, { maxLength: 4 });
const operation = (names, operand) =>
  fc.tuple(fc.constantFrom(...names), operand).map(([op, args]) => ({ [op]: args }));

export const scriptInput = fc.oneof(
  { weight: 9, arbitrary: fc.record({ a: value, b: value, c: fc.oneof(value, list), list }) },
  value,
);
export const { scriptRule } = fc.letrec((tie) => {
  const operand = tie("operand");
  const args = (minLength, maxLength) => fc.array(operand, { minLength, maxLength });
  return {
    operand: fc.oneof({ maxDepth: 4 }, value, lookup, lookup, path, tie("scriptRule"), tie("scriptRule"), args(0, 3)),
    scriptRule: fc.oneof(
      { weight: 6, arbitrary: operation(EAGER, args(2, 2)) },
      { weight: 4, arbitrary: operation([...EAGER, ...ITERATORS, "nope"], fc.oneof(args(0, 4), operand)) },
      { weight: 3, arbitrary: operation(["and", "or", "if", "?:"], args(0, 4)) },
      { weight: 3, arbitrary: operation(ITERATORS, fc.tuple(fc.oneof(lookup, list, operand), operand, operand)) },
      operation(["in"], fc.tuple(operand, fc.array(value, { minLength: 8, maxLength: 12 }))),
    ),
  };
});
