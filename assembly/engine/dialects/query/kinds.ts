// The types of `$type`, each a bit at MongoDB's number for it.

import { Type, Value } from "../../../json/value";

const enum Kind {
  Double = 1 << 1,
  String = 1 << 2,
  Object = 1 << 3,
  Array = 1 << 4,
  Bool = 1 << 8,
  Null = 1 << 10,
  Int = 1 << 16,
  Long = 1 << 18,
  Numeric = Double | Int | Long,
}

const ANY = Kind.Numeric | Kind.String | Kind.Object | Kind.Array | Kind.Bool | Kind.Null;
const NAMES: StaticArray<string> = ["double", "string", "object", "array", "bool", "null", "int", "long", "number"];
const KINDS: StaticArray<i32> = [
  Kind.Double,
  Kind.String,
  Kind.Object,
  Kind.Array,
  Kind.Bool,
  Kind.Null,
  Kind.Int,
  Kind.Long,
  Kind.Numeric,
];

export function kindOf(value: Value): i32 {
  if (value.is(Type.Integer)) return <i64>(<i32>value.asInteger) === value.asInteger ? Kind.Int : Kind.Long;
  if (value.is(Type.Float)) return Kind.Double;
  if (value.isBoolean) return Kind.Bool;
  if (value.is(Type.Null)) return Kind.Null;
  return value.is(Type.Array) ? Kind.Array : value.is(Type.Object) ? Kind.Object : Kind.String;
}

/** Returns the kinds that have this name or number, or 0 if JSON has no such type. */
export function kindsCalled(name: Value): i32 {
  if (name.is(Type.Integer)) return <u64>name.asInteger < 32 ? (1 << (<i32>name.asInteger)) & ANY : 0;
  for (let i = 0; name.is(Type.String) && i < NAMES.length; i++) if (name.bytes.spells(NAMES[i])) return KINDS[i];
  return 0;
}
