import { reach } from "./paths.js";
export const NO_TOTALS = { count: 0, numbers: 0, sum: 0, min: null, max: null };
export function add(left, right) {
    const pick = (choose, a, b) => a === null || b === null ? (a ?? b) : choose(a, b);
    return {
        count: left.count + right.count,
        numbers: left.numbers + right.numbers,
        sum: left.sum + right.sum,
        min: pick(Math.min, left.min, right.min),
        max: pick(Math.max, left.max, right.max),
    };
}
/** Returns the totals of one document, as CRYPTO.HAGGREGATE counts them. */
export function totalsOf(document, path) {
    return reach(document, path)
        .values.filter((value) => typeof value === "number")
        .reduce((totals, value) => add(totals, { count: 0, numbers: 1, sum: value, min: value, max: value }), {
        ...NO_TOTALS,
        count: 1,
    });
}
