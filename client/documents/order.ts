import { reach } from "./paths.js";

/** This is a document that a search found, with its id. */
export interface Found<Document = unknown> {
  id: string;
  document: Document;
}

/** Gives the paths to sort by, and the direction of each. */
export type Sort = Record<string, "asc" | "desc" | undefined>;

const TYPES = ["undefined", "number", "string", "object", "boolean"];
const LEAST_BUFFER = 256;

/** Orders missing and null first, and then numbers, strings, containers and booleans. Containers are all equal. */
function compare(left: unknown, right: unknown): number {
  const rank = (value: unknown): number => TYPES.indexOf(typeof (value ?? undefined));
  if (rank(left) !== rank(right) || typeof (left ?? {}) === "object") return rank(left) - rank(right);
  return (left as string) < (right as string) ? -1 : Number(left !== right);
}

/** Returns the value at a path that comes first: the least, or with a `sign` of -1, the greatest. */
function keyAt(document: unknown, path: string, sign: number): unknown {
  const { values } = reach(document, path);
  return values.reduce((first, value) => (sign * compare(value, first) < 0 ? value : first), values[0]);
}

/** Returns the first `wanted` in order, ties by id. It holds at most about twice that many, and each id once. */
export async function* firstInOrder(
  pages: AsyncIterable<Found[]>,
  sort: Sort,
  wanted: number,
): AsyncGenerator<Found[]> {
  const signs = Object.values(sort).map((direction) => (direction === "desc" ? -1 : 1));
  type Ranked = { found: Found; keys: unknown[] };
  const order = (left: Ranked, right: Ranked): number =>
    signs.reduce((result: number, sign, i) => result || sign * compare(left.keys[i], right.keys[i]), 0) ||
    compare(left.found.id, right.found.id);
  const best = (): Ranked[] => [...held.values()].sort(order).slice(0, wanted);

  let held = new Map<string, Ranked>();
  for await (const page of pages) {
    for (const found of page)
      held.set(found.id, {
        found,
        keys: Object.keys(sort).map((path, i) => keyAt(found.document, path, signs[i] as number)),
      });
    if (held.size > Math.max(2 * wanted, LEAST_BUFFER))
      held = new Map(best().map((ranked) => [ranked.found.id, ranked]));
  }
  const sorted = best().map(({ found }) => found);
  for (let from = 0; from < sorted.length; from += LEAST_BUFFER) yield sorted.slice(from, from + LEAST_BUFFER);
}

/** Drops repeats, as a scan can return an entry twice. */
export async function* withoutRepeats(pages: AsyncIterable<Found[]>): AsyncGenerator<Found[]> {
  const seen = new Set<string>();
  for await (const page of pages) yield page.filter(({ id }) => !seen.has(id) && seen.add(id));
}

/** Stops asking for pages once it has enough. */
export async function* sliced(pages: AsyncIterable<Found[]>, from: number, to: number): AsyncGenerator<Found[]> {
  if (from >= to) return;
  let passed = 0;
  for await (const page of pages) {
    yield page.slice(Math.max(from - passed, 0), to - passed);
    passed += page.length;
    if (passed >= to) return;
  }
}
