// What the fuzz targets share.

import * as fc from "fast-check";
import { expect } from "vitest";
import { startRedis } from "../support/redis.js";

const seed = Number(process.env.FUZZ_SEED ?? Date.now() % 2 ** 31);
const TIME_LIMIT = 1000 * Number(process.env.FUZZ_SECONDS ?? 60);

export const word = fc.constantFrom(
  "",
  "a",
  "b",
  "a.b",
  "a.0",
  "current",
  "accumulator",
  "index",
  "type",
  "1",
  "-1e3",
  " ",
  "é😀",
  "\ud800",
  "*",
  "[a-",
  "(a+)+$",
);
export const scalar = fc.oneof(
  word,
  fc.constantFrom(null, true, false, 0, 1, -1, 2, 0.5, 2 ** 53, -(2 ** 63), 1e308),
  fc.double({ noNaN: true }),
  fc.string({ unit: "binary" }),
);
export const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("data"), { maxLength: 4 }),
    fc.dictionary(word, tie("data"), { maxKeys: 4 }),
  ),
}));

const patch = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'{}[],:"\\-.e0 ', "\\u", "\\ud83d", "null", "\ufeff"),
  fc.constantFrom(
    ..."'`()?!<%\r\n",
    "'''",
    "r'",
    "//",
    "0x",
    "&&",
    " in ",
    ".map(x,",
    "has(",
    "\\U0010",
    ".matches(s)",
  ),
);
export const mutated = (values, most, spell = JSON.stringify) =>
  fc.tuple(values, fc.array(fc.tuple(fc.nat(), fc.nat(3), patch), { maxLength: most })).map(([value, edits]) =>
    edits.reduce(
      (bytes, [at, cut, insert]) => {
        const place = at % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, place), Buffer.from(insert), bytes.subarray(place + cut)]);
      },
      Buffer.from(spell(value)),
    ),
  );

export async function fuzz(name, arbitraries, check) {
  const redis = await startRedis();
  const call = (...args) => redis.call(...args).catch((error) => error);
  let cases = 0;
  const property = fc.property(fc.tuple(...arbitraries), (values) => {
    cases++;
    return check(call, ...values);
  });
  await fc.assert(property, {
    seed,
    numRuns: Number.MAX_SAFE_INTEGER,
    plugins: [fc.interruptAfterTimeLimit(TIME_LIMIT)],
  });
  console.log(`${name}: ${cases} cases from seed ${seed}`);
  expect((await redis.info("weir")).weir_traps).toBe("0");
}
