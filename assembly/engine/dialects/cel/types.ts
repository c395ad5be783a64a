// The checker's types, and the types of values as a running rule sees them.

import { Type, Value } from "../../../json/value";

/**
 * A type as the checker knows it. The low byte is a `Kind`, with NULLABLE perhaps. The bytes above it are the type of a
 * list's items or a map's values, so a kind alone is a type too, and `Kind.List` is a list of anything.
 */
export type CelType = i32;

/** The kinds of value. A policy's `last` stores one with its value, so the numbers are part of that format. */
export const enum Kind {
  /** The kind is known only when the rule runs. */
  Dyn = 0,
  Null = 1,
  Bool = 2,
  Int = 3,
  Double = 4,
  /** A number from the input stands in for a double, and for an int if it is whole. */
  Number = 5,
  String = 6,
  List = 7,
  Map = 8,
  Timestamp = 9,
  Duration = 10,
  Ip = 11,
  Cidr = 12,
  Type = 13,
}

const NULLABLE = 0x80;
/** The mark of a number that is an int or a double, and of a string that is a type's name. */
const CEL_MARK: u8 = 2;

const NAMES: StaticArray<string> = [
  "dyn",
  "null",
  "bool",
  "int",
  "double",
  "number",
  "string",
  "list",
  "map",
  "timestamp",
  "duration",
  "ip",
  "cidr",
  "type",
];

export function kindIn(type: CelType): Kind {
  return type & (NULLABLE - 1);
}

export function listOf(item: CelType): CelType {
  return Kind.List | (item << 8);
}

export function mapOf(value: CelType): CelType {
  return Kind.Map | (value << 8);
}

/** Returns the type of a list's items or a map's values. */
export function elementOf(type: CelType): CelType {
  return type >>> 8;
}

export function nullable(type: CelType): CelType {
  return type === Kind.Dyn || type === Kind.Null ? type : type | NULLABLE;
}

export function isNullable(type: CelType): bool {
  return (type & NULLABLE) !== 0;
}

export function isNumeric(kind: Kind): bool {
  return kind >= Kind.Int && kind <= Kind.Number;
}

/** Whether a value of the type `given` may turn out to be a `wanted`. */
export function mayBe(given: CelType, wanted: CelType): bool {
  const left = kindIn(given);
  const right = kindIn(wanted);
  if (left === right || left === Kind.Dyn || right === Kind.Dyn) return true;
  return isNumeric(left) && isNumeric(right) && (left === Kind.Number || right === Kind.Number);
}

/** Whether comparing them for equality makes sense. */
export function mayEqual(left: CelType, right: CelType): bool {
  if (left === Kind.Null || right === Kind.Null) return mayBe(left, right) || isNullable(left | right);
  if (isNumeric(kindIn(left)) && isNumeric(kindIn(right))) return true;
  return mayBe(left, right) && (!elementOf(left) || mayEqual(elementOf(left), elementOf(right)));
}

/** Returns the narrowest type that covers both. */
export function commonType(left: CelType, right: CelType): CelType {
  if (left === right) return left;
  if (left === Kind.Null || right === Kind.Null) return nullable(left === Kind.Null ? right : left);
  const orNull = (left | right) & NULLABLE;
  if (kindIn(left) === kindIn(right))
    return kindIn(left) | orNull | (commonType(elementOf(left), elementOf(right)) << 8);
  return isNumeric(kindIn(left)) && isNumeric(kindIn(right)) ? Kind.Number | orNull : Kind.Dyn;
}

/** Returns a value's type, with the type of a list's items or a map's values. */
export function typeOfValue(value: Value): CelType {
  if (!value.isContainer) return kindOf(value);
  let element: CelType = Kind.Dyn;
  for (let i = 0; i < value.length; i++) {
    const type = typeOfValue(value.is(Type.Object) ? value.valueAt(i) : value.item(i));
    element = i ? commonType(element, type) : type;
  }
  return kindOf(value) | (element << 8);
}

export function typeName(type: CelType): string {
  const name = NAMES[kindIn(type)];
  return elementOf(type) ? `${name}(${typeName(elementOf(type))})` : name;
}

export function kindOf(value: Value): Kind {
  switch (<Type>value.type) {
    case Type.Null:
      return Kind.Null;
    case Type.False:
    case Type.True:
      return Kind.Bool;
    case Type.Integer:
      return value.op === CEL_MARK ? Kind.Int : Kind.Number;
    case Type.Float:
      return value.op === CEL_MARK ? Kind.Double : Kind.Number;
    case Type.String:
      return value.op === CEL_MARK ? Kind.Type : Kind.String;
    case Type.Array:
      return Kind.List;
    case Type.Object:
      return Kind.Map;
    case Type.Timestamp:
      return Kind.Timestamp;
    case Type.Duration:
      return Kind.Duration;
    case Type.Address:
      return Kind.Ip;
    case Type.Network:
      return Kind.Cidr;
    default:
      return Kind.Dyn;
  }
}

function marked(value: Value): Value {
  value.op = CEL_MARK;
  return value;
}

/** Returns a `Kind.Int`. `Value.integer` and `Value.float` make a `Kind.Number`, as the JSON parser does. */
export function celInt(value: i64): Value {
  return marked(Value.integer(value));
}

export function celDouble(value: f64): Value {
  return marked(Value.float(value));
}

/** Returns a type as a value, which prints as its name. */
export function celType(name: string): Value {
  return marked(Value.text(name));
}
