const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 });
/** Writes a wait as a test file would have it. */
export function waitText(wait) {
    if (wait <= 0)
        return wait === -1 ? "never" : `${wait}`;
    const counts = UNITS.map(([unit, size], i) => [Math.floor((wait % (UNITS[i - 1]?.[1] ?? Infinity)) / size), unit]);
    return counts.flatMap(([count, unit]) => (count ? [`${count}${unit}`] : [])).join(" ");
}
