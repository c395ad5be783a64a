// The release stored its values with msgpackr and lz4-napi, so each side must read what the other writes.

import * as fc from "fast-check";
import { compressSync, uncompressSync } from "lz4-napi";
import { Packr } from "msgpackr";
import { expect, test } from "vitest";
import { compress, decompress } from "../../client/cache/lz4.js";
import { checkValue } from "../../client/core/packing/check.js";
import { read } from "../../client/core/packing/read.js";
import { write } from "../../client/core/packing/write.js";

const TYPES = { moreTypes: true, useBigIntExtension: true, copyBuffers: true, useToJSON: false };
const plain = new Packr({ ...TYPES, useRecords: false, variableMapSize: true });
const withRecords = new Packr({ ...TYPES, mapsAsObjects: false });
const RUNS = { seed: 1, numRuns: 500 };

function expectKept(value) {
  const { holdsMap } = checkValue(value);
  const released = holdsMap ? withRecords : plain;
  const written = write(value, holdsMap);
  expect(read(written, holdsMap)).toStrictEqual(value);
  expect(released.unpack(written)).toStrictEqual(value);
  expect(read(released.pack(value), holdsMap)).toStrictEqual(value);
}

const around = (...edges) => edges.flatMap((edge) => [edge - 1, edge, edge + 1]);
const SIZES = [0, ...around(2, 8, 16, 32, 64, 256, 1024, 65_536)];
const WIDTHS = [5, 6, 7, 8, 15, 16, 31, 32, 34, 63, 64, 127, 128];
const named = (count) => Array.from({ length: count }, (_, index) => [`n${index}`, index]);

const EDGES = {
  numbers: [0, Number.NaN, Infinity, 0.1, ...WIDTHS.flatMap((width) => around(2 ** width, -(2 ** width)))],
  bigints: [...WIDTHS, 70_000].flatMap((width) =>
    [-1n, 1n].flatMap((sign) => [-1n, 0n].map((step) => (sign << BigInt(width)) + step)),
  ),
  dates: [...around(0, 2 ** 32 * 1000, 2 ** 34 * 1000), 8.64e15, -8.64e15, Number.NaN].map((time) => new Date(time)),
  text: SIZES.flatMap((size) => ["a", "é", "\ufeff", "😀"].map((letter) => letter.repeat(size))),
  "binary data": [
    ...SIZES.filter((size) => size < 300).flatMap((size) => [Buffer.alloc(size, 1), new Uint8Array(size).fill(2)]),
    ...[Int8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array].map(
      (kind) => kind.of(1, 2, 3).subarray(1),
    ),
    BigInt64Array.of(-1n),
    BigUint64Array.of(1n),
    Uint8Array.of(1, 2).buffer,
    new DataView(Uint8Array.of(1, 2).buffer),
  ],
  collections: around(16, 256).flatMap((size) => [named(size), Object.fromEntries(named(size))]),
  "more shapes than records have numbers": [1, 2].map(() => named(70).map(([name]) => ({ [name]: { a: 1 }, b: 2 }))),
  others: [/a\/b/giu, new TypeError("a", { cause: 1 }), new AggregateError([1], "b", { cause: 2 }), { constructor: 1 }],
};

test.each(Object.keys(EDGES))("%s are kept, with and without records", (kind) => {
  expectKept(EDGES[kind]);
  expectKept(new Map([[1, EDGES[kind]]]));
});

test("any value is kept", async () => {
  const key = fc.string({ unit: "grapheme" }).filter((name) => name !== "__proto__" && name !== "constructor");
  const leaves = [
    key,
    fc.integer(),
    fc.double({ min: 0 }),
    fc.bigInt(),
    fc.date(),
    fc.constantFrom(null, undefined, true, false),
  ];
  await fc.assert(fc.property(fc.anything({ key, values: leaves, withMap: true, withSet: true }), expectKept), RUNS);
});

test("a Float16Array is kept", () => {
  expect(read(write(Float16Array.of(1.5), false), false)).toStrictEqual(Float16Array.of(1.5));
});

test("bytes that are cut short or run on are refused, and so is a member that would replace a prototype", () => {
  const bytes = write(new Map([["a", [EDGES.others, EDGES.dates, 2n ** 70n, 0.5, "é"]]]), true);
  for (let size = 0; size < bytes.length; size++) expect(() => read(bytes.subarray(0, size), true)).toThrow();
  expect(() => read(Buffer.concat([bytes, Buffer.of(0)]), true)).toThrow("no packed value");
  for (const records of [false, true])
    expect(() => read(write(JSON.parse('{"__proto__":{}}'), records), records)).toThrow("no packed value");
});

test("any bytes are compressed as LZ4", async () => {
  const repeated = fc
    .tuple(fc.uint8Array({ maxLength: 300, size: "max" }), fc.constantFrom(...SIZES, ...around(19, 270, 274)))
    .map(([unit, size]) => Buffer.alloc(size, unit.length ? unit : 0));
  const property = fc.property(fc.array(repeated, { maxLength: 4 }), (parts) => {
    const bytes = Buffer.concat([...parts, ...parts]);
    expect(uncompressSync(compress(bytes)).equals(bytes)).toBe(true);
    for (const block of [compress(bytes), compressSync(bytes)])
      expect(decompress(block, bytes.length).equals(bytes)).toBe(true);
  });
  await fc.assert(property, RUNS);
});

test("compression is about as tight as the release's, and a block that is cut short or too large is refused", () => {
  const bytes = write(
    named(300).map(([name, id]) => ({ id, name, email: `${name}@example.com` })),
    false,
  );
  const block = compress(bytes);
  expect(block.length).toBeLessThan(1.05 * compressSync(bytes).length);
  for (let size = 0; size < block.length; size++)
    expect(() => decompress(block.subarray(0, size), bytes.length)).toThrow();
  expect(() => decompress(block, bytes.length - 1)).toThrow("no LZ4 block");
});
