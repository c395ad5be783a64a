/** Splits a flat reply into pairs of a name and a value. */
export declare function pairsOf<Name, Value = Name>(flat: readonly (Name | Value)[]): [Name, Value][];
