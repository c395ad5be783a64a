import { spend } from "../../json/budget";
import { compare, compareNumbers, equal, Order, orderOf } from "../../json/compare";
import { Type, Value } from "../../json/value";
import { Op } from "../ops";
import { logicNumber } from "./coerce";
import { Context, Scope } from "./context";
import { evaluate } from "./evaluate";
import { failure, NOT_A_NUMBER } from "./failure";
import { areAlike, isBlank, unordered } from "./strictness";

/** The orders that make each comparison true: equal, not equal, less, at most, greater, at least. */
const ACCEPTED: StaticArray<i32> = [
  Order.Equal,
  Order.Less | Order.Greater | Order.None,
  Order.Less,
  Order.Less | Order.Equal,
  Order.Greater,
  Order.Greater | Order.Equal,
];
const NOT_COMPARABLE = 0;

/** JsonLogic: two strings compare as text, and anything else as numbers. */
function looseOrder(left: Value, right: Value, isEquality: bool): i32 {
  if ((left.isNumber && right.isNumber) || (left.is(Type.String) && right.is(Type.String))) return compare(left, right);
  const order = orderOf<f64>(logicNumber(left), logicNumber(right));
  if (!left.is(Type.Null) && !right.is(Type.Null)) return order === Order.None ? NOT_COMPARABLE : order;
  // Asking whether something is null, or whether a missing field is some text, is never an error.
  return isEquality && (left.is(Type.String) || right.is(Type.String)) ? Order.None : order;
}

/** What a strict rule may order, given the order that was found. JsonLogic reads decimal text as its number. */
function mayOrder(left: Value, right: Value, order: i32, isLoose: bool): bool {
  if (areAlike(left, right)) return true;
  if (!isLoose) return left.is(Type.Array) && order !== Order.None;
  const text = left.isNumber ? right : left;
  return (left.isNumber || right.isNumber) && text.is(Type.String) && !isBlank(text);
}

/** Compares each argument with the next, and stops at the first pair that fails. */
export function chain(call: Value, scope: Scope): Value {
  spend(1 + call.length);
  const op = <Op>call.op;
  const relation = (op - Op.Equal) % 6;
  const isEquality = relation < 2;
  const isLoose = op >= Op.LooseEqual && op <= Op.LooseAtLeast;
  let argument = call.first;
  let left = inline.always(evaluate(argument, scope));
  if (left.failed) return left;
  for (let i = 1; i < call.length; i++) {
    argument = argument.next;
    const right = inline.always(evaluate(argument, scope));
    if (right.failed) return right;
    let order: i32;
    if (isLoose) order = looseOrder(left, right, isEquality);
    else if (isEquality) order = inline.always(equal(left, right)) ? Order.Equal : Order.None;
    else order = left.isNumber && right.isNumber ? compareNumbers(left, right) : compare(left, right);
    if (order === NOT_COMPARABLE) return failure(NOT_A_NUMBER, "a value that is not a number was compared as one");
    if (!isEquality && Context.program.strict && !mayOrder(left, right, order, isLoose)) return unordered();
    if (!(order & unchecked(ACCEPTED[relation]))) return Value.boolean(false);
    left = right;
  }
  return Value.boolean(true);
}
