import { sameBytes } from "../abi/bytes";
import { checkNesting, spend, spendBytes } from "./budget";
import { isLive, member } from "./members";
import { Type, Value } from "./value";

/** The outcome of comparing two values. Each is one bit, so that a relation is a mask of them. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** The values differ, but neither is the greater. */
  None = 8,
}

const TWO_TO_63 = -(<f64>i64.MIN_VALUE);

export function orderOf<T>(left: T, right: T): Order {
  return left < right ? Order.Less : left > right ? Order.Greater : left === right ? Order.Equal : Order.None;
}

/** Compares exactly, even where turning the integer into a double would round it. */
function compareMixed(integer: i64, float: f64): Order {
  if (<f64>integer !== float) return orderOf<f64>(<f64>integer, float);
  return float >= TWO_TO_63 ? Order.Less : orderOf<i64>(integer, <i64>float);
}

export function compareNumbers(left: Value, right: Value): Order {
  if (left.is(Type.Integer))
    return right.is(Type.Integer)
      ? orderOf<i64>(left.asInteger, right.asInteger)
      : compareMixed(left.asInteger, right.asFloat);
  if (right.is(Type.Float)) return orderOf<f64>(left.asFloat, right.asFloat);
  const reversed = compareMixed(right.asInteger, left.asFloat);
  return reversed === Order.Less ? Order.Greater : reversed === Order.Greater ? Order.Less : reversed;
}

/** Compares by code point. */
function compareStrings(left: Value, right: Value): Order {
  const length = min(left.length, right.length);
  spendBytes(length);
  let at = 0;
  while (at + 8 <= length && load<u64>(left.start + at) === load<u64>(right.start + at)) at += 8;
  while (at < length && load<u8>(left.start + at) === load<u8>(right.start + at)) at++;
  return at < length
    ? orderOf<u32>(load<u8>(left.start + at), load<u8>(right.start + at))
    : orderOf<i32>(left.length, right.length);
}

function hasSameMembers(left: Value, right: Value, depth: i32): bool {
  for (let i = 0; i < right.length; i++) if (!member(left, right.nameAt(i))) return false;
  for (let i = 0; i < left.length; i++) {
    spend(2);
    if (!isLive(left, i)) continue;
    const other = member(right, left.nameAt(i));
    if (!other || compare(left.valueAt(i), other, depth) !== Order.Equal) return false;
  }
  return true;
}

/** Values of different types have no order. Integers and floats are both numbers. */
export function compare(left: Value, right: Value, depth: i32 = 0): Order {
  if (left.isNumber) return right.isNumber ? compareNumbers(left, right) : Order.None;
  if (left.type !== right.type) {
    const booleans = left.type + right.type === <u8>(Type.False + Type.True) && !left.is(Type.Null);
    return booleans ? orderOf<u8>(left.type, right.type) : Order.None;
  }
  if (left.hasBytes) return compareStrings(left, right);
  if (left.isTime)
    return left.asInteger === right.asInteger
      ? orderOf<i32>(left.length, right.length)
      : orderOf<i64>(left.asInteger, right.asInteger);
  if (!left.isContainer) return Order.Equal;
  checkNesting(depth);
  if (left.is(Type.Object)) {
    spend(right.length);
    return hasSameMembers(left, right, depth + 1) ? Order.Equal : Order.None;
  }
  for (let i = 0; i < min(left.length, right.length); i++) {
    spend(1);
    const order = compare(left.item(i), right.item(i), depth + 1);
    if (order !== Order.Equal) return order;
  }
  return orderOf<i32>(left.length, right.length);
}

export function equal(left: Value, right: Value): bool {
  if (!left.is(Type.String)) return compare(left, right) === Order.Equal;
  if (!right.is(Type.String) || left.length !== right.length) return false;
  const length = left.length;
  if (length >= 16) spendBytes(length);
  return sameBytes(left.start, right.start, length);
}
