import { compare, Order, orderOf } from "../../../json/compare";
import { Type, Value } from "../../../json/value";
import { Context } from "../../context";
import { Shortcut } from "../../evaluate";
import { unordered } from "../../strictness";
import { raise, toNumber, toPrimitive } from "./coerce";
import { mayOrder } from "./strictness";
import { splitPairs } from "./utf16";
import { argumentAt, identical, isUndefined } from "./values";

/** Compares as JavaScript's `==` does. */
export function looselyEqual(first: Value, second: Value): bool {
  if (first.is(Type.Null) || second.is(Type.Null)) return first.type === second.type;
  if (first.isContainer && second.isContainer) return first === second;
  const left = toPrimitive(first);
  const right = toPrimitive(second);
  return left.is(Type.String) && right.is(Type.String) ? identical(left, right) : toNumber(left) === toNumber(right);
}

function orderBetween(first: Value, second: Value): Order {
  if (Context.program.strict && !mayOrder(first, second)) raise(unordered());
  const left = toPrimitive(first);
  const right = toPrimitive(second);
  if (!left.is(Type.String) || !right.is(Type.String)) return orderOf<f64>(toNumber(left), toNumber(right));
  return compare(Value.string(splitPairs(left.bytes)), Value.string(splitPairs(right.bytes)));
}

/** Whether the arguments are in this order. `<` and `<=` may have a third argument. */
export function inOrder(relation: Shortcut, args: Value): bool {
  const middle = argumentAt(args, 1);
  if (!(orderBetween(argumentAt(args, 0), middle) & relation)) return false;
  const last = argumentAt(args, 2);
  return !(relation & Shortcut.Less) || isUndefined(last) || (orderBetween(middle, last) & relation) !== 0;
}
