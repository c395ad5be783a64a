import { expect, test } from "vitest";
import { Rule } from "../../client/engine.js";
import { toWeirError } from "../../client/index.js";
import { named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const _ = undefined;
const PAY = { "<=": [{ var: "amount" }, 100] };
const CHEAP = { all: [{ var: "items" }, { "<=": [{ var: "price" }, 100] }] };
const LONG = "a_name_of_more_than_sixteen_bytes";
const setUp = async () => userClient((await startRedis()).url);

/** A rule, an input, and the path that is refused, if any. */
const CASES = {
  jsonlogic: [
    [PAY, { amount: 5, coupon: _, user: { amount: _ } }],
    [PAY, { coupon: _, amount: _ }, "amount"],
    [{ var: "a.b" }, { a: { b: 1, c: _ }, b: _, "a.b": _ }],
    [{ var: "a.b" }, { a: _ }, "a"],
    [{ var: "a.1.b" }, { a: [{ b: _ }, { b: 1 }] }],
    [{ var: "a.1.b" }, { a: [{}, { b: _ }] }, "a[1].b"],
    [{ var: "a" }, { a: { b: _ } }],
    [{ var: "" }, { a: _ }],
    [{ var: 1 }, { 1: _ }, '["1"]'],
    [{ var: LONG }, { [LONG]: _ }, LONG],
    [{ var: "a\r\nb" }, { "a\r\nb": _ }, '["a\\x0d\\x0ab"]'],
    [{ var: [{ cat: ["a", { var: "k" }] }, 0] }, { k: "", a: _ }],
    [{ var: { var: "k" } }, { k: "a", a: _ }, "a"],
    [{ missing: { merge: ["a", "b"] } }, { a: _ }],
    [{ missing_some: [1, ["a", "b"]] }, { a: _ }],
    [{ exists: "a" }, { a: _ }],
    [{ val: ["a", "b"] }, { a: { c: _ } }],
    [{ val: ["a", "b"] }, { a: { b: _ } }, "a.b"],
    [{ val: ["a", { var: "k" }] }, { k: "b", a: {}, c: _ }],
    [{ val: ["a", { var: "k" }] }, { k: "b", a: { b: _ } }, "a.b"],
    [CHEAP, { items: [{ price: 1, note: _ }], price: _, other: { price: _ } }],
    [CHEAP, { items: [{ price: 1 }, { price: _ }] }, "items[1].price"],
    [{ map: [{ var: ["a", []] }, { var: { var: "k" } }] }, { a: [{ k: "b", b: _ }] }, "a[0].b"],
    [{ map: [[{ var: "" }], { var: "b" }] }, { b: _ }, "b"],
    [{ map: [[1], { val: [[2], "b"] }] }, { b: _ }, "b"],
    [{ reduce: [{ var: "a" }, { var: "current.n" }, 0] }, { a: [{ n: _ }] }, "a[0].n"],
    [{ merge: Array.from({ length: 1100 }, (_, i) => ({ var: `n${i}` })) }, { n1099: _ }, "n1099"],
  ],
  list: [
    [["=", "a", "b"], { a: 1, b: _ }],
    [["=", "a", "a"], { a: _ }, "a"],
    [["=", "a.b", 1], { a: { b: _ } }, "a.b"],
    [["=", "a.b", 1], { "a.b": _ }, '["a.b"]'],
  ],
  query: [
    [{ a: { $exists: false } }, { a: _ }],
    [{ a: { $ne: 1 } }, { a: _ }, "a"],
    [{ "a.b": 1 }, { a: [{ b: 1, c: _ }] }],
    [{ "a.b": { $ne: 1 } }, { a: [{ b: _ }] }, "a[0].b"],
    [{ a: { $elemMatch: { b: 1, d: { $exists: false } } } }, { a: [{ b: 1, c: _, d: _ }], b: _ }],
    [{ a: { $elemMatch: { b: { $ne: 1 } } } }, { a: [{ b: 1 }, { b: _ }] }, "a[1].b"],
    [{ a: { $elemMatch: { $elemMatch: { b: null } } } }, { a: [[{ b: _ }]] }, "a[0][0].b"],
    [{ $nor: [{ a: { $size: 0 } }] }, { a: _ }, "a"],
    [{ a: { $not: { $elemMatch: {} } } }, { a: _ }, "a"],
  ],
};

test.each(Object.keys(CASES))("%s refuses only an undefined member that it could misread", async (dialect) => {
  const { rules } = await setUp();
  for (const [rule, input, path] of CASES[dialect]) {
    await rules.put("plain", rule, { dialect });
    await rules.put("sealed", rule, { dialect, confidential: true });
    const calls = [
      (given) => rules.apply("plain", given),
      (given) => rules.explain("plain", given),
      (given) => rules.decide("plain", given),
      (given) => rules.apply("sealed", given),
      (given) => rules.decide({ inline: rule, dialect }, given),
      async (given) => rules.decide({ inline: await rules.get("sealed") }, given),
      async (given) => new Rule(rule, { dialect }).apply(given),
      async (given) => new Rule(rule, { dialect }).explain(given),
    ];
    for (const call of calls) {
      const label = `${JSON.stringify(rule).slice(0, 80)} ${call}`;
      const message = `ERR invalid input: ${path} is undefined, and a rule that is not strict may read it`;
      if (path) expect(await call(input).catch(toWeirError), label).toMatchObject({ name: "ValidationError", message });
      else expect(await call(input), label).toEqual(await call(JSON.stringify(input)));
    }
  }
});

test("each input of MEVAL is judged by its own paths", async () => {
  const { rules } = await setUp();
  await rules.put("pay", PAY);
  const inputs = [{ amount: 5, coupon: _ }, { abc: 1 }, { amount: 500, coupon: _ }];
  expect([await rules.eval("pay", inputs[0]), await rules.mEval("pay", inputs)]).toEqual([true, [true, true, false]]);
  await expect(rules.mEval("pay", [...inputs, { amount: _ }])).rejects.toThrow("input 4: amount is undefined");
  await rules.put("pay", ["=", ["var", "amount"], 1]);
  expect(await rules.eval("pay", { amount: _ }).catch(toWeirError)).toEqual(named("RuleError"));
});

test("a binding replaces an undefined member, and a refusal counts nothing", async () => {
  const client = await setUp();
  await client.rules.put("pay", PAY);
  const bump = { key: "u", degradeRate: 1, interval: "1d" };
  await expect(client.rules.decide("pay", { amount: _ }, { bumps: { n: bump } })).rejects.toThrow("is undefined");
  expect(await client.exists("u")).toBe(0);
  expect(await client.rules.decide("pay", { amount: _ }, { bumps: { amount: bump } })).toBe(true);
  const keys = await client.commandGetKeys("REDISRULE.DECIDE RULE r {} UNDEFINED BUMP COUNTER n k".split(" "));
  expect(keys).toEqual(["r", "k"]);
});

test("a malformed UNDEFINED is refused", async () => {
  const client = await setUp();
  await client.rules.put("r", true, { strict: true });
  const send = (line) => client.sendCommand(`REDISRULE.${line}`.split(" "));
  for (const paths of ["x", "{}", "[]", "[[]]", '["a"]', "[[0]]", '[[-1,"a"]]', '[[["a"]]]'])
    await expect(send(`EVAL r {} undefined ${paths}`), paths).rejects.toThrow("invalid input: UNDEFINED");
  for (const line of ["EVAL r {} {}", "APPLY r {} UNDEFINED", "EXPLAIN r {} a b", "MEVAL r"])
    await expect(send(line), line).rejects.toThrow("wrong number of arguments");
  await expect(send("MEVAL r {} undefined {}")).rejects.toThrow("invalid input 2: not valid JSON");
  await expect(send('DECIDE RULE r {} UNDEFINED [["a"]] UNDEFINED [["a"]]')).rejects.toThrow("twice");
  const wide = { ["k".repeat(1 << 20)]: Array(20).fill({ a: _ }) };
  await expect(client.rules.eval("r", wide)).rejects.toEqual(named("LimitError"));
});
