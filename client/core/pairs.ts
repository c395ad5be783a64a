/** Splits a flat reply into pairs of a name and a value. */
export function pairsOf<Name, Value = Name>(flat: readonly (Name | Value)[]): [Name, Value][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i] as Name, flat[2 * i + 1] as Value]);
}
