// What a strict rule refuses, where any other would go on with false, zero or empty text.

import { Type, Value } from "../../json/value";
import { logicNumber } from "./coerce";
import { failure } from "./failure";

const WRONG_TYPE = "Wrong Type";

export function unordered(path: Value | null = null): Value {
  return failure(WRONG_TYPE, "values of these types have no order", path);
}

export function mistyped(path: Value | null = null): Value {
  return failure(WRONG_TYPE, "an operator cannot take a value of this type", path);
}

/** Null, arrays and objects have none. */
export function hasText(value: Value): bool {
  return !value.is(Type.Null) && !value.isContainer;
}

/** Whether it makes sense to look for `part` in `whole`. */
export function canHold(whole: Value, part: Value): bool {
  return whole.is(Type.Array) || (whole.is(Type.String) && hasText(part));
}

/** Null and blank text, which JsonLogic reads as 0. */
export function isBlank(value: Value): bool {
  if (!value.is(Type.String)) return value.is(Type.Null);
  if (logicNumber(value) !== 0) return false;
  for (let i = 0; i < value.length; i++) if (load<u8>(value.start + i) > 0x20) return false;
  return true;
}

function isBoolean(value: Value): bool {
  return value.is(Type.True) || value.is(Type.False);
}

/** Two numbers, two strings or two booleans. */
export function areAlike(left: Value, right: Value): bool {
  if (left.isNumber) return right.isNumber;
  return left.is(Type.String) ? right.is(Type.String) : isBoolean(left) && isBoolean(right);
}
