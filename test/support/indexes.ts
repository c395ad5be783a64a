import { expect } from "vitest";

/** Every match's id, in the order given and with any repeats. `between` runs after each call but the last. */
export async function idsOf(redis, key, query, { count = 1000, cursor = "0", between } = {}) {
  const ids = [];
  for (let calls = 1; ; calls++) {
    const [next, flat] = await redis.call("CRYPTO.HFIND", key, cursor, query, "FIELDS", 0, "COUNT", count);
    ids.push(...flat.filter((_, i) => i % 2 === 0));
    expect(Number(next)).toBeLessThan(2 ** 53);
    cursor = next;
    if (cursor === "0") return ids;
    await between?.(calls);
  }
}

/** No index looks inside `$or`. */
export const scanOf = (query) => `{"$or":[${typeof query === "string" ? query : JSON.stringify(query)}]}`;

const outcome = (ids) =>
  ids.then(
    (found) => found.sort(),
    (error) => error.message.replace(/"[^"]*" of/, "of"),
  );

/** Returns the ids, or the error, that both give. */
export async function expectAsScanned(redis, key, query, options) {
  const found = await outcome(idsOf(redis, key, query, options));
  const scanned = await outcome(idsOf(redis, key, scanOf(query)).then((ids) => [...new Set(ids)]));
  expect(found, JSON.stringify(query)).toEqual(scanned);
  return found;
}

export async function makeIndex(redis, key, path) {
  while (!(await redis.call("CRYPTO.HINDEX", key, path)));
}

/** Documents 0 and up, each with its own `n`, and one of `groups` for `g`. */
export async function fill(redis, key, size, groups = 100, from = 0) {
  for (let start = from; start < from + size; start += 1000) {
    const numbers = Array.from({ length: Math.min(1000, from + size - start) }, (_, i) => start + i);
    await redis.call("CRYPTO.HSET", key, ...numbers.flatMap((n) => [n, { n, g: n % groups }]));
  }
}

export const figure = async (redis, name) => Number((await redis.info("weir"))[`weir_${name}`]);
