import { reach } from "./paths.js";
const TYPES = ["undefined", "number", "string", "object", "boolean"];
const LEAST_BUFFER = 256;
/** Orders missing and null first, and then numbers, strings, containers and booleans. Containers are all equal. */
function compare(left, right) {
    const rank = (value) => TYPES.indexOf(typeof (value ?? undefined));
    if (rank(left) !== rank(right) || typeof (left ?? {}) === "object")
        return rank(left) - rank(right);
    return left < right ? -1 : Number(left !== right);
}
/** Returns the value at a path that comes first: the least, or with a `sign` of -1, the greatest. */
function keyAt(document, path, sign) {
    const { values } = reach(document, path);
    return values.reduce((first, value) => (sign * compare(value, first) < 0 ? value : first), values[0]);
}
/** Returns the first `wanted` in order, ties by id. It holds at most about twice that many, and each id once. */
export async function* firstInOrder(pages, sort, wanted) {
    const signs = Object.values(sort).map((direction) => (direction === "desc" ? -1 : 1));
    const order = (left, right) => signs.reduce((result, sign, i) => result || sign * compare(left.keys[i], right.keys[i]), 0) ||
        compare(left.found.id, right.found.id);
    const best = () => [...held.values()].sort(order).slice(0, wanted);
    let held = new Map();
    for await (const page of pages) {
        for (const found of page)
            held.set(found.id, {
                found,
                keys: Object.keys(sort).map((path, i) => keyAt(found.document, path, signs[i])),
            });
        if (held.size > Math.max(2 * wanted, LEAST_BUFFER))
            held = new Map(best().map((ranked) => [ranked.found.id, ranked]));
    }
    const sorted = best().map(({ found }) => found);
    for (let from = 0; from < sorted.length; from += LEAST_BUFFER)
        yield sorted.slice(from, from + LEAST_BUFFER);
}
/** Drops repeats, as a scan can return an entry twice. */
export async function* withoutRepeats(pages) {
    const seen = new Set();
    for await (const page of pages)
        yield page.filter(({ id }) => !seen.has(id) && seen.add(id));
}
/** Stops asking for pages once it has enough. */
export async function* sliced(pages, from, to) {
    if (from >= to)
        return;
    let passed = 0;
    for await (const page of pages) {
        yield page.slice(Math.max(from - passed, 0), to - passed);
        passed += page.length;
        if (passed >= to)
            return;
    }
}
