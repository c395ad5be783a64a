import { runInNewContext } from "node:vm";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { encodeInput, jsonText, stringify } from "../../client/core/json.js";
import { named } from "../support/clients.js";
import { UNFIT } from "../support/values.js";

const RUNS = { seed: 14, numRuns: 300 };
const inputText = (value, what) => encodeInput(value, what).text;
const ENCODERS = [stringify, jsonText, inputText];
const json = fc.jsonValue({ stringUnit: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ud800", "\udc00")) });
const hasNegativeZero = (value) =>
  Object.is(value, -0) || Object.values(value?.trim ? {} : (value ?? {})).some(hasNegativeZero);

test("a JSON value comes back equal through UTF-8, and is spelt as JSON.stringify spells it", async () => {
  await fc.assert(
    fc.property(json, (value) => {
      for (const encode of ENCODERS) {
        const text = encode([value], "it");
        expect(JSON.parse(Buffer.from(text).toString())).toEqual([value]);
        if (!hasNegativeZero(value)) expect(text).toBe(JSON.stringify([value]));
      }
    }),
    RUNS,
  );
});

test("any value comes back equal, or is refused", async () => {
  const kinds = { withBigInt: true, withMap: true, withSet: true, withTypedArray: true, withSparseArray: true };
  await fc.assert(
    fc.property(fc.anything({ ...kinds, withNullPrototype: true, maxKeys: 3 }), (value) => {
      let text = "";
      try {
        text = stringify(value, "it");
      } catch (error) {
        return void expect(error).toEqual(named("ValidationError"));
      }
      expect(JSON.parse(text)).toEqual(value);
    }),
    { ...RUNS, numRuns: 1000 },
  );
});

test("what JSON lacks is refused wherever it lies, with its path", async () => {
  const steps = fc.array(fc.oneof(fc.nat(2), fc.constantFrom("a", "b c", "__proto__")), { minLength: 1, maxLength: 6 });
  const wrap = (inner, step) => (step.trim ? { x: 1, [step]: inner } : [...Array(step).fill(0), inner]);
  const spell = (step) => (/^[a-z_]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`);
  await fc.assert(
    fc.property(steps, fc.constantFrom(...Object.keys(UNFIT)), (path, kind) => {
      const value = path.reduceRight(wrap, UNFIT[kind]);
      const where = `JSON: ${path.map(spell).join("").replace(/^\./, "")}`;
      for (const encode of ENCODERS) expect(() => encode(value, "it")).toThrow(named("ValidationError", where));
    }),
    RUNS,
  );
});

class User {
  name = "ada";
  greet = () => "hello";
  get initial() {
    return this.name[0];
  }
}

test("dates, toJSON, boxes, plain instances and objects of other realms are written as JSON.stringify does", () => {
  const shared = { n: 1 };
  const values = [
    new Date(0),
    new URL("https://a.example/x"),
    { toJSON: (name) => name },
    { toJSON: () => null },
    [Object(1), Object("s"), Object(false)],
    new User(),
    new (class {})(),
    Buffer.from("a"),
    Object.assign(Object.create(null), { a: 1 }),
    runInNewContext("({ a: [new Date(0), {}], b: new (class { c = 1 })() })"),
    JSON.parse('{"__proto__":{"a":1}}'),
    { optional: undefined, a: shared, b: shared, [Symbol("meta")]: 1 },
    new Proxy({ a: new Proxy([1], {}) }, {}),
  ];
  for (const value of values) expect(stringify({ value }, "it")).toBe(JSON.stringify({ value }));
});

test("negative zero, inherited data and a lone surrogate in JSON text are kept", () => {
  expect(stringify([-0, Object.create({ a: 1 })], "it")).toBe('[-0,{"a":1}]');
  expect(jsonText('"\ud800😀"', "it")).toBe('"\\ud800😀"');
});

test("a rule sees getters, and is not given bytes or conditions that symbols name", () => {
  class Payment {
    #amount = 500;
    currency = "EUR";
    get amount() {
      return this.#amount;
    }
  }
  expect(inputText([new User(), new Payment()], "it")).toBe(
    '[{"name":"ada","initial":"a"},{"currency":"EUR","amount":500}]',
  );
  expect(() => stringify(new Payment(), "it")).toThrow("toJSON");
  expect(() => inputText({ a: Buffer.from("a") }, "it")).toThrow("a is binary data");
  expect(() => jsonText({ age: { [Symbol("gt")]: 1 } }, "it")).toThrow("age is an object with a symbol");
});

test("depth and cycles do not overflow the stack", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(stringify(JSON.parse(nested(10_000)), "it")).toBe(nested(10_000));
  expect(() => stringify(JSON.parse(nested(10_001)), "it")).toThrow(named("ValidationError", "deeper than 10000"));
  const loop = { a: [] };
  loop.a.push(loop);
  expect(() => stringify(loop, "it")).toThrow("a[0] is a circular reference");
});

test("what toJSON throws is not quoted", () => {
  expect(() => stringify({ a: { toJSON: () => JSON.parse("hunter2") } }, "it")).toThrow(
    /^it cannot be written as JSON: a threw an error when it was read$/,
  );
});
