// This file measures how near one name is to another. Letter case counts for nothing.
/** Counts how many letters must be added, removed, replaced, or swapped with their neighbour. */
function distance(first, second) {
    const [a, b] = [first.toLowerCase(), second.toLowerCase()];
    const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
    const at = (i, j) => rows[i]?.[j] ?? Infinity;
    for (let i = 1; i <= a.length; i++) {
        const row = [i];
        rows.push(row);
        for (let j = 1; j <= b.length; j++) {
            const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
            const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
            row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced, swapped));
        }
    }
    return at(a.length, b.length);
}
/** Returns the nearest of `names`, which must not be empty. Of those that are equally near, it gives the first. */
export function nearest(name, names) {
    const distances = names.map((known) => distance(name, known));
    return names[distances.indexOf(Math.min(...distances))];
}
/** Returns whether `name` is `known` with at most one mistake in every four letters. */
export function isSlipFor(name, known) {
    const most = known.length / 4;
    return Math.abs(name.length - known.length) <= most && distance(name, known) <= most;
}
