// What a strict rule refuses, where any other would go on with false, zero or empty text.

import { Type, Value } from "../json/value";
import { failure } from "./failure";

const WRONG_TYPE = "Wrong Type";

export function unordered(path: Value | null = null): Value {
  return failure(WRONG_TYPE, "values of these types have no order", path);
}

export function mistyped(path: Value | null = null): Value {
  return failure(WRONG_TYPE, "an operator cannot take a value of this type", path);
}

/** Whether the value has a text. Null, arrays and objects have none. */
export function hasText(value: Value): bool {
  return !value.is(Type.Null) && !value.isContainer;
}

/** Whether it makes sense to look for `part` in `whole`. */
export function canHold(whole: Value, part: Value): bool {
  return whole.is(Type.Array) || (whole.is(Type.String) && hasText(part));
}

/** Whether the values are two numbers, two strings or two booleans. */
export function areAlike(left: Value, right: Value): bool {
  if (left.isNumber) return right.isNumber;
  return left.is(Type.String) ? right.is(Type.String) : left.isBoolean && right.isBoolean;
}
