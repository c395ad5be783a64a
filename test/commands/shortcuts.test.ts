// APPLY reads only part of its input, and takes shortcuts. DECIDE parses all of it and takes none, and EXPLAIN does not
// fold constants or hash lists either, so each is the oracle for the one before.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { commandServer } from "../support/redis.js";

const redis = commandServer();
const call = (...args) => redis.call(...args).catch((error) => error.message);

const LONG = "a name of more than sixteen bytes";
const names = ["a", "b", "a.b", "0", "", "é", "exactly16bytes_x", LONG, LONG.replace("more", "MORE")];
const name = fc.constantFrom(...names);
const path = fc.array(name, { minLength: 1, maxLength: 2 }).map((parts) => parts.join("."));
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, 1.5, -1, 2 ** 53, "", "1", "a", "x", LONG.repeat(3));
const scalars = fc.array(scalar, { maxLength: 12, size: "max" });

/** As text, so that names can repeat and be escaped. */
const { object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar.map((each) => JSON.stringify(each)),
    fc.constantFrom("1.0", "-0", "1e0", "9007199254740993", '"\\u0078"'),
    tie("object"),
    fc.array(tie("value"), { maxLength: 2 }).map((items) => `[${items}]`),
  ),
  object: fc
    .array(
      fc.tuple(fc.oneof(name, fc.constantFrom("a", "b", "\\u0061")), fc.constantFrom(":", ":", " :\n"), tie("value")),
      { maxLength: 5 },
    )
    .map((members) => `{${members.map(([key, colon, value]) => `"${key}"${colon}${value}`)}}`),
}));

const relation = fc.constantFrom("<", "<=", ">", ">=", "!=");
const nested = (leaf, join) => fc.oneof(leaf, fc.array(leaf, { minLength: 1, maxLength: 3 }).chain(join));
const variable = path.map((each) => ({ var: each }));
const RULES = {
  list: nested(
    fc.oneof(
      fc.tuple(
        fc.oneof(relation, fc.constant("=")),
        path,
        fc.oneof(scalar, fc.tuple(fc.constant("+"), scalar, scalar)),
      ),
      fc.tuple(path, scalars).map(([field, items]) => ["in", field, ...items]),
      fc.tuple(fc.constant("var"), path),
    ),
    (parts) => fc.constantFrom(["and", ...parts], ["or", ...parts]),
  ),
  jsonlogic: nested(
    fc.oneof(
      fc
        .tuple(
          fc.oneof(relation, fc.constantFrom("==", "===", "!==")),
          variable,
          fc.oneof(scalar, fc.record({ cat: scalars }), fc.record({ "+": fc.tuple(scalar, scalar) })),
        )
        .map(([op, ...args]) => ({ [op]: args })),
      fc.record({ in: fc.tuple(variable, scalars) }),
      fc.record({ var: fc.tuple(path, scalar) }),
      fc.record({ val: fc.array(name, { maxLength: 2 }) }),
      fc.record({ missing: fc.array(path, { maxLength: 2 }) }),
      fc.record({ map: fc.tuple(variable, fc.oneof(variable, fc.record({ val: fc.tuple(fc.constant([2]), name) }))) }),
      fc.record({ try: fc.tuple(variable, variable) }),
    ),
    (parts) => fc.constantFrom({ and: parts }, { or: parts }, parts),
  ),
  query: nested(
    fc
      .tuple(
        path,
        fc.oneof(
          fc.tuple(fc.constantFrom("$eq", "$ne", "$lt", "$lte", "$gt", "$gte"), scalar),
          fc.tuple(fc.constantFrom("$in", "$nin"), scalars),
        ),
      )
      .map(([field, [op, operand]]) => ({ [field]: { [op]: operand } })),
    (parts) => fc.constantFrom({ $and: parts }, { $or: parts }),
  ),
};

test.each(Object.keys(RULES))("a %s rule gives one answer, with shortcuts or without", async (dialect) => {
  const inputs = await fc.sample(object, { seed: 15, numRuns: 400 });
  const answers = new Set();
  for (const [index, rule] of (await fc.sample(RULES[dialect], { seed: 15, numRuns: 200 })).entries()) {
    const options = ["DIALECT", dialect, ...(index % 3 ? [] : ["STRICT"])];
    await redis.call("REDISRULE.PUT", "r", JSON.stringify(rule), "false", "false", ...options);
    const check = async (input) => {
      const [applied, decided, explained] = await Promise.all([
        call("REDISRULE.APPLY", "r", input),
        call("REDISRULE.DECIDE", "RULE", "r", input),
        call("REDISRULE.EXPLAIN", "r", input).then(JSON.parse),
      ]);
      const context = `${JSON.stringify(rule)} on ${input}`;
      expect(applied, context).toBe(decided);
      if (explained.error) expect(applied, context).toBe(`ERR rule failed: ${explained.error}`);
      else expect(JSON.parse(applied), context).toEqual(explained.value);
      answers.add(applied.slice(0, 3));
    };
    await Promise.all(inputs.slice((index % 20) * 20, (index % 20) * 20 + 20).map(check));
  }
  expect([...answers]).toEqual(expect.arrayContaining(["tru", "fal", "ERR"]));
});

test("text that no rule reads is checked as closely as any other", async () => {
  await redis.call("REDISRULE.PUT", "part", { var: "a.b" }, "false");
  await redis.call("REDISRULE.PUT", "all", { val: [[0], "a", "b"] }, "false");
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'{}[],:"\\u0-.e \0t'));
  const texts = (await fc.sample(fc.tuple(object, damage), { seed: 15, numRuns: 4000 })).map(
    ([text, [at, cut, insert]]) => {
      const place = at % (text.length + 1);
      return text.slice(0, place) + insert + text.slice(place + cut);
    },
  );
  for (const depth of [59, 60, 61, 126, 127, 128])
    for (const key of ["a", "x"])
      texts.push(
        `{"${key}":${"[".repeat(depth)}${"]".repeat(depth)}}`,
        `{"${key}":${'{"b":'.repeat(depth)}1${"}".repeat(depth)}}`,
      );
  texts.push(
    '\ufeff {"a":{"b":1}} ',
    '{"a":{"b":1},}',
    '{"a":{"b":1}}\0',
    '{"x":[1}}',
    Buffer.from('{"x":"\xff"}', "latin1"),
  );
  const run = (id) => Promise.all(texts.map((text) => call("REDISRULE.APPLY", id, text)));
  expect(await run("part")).toEqual(await run("all"));
});

test("a long constant list is not scanned", async () => {
  const words = Array.from({ length: 50_000 }, (_, i) => `word ${i}`);
  // Scanning it for each item would take far more steps than an evaluation may.
  await redis.call("REDISRULE.PUT", "r", { filter: [{ var: "all" }, { in: [{ var: "" }, words] }] }, "false");
  const all = [...Array(2000).fill("word"), "word 49999", 7];
  expect(await redis.call("REDISRULE.APPLY", "r", { all })).toBe('["word 49999"]');
});

test("a rule that reads thousands of names reads them all", async () => {
  const fields = Array.from({ length: 3000 }, (_, i) => `f${i}`);
  await redis.call("REDISRULE.PUT", "r", { "+": fields.map((field) => ({ var: field })) }, "false");
  expect(await redis.call("REDISRULE.APPLY", "r", Object.fromEntries(fields.map((field) => [field, 2])))).toBe("6000");
});

test("a key's program follows its value, however that changes", async () => {
  const put = (key, n) => redis.call("REDISRULE.PUT", key, { preserve: [n] }, "false");
  const value = async (key) => JSON.parse(await redis.call("REDISRULE.APPLY", key, "{}"))[0];
  for (const n of [1, 2, 3]) {
    await put("a", n);
    expect([await value("a"), await value("a")]).toEqual([n, n]);
  }
  await put("b", 4);
  await redis.run("COPY b a REPLACE");
  await put("b", 5);
  expect([await value("a"), await value("b")]).toEqual([4, 5]);
  await redis.run("RENAME b a");
  expect(await value("a")).toBe(5);
});

test("programs stay right when there are more than can be kept", async () => {
  const table = (n) => Object.fromEntries(Array.from({ length: 15_000 }, (_, i) => [`k${i}`, i + n]));
  const rule = (n) => ({ map: [[{ preserve: table(n) }], Array(20).fill({ var: "k14999" })] });
  for (let n = 0; n < 12; n++) await redis.call("REDISRULE.PUT", `r${n}`, JSON.stringify(rule(n)), "false");
  for (const n of [0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0, 11, 1])
    expect(JSON.parse(await redis.call("REDISRULE.APPLY", `r${n}`, "{}"))).toEqual([Array(20).fill(14_999 + n)]);
});

test.each([
  ["whole numbers", (i) => i],
  ["halves", (i) => i / 2],
  ["multiples of 1,024", (i) => i * 1024],
  ["numbered names", (i) => `user${i}`],
])("a long constant list of %s is not scanned", async (_, item) => {
  for (const length of [4095, 16_383, 20_000, 32_767]) {
    const list = Array.from({ length }, (_, i) => item(i));
    await redis.call("REDISRULE.PUT", "r", `wanted.all(x, x in ${JSON.stringify(list)})`, "false", "DIALECT", "cel");
    // Scanning for so many would run over the budget.
    expect(await redis.call("REDISRULE.EVAL", "r", { wanted: list.slice(-4000) }), `${length}`).toBe(1);
  }
});
