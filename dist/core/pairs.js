/** Splits a flat reply into pairs of a name and a value. */
export function pairsOf(flat) {
    return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}
