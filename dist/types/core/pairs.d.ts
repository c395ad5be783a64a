/** A flat reply of names and values. */
export declare function pairsOf<Name, Value = Name>(flat: readonly (Name | Value)[]): [Name, Value][];
