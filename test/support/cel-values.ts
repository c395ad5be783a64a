import { expect } from "vitest";

/** Stores a CEL rule, and gives a function that applies it. An error comes as `{ error }`. */
export async function celFunction(redis, text) {
  await redis.call("REDISRULE.PUT", text.slice(0, 200), text, "false", "DIALECT", "cel");
  return (input = {}) =>
    redis.call("REDISRULE.APPLY", text.slice(0, 200), input).then(JSON.parse, ({ message }) => ({ error: message }));
}

/** The result, or the error of either step. A pattern in `expected` stands for an error. */
export async function expectCel(redis, text, expected, input = {}) {
  const result = await celFunction(redis, text).then(
    (apply) => apply(input),
    ({ message }) => ({ error: message }),
  );
  expect(result).toEqual(expected instanceof RegExp ? { error: expect.stringMatching(expected) } : expected);
}
