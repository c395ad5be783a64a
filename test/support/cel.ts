import * as fc from "fast-check";

/** Stores a CEL rule and applies it to JSON text. An error, from either command, comes back as `{ error }`. */
export async function applyCel(redis, rule, input = "{}") {
  try {
    await redis.call("REDISRULE.PUT", "r", rule, "false", "false", "DIALECT", "cel");
    return JSON.parse(await redis.call("REDISRULE.APPLY", "r", input));
  } catch (error) {
    return { error: error.message };
  }
}

/** It has no number, as one from the input follows rules of its own. */
export const CEL_INPUT = { s: "ab", yes: true, nil: null, words: ["a", "ab"], m: { k: "a", inner: { on: false } } };

const one = fc.constantFrom;
const shaped = (shape, ...parts) =>
  fc.tuple(...parts).map((texts) => shape.replace(/\$(\d)/g, (_, index) => texts[index]));

/** Mostly of sound types, with some missing fields, overflows and mismatches. */
export const { any: celExpression } = fc.letrec((tie) => {
  const [any, int, double, string, bool, list] = ["any", "int", "double", "string", "bool", "list"].map(tie);
  const kind = (self, leaves, ...others) =>
    fc.oneof(
      { maxDepth: 4, depthIdentifier: "cel", depthSize: "large" },
      { arbitrary: one(...leaves), weight: 4 },
      shaped("($0 ? $1 : $2)", bool, self, self),
      shaped("dyn($0)", fc.oneof(self, self, any)),
      ...others,
    );
  const relation = one("<", "<=", ">", ">=", "==", "!=");
  return {
    any: fc.oneof(bool, int, double, string, list, one("nil", "m", "m.inner", "absent", "m.absent", "{'k': 1}")),
    int: kind(
      int,
      ["0", "1", "2", "-3", "0x10", "9223372036854775807", "size(s)", "words.size()"],
      shaped("($0 $1 $2 $3 $4)", int, one(..."+-*/%"), int, one(..."+-*"), int),
      shaped("-($0)", int),
      shaped("size($0)", fc.oneof(string, list)),
      shaped("int($0)", fc.oneof(shaped("$0 + 0.0", double), one("'12'", "'-7'", "'x'"))),
      shaped("{1: 5, true: 6, 'a': 7}[$0]", fc.oneof(int, bool, string)),
    ),
    double: kind(
      double,
      ["0.0", "1.0", "-2.5", "1e3", ".5"],
      shaped("($0 $1 $2)", double, one(..."+-*/"), double),
      // The sum keeps strings out: @bufbuild/cel converts the empty one to zero.
      shaped("double($0 + 0)", int),
    ),
    string: kind(
      string,
      ["''", "'a'", '"é"', "'\\x61b'", "r'\\n'", "s", "m.k", "m['k']"],
      shaped("($0 + $1)", string, string),
      shaped("string($0)", fc.oneof(int, bool)),
      shaped("words[$0]", int),
    ),
    list: kind(
      list,
      ["[]", "[1, 2, 3]", "[0, 'a', 2.0]", "words"],
      shaped("[$0, $1]", any, any),
      shaped("($0 + $1)", list, list),
      shaped("$0.filter(x, x != $1)", list, any),
      shaped("$0.map(x, [x, $1])", list, any),
      shaped("$0.map(x, $1, x + x)", list, bool),
    ),
    bool: kind(
      bool,
      ["true", "false", "yes", "m.inner.on", "has(m.k)", "has(m.inner.off)", "absent"],
      shaped("($0 $1 $2 $3 $4)", bool, one("&&", "||"), bool, one("&&", "||"), bool),
      shaped("!($0)", bool),
      ...[int, double, string, bool].map((operand) => shaped("($0 $1 $2)", operand, relation, operand)),
      shaped("($0 $1 $2)", any, one("==", "!="), any),
      shaped("($0 in $1)", any, list),
      shaped("($0 in m)", string),
      shaped("(type($0) == $1)", any, one("int", "double", "string", "list", "map", "null_type")),
      shaped("$0.$1($2)", string, one("contains", "startsWith", "endsWith"), string),
      shaped("$0.$1(x, x $2 $3)", list, one("all", "exists", "exists_one"), relation, int),
    ),
  };
});
