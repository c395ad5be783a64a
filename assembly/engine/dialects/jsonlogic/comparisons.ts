import { compare, Order, orderOf } from "../../../json/compare";
import { Type, Value } from "../../../json/value";
import { chain, isEquality } from "../../comparisons";
import { Context, Scope } from "../../context";
import { Shortcut } from "../../evaluate";
import { failure, NOT_A_NUMBER } from "../../failure";
import { areAlike, unordered } from "../../strictness";
import { isBlank, logicNumber } from "./coerce";

const NOT_COMPARABLE = 0;

/** Two strings compare as text, and anything else as numbers. */
function looseOrder(left: Value, right: Value, forEquality: bool): i32 {
  if ((left.isNumber && right.isNumber) || (left.is(Type.String) && right.is(Type.String))) return compare(left, right);
  const order = orderOf<f64>(logicNumber(left), logicNumber(right));
  if (!left.is(Type.Null) && !right.is(Type.Null)) return order === Order.None ? NOT_COMPARABLE : order;
  // Asking whether something is null, or whether a missing field is some text, is never an error.
  return forEquality && (left.is(Type.String) || right.is(Type.String)) ? Order.None : order;
}

/** Whether a strict rule may order these values. Decimal text reads as its number. */
function mayOrder(left: Value, right: Value): bool {
  if (areAlike(left, right)) return true;
  const text = left.isNumber ? right : left;
  return (left.isNumber || right.isNumber) && text.is(Type.String) && !isBlank(text);
}

function loosely(relation: Shortcut, left: Value, right: Value): Value {
  const order = looseOrder(left, right, isEquality(relation));
  if (order === NOT_COMPARABLE) return failure(NOT_A_NUMBER, "a value that is not a number was compared as one");
  if (!isEquality(relation) && Context.program.strict && !mayOrder(left, right)) return unordered();
  return Value.boolean((order & relation) !== 0);
}

export function compareLoosely(call: Value, scope: Scope): Value {
  return chain(call, scope, loosely);
}
