const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000 });
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const FULL = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 });
export const compact = (value) => COMPACT.format(value);
export const full = (value) => FULL.format(value);
/** Writes a duration in the largest unit that it is a whole number of. */
export function duration(length) {
    const rounded = Math.round(length);
    const [unit, size] = UNITS.find(([, each]) => rounded && rounded % each === 0) ?? ["ms", 1];
    return `${rounded / size}${unit}`;
}
/** Writes a time in UTC, to the second. */
export function moment(time) {
    return new Date(time).toISOString().replace("T", " ").slice(0, -5);
}
