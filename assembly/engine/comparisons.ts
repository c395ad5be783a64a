// The six comparisons, between each argument of a call and the next.

import { compare, equal, Order } from "../json/compare";
import { Type, Value } from "../json/value";
import { Context, Scope } from "./context";
import { evaluate, Shortcut } from "./evaluate";
import { areAlike, unordered } from "./strictness";

/** A function that compares two values, and gives true, false or a failure. A relation is the `Shortcut` of that name. */
export type Comparer = (relation: Shortcut, left: Value, right: Value) => Value;

export function isEquality(relation: Shortcut): bool {
  return relation === Shortcut.Equal || relation === Shortcut.NotEqual;
}

/**
 * Compares each argument with the next, by the relation that is the call's variant. It stops at the first pair that fails.
 */
export function chain(call: Value, scope: Scope, comparer: Comparer): Value {
  let argument = call.first;
  let left = evaluate(argument, scope);
  if (left.failed) return left;
  for (let i = 1; i < call.length; i++) {
    argument = argument.next;
    const right = evaluate(argument, scope);
    const outcome = right.failed ? right : comparer(call.op, left, right);
    if (!outcome.is(Type.True)) return outcome;
    left = right;
  }
  return Value.boolean(true);
}

function exactly(relation: Shortcut, left: Value, right: Value): Value {
  if (isEquality(relation)) return Value.boolean(equal(left, right) === (relation === Shortcut.Equal));
  const order = compare(left, right);
  if (Context.program.strict && !areAlike(left, right) && (!left.is(Type.Array) || order === Order.None))
    return unordered();
  return Value.boolean((order & relation) !== 0);
}

/** Compares the arguments without converting any value. */
export function compareExactly(call: Value, scope: Scope): Value {
  return chain(call, scope, exactly);
}
