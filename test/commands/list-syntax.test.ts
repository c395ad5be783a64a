import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LIST_CASES } from "../support/list-cases.js";
import { commandServer } from "../support/redis.js";
import { applyRule } from "../support/rules.js";

const redis = commandServer();

test.each(LIST_CASES)("%j on %j gives %s", async (rule, input, result) => {
  expect(await applyRule(redis, rule, input)).toEqual(
    result instanceof RegExp ? { error: expect.stringMatching(result) } : result,
  );
});

const inline = (rule) => redis.call("REDISRULE.DECIDE", "INLINE", rule, "{}").catch((error) => error.message);

test("integers are exact to 64 bits, as BigInt says", async () => {
  const edges = [0n, 1n, -1n, 2n, 2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n, 2n ** 32n];
  const integer = fc.oneof(fc.constantFrom(...edges), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
  const ops = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
    "<": (a, b) => a < b,
  };
  const check = fc.property(fc.constantFrom(...Object.keys(ops)), integer, integer, async (op, a, b) => {
    const reply = await inline(`["${op}",${a},${b}]`);
    const exact = "/%".includes(op) && !b ? null : ops[op](a, b);
    if (exact === null) expect(reply).toMatch(/division by zero/);
    else if (op === "<" || BigInt.asIntN(64, exact) === exact) expect(reply).toBe(String(exact));
    else expect(reply).toMatch(/Overflow/);
  });
  await fc.assert(check, { seed: 5, numRuns: 2000 });
  expect(await inline('["abs",-9223372036854775808]')).toMatch(/Overflow/);
  expect(await inline('[">",9007199254740993,9007199254740992.0]')).toBe("true");
  expect(await inline('["<",9223372036854775807,9223372036854775808]')).toBe("true");
  expect(await inline('["/",1.0,2]')).toBe("0.5");
});

test("letter case follows JavaScript's", async () => {
  const text = "Straße İstanbul ǅ ΣΟΦΟΣ ﬃ Привет 𐐀 ".repeat(400);
  expect(await applyRule(redis, ["lower", "t"], { t: text })).toBe(text.toLowerCase());
  expect(await applyRule(redis, ["upper", "t"], { t: text })).toBe(text.toUpperCase());
});

test("STRICT makes missing data an error that names the path", async () => {
  const strict = (rule, input) => applyRule(redis, rule, input, "STRICT");
  expect((await strict([">", "user.age", 18], { user: {} })).error).toMatch(/Missing Data.*"user.age"/);
  expect((await strict(["num", "a"], { a: "x" })).error).toMatch(/not a number/);
  expect(await strict(["join", "-", ["var", "a"], "b"], { a: null })).toBe("-b");
  expect((await strict({ "<": [{ var: "user.age" }, 18] }, {})).error).toMatch(/Missing Data.*"user.age"/);
  expect((await strict({ val: ["user", "age"] }, {})).error).toMatch(/Missing Data.*user.*age/);
  expect(
    await strict({ merge: [{ var: ["a", 1] }, { missing: "a" }, { exists: "a" }, { var: "b" }] }, { b: null }),
  ).toEqual([1, "a", false, null]);
});
