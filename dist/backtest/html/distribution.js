// This file counts a feature's values in ranges that are fixed beforehand. Each threshold ends a range, so every count is exact.
import { scaleThreshold } from "d3-scale";
const decades = (from, to, steps) => Array.from({ length: to - from }, (_, index) => steps.map((step) => Number(`${step}e${from + index}`))).flat();
const times = (unit, counts) => counts.map((count) => count * unit);
const COUNTS = [0, ...decades(0, 1, [1, 2, 3, 4, 5, 6, 7, 8, 9]), ...decades(1, 15, [1, 1.2, 1.5, 2, 3, 4, 5, 7])];
const AMOUNTS = [0, ...decades(-2, 18, [1, 2, 3, 5, 7])];
const DURATIONS = [
    ...times(1000, [0, 0.1, 0.5, 1, 2, 5, 10, 30]),
    ...times(60_000, [1, 2, 5, 10, 30]),
    ...times(3_600_000, [1, 2, 6, 12]),
    ...times(86_400_000, [1, 2, 7, 14, 30, 90, 180, 365]),
];
export const GROUPS = 3;
/** Counts the values of one feature or mark. */
export class Distribution {
    name;
    feature;
    limits;
    isWhole;
    /** Counts how many values were true, false, and neither those nor numbers. */
    others = { yes: 0, no: 0, rest: 0 };
    #ends;
    #counts;
    #rangeOf;
    /** `feature` is undefined for a mark. */
    constructor(name, feature, limits) {
        this.name = name;
        this.feature = feature;
        this.limits = limits;
        const { kind, horizon } = feature ?? {};
        this.isWhole = kind === "distinct" || (kind === "count" && (horizon === "within" || horizon === "each"));
        const ladder = this.isWhole ? COUNTS : kind === "since" ? DURATIONS : AMOUNTS;
        const round = ladder.filter((end) => this.isWhole || !limits.some(({ value }) => value === end));
        const cuts = limits.flatMap((limit) => this.cutsOf(limit));
        this.#ends = [...new Set([...round, ...cuts, Number.POSITIVE_INFINITY])].sort((a, b) => a - b);
        this.#counts = new Float64Array(this.#ends.length * GROUPS);
        // The scale's ranges include their lower end and ours their upper, so it is given everything negated.
        const negated = this.#ends.map((end) => -end).reverse();
        this.#rangeOf = scaleThreshold(negated.slice(1), [...this.#ends.keys()].reverse());
    }
    /** Returns the ends of the ranges after which the comparison changes its answer. */
    cutsOf({ op, value }) {
        const at = this.isWhole ? Math.floor(value) : value;
        const below = this.isWhole ? Math.ceil(value) - 1 : value - (Math.abs(value) * Number.EPSILON || Number.MIN_VALUE);
        if (op === ">" || op === "<=")
            return [at];
        return op === ">=" || op === "<" ? [below] : [below, at];
    }
    add(value, group) {
        if (typeof value === "number") {
            const index = this.#rangeOf(-value) * GROUPS + group;
            this.#counts[index] = this.#counts[index] + 1;
        }
        else if (value === true)
            this.others.yes++;
        else if (value === false)
            this.others.no++;
        else
            this.others.rest++;
    }
    /**
     * Returns the ranges from the lowest to the highest that has a value or borders on a threshold. There are none if there
     * was no number.
     */
    ranges() {
        if (!this.#counts.some(Boolean))
            return [];
        const cuts = new Set(this.limits.flatMap((limit) => this.cutsOf(limit)));
        const all = this.#ends.map((upTo, index) => ({
            above: this.#ends[index - 1] ?? Number.NEGATIVE_INFINITY,
            upTo,
            counts: [...this.#counts.subarray(index * GROUPS, (index + 1) * GROUPS)],
        }));
        const matters = ({ above, upTo, counts }) => counts.some(Boolean) || cuts.has(above) || cuts.has(upTo);
        return all.slice(all.findIndex(matters), all.findLastIndex(matters) + 1);
    }
    /** Returns how many values the comparison is true of. */
    meeting(limit) {
        const [low, high = low] = this.cutsOf(limit);
        const holds = (end) => {
            if (limit.op[0] === ">")
                return end > low;
            return limit.op[0] === "<" ? end <= low : (end > low && end <= high) === (limit.op === "==");
        };
        return this.#counts.reduce((sum, n, i) => (holds(this.#ends[Math.floor(i / GROUPS)]) ? sum + n : sum), 0);
    }
}
