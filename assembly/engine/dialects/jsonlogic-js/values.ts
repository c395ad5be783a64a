// JavaScript's values as nodes. Undefined is a null with a mark, so the rest of the engine takes it for null.
// Any number stands for the nearest double.

import { equal } from "../../../json/compare";
import { Type, Value } from "../../../json/value";

const UNDEFINED = memory.data<u8>([<u8>Type.Null, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 16);
const TWO_TO_53: f64 = 9007199254740992;

export function undefinedValue(): Value {
  return changetype<Value>(UNDEFINED);
}

export function isUndefined(value: Value): bool {
  return value.is(Type.Null) && value.op !== 0;
}

export function argumentAt(args: Value, index: i32): Value {
  return index < args.length ? args.item(index) : undefinedValue();
}

/** Returns a number as a double, and keeps the sign of an integer that was written -0. */
export function doubleOf(value: Value): f64 {
  return value.is(Type.Integer) && value.length && !value.asInteger ? -0.0 : value.asFloat;
}

/** Whether the value is a number that an integer may equal once it is rounded, and not before. */
export function isLarge(value: Value): bool {
  return value.isNumber && abs(value.asFloat) >= TWO_TO_53;
}

/** Compares as JavaScript's `===` does. */
export function identical(left: Value, right: Value): bool {
  if (left.isNumber) return right.isNumber && left.asFloat === right.asFloat;
  if (left.isContainer) return left === right;
  if (left.is(Type.Null)) return right.is(Type.Null) && isUndefined(left) === isUndefined(right);
  return equal(left, right);
}
