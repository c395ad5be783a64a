// The operations on which the two JsonLogic dialects agree.

import { spend } from "../json/budget";
import { Type, Value } from "../json/value";
import { truthy } from "./coerce";
import { Context, Scope } from "./context";
import { evaluate } from "./evaluate";
import { failure, INVALID_ARGUMENTS, missing } from "./failure";

/** The variant of a call whose arguments are an array and a body. */
export const enum Iteration {
  Map,
  Filter,
  Reduce,
  Every,
  Some,
  None,
}

/** Returns what a lookup with no default gives when it finds nothing. */
export function absent(path: Value): Value {
  return Context.program.strict ? missing(path) : Value.null;
}

export function branch(call: Value, scope: Scope): Value {
  let argument = call.first;
  for (let left = call.length; left > 0; left -= 2) {
    const value = evaluate(argument, scope);
    if (value.failed || left === 1) return value;
    if (truthy(value)) return evaluate(argument.next, scope);
    argument = argument.next.next;
  }
  return Value.null;
}

export function merge(args: Value): Value {
  let total = 0;
  for (let i = 0; i < args.length; i++) {
    const count = args.item(i).is(Type.Array) ? args.item(i).length : 1;
    spend(count);
    total += count;
  }
  const merged = Value.array(total);
  for (let i = 0; i < args.length; i++) {
    const argument = args.item(i);
    if (!argument.is(Type.Array)) merged.push(argument);
    else for (let j = 0; j < argument.length; j++) merged.push(argument.item(j));
  }
  return merged;
}

export function notIterable(): Value {
  return failure(INVALID_ARGUMENTS, "an array to iterate over was expected");
}

/** Reduces the items from index `from` on. The seed may be a failure. */
export function reduceItems(call: Value, items: Value, from: i32, seed: Value, scope: Scope): Value {
  const current = Value.text("current");
  const accumulator = Value.text("accumulator");
  const inner = Scope.within(scope, Value.null);
  let result = seed;
  for (inner.index = from; inner.index < items.length && !result.failed; inner.index++) {
    spend(2);
    inner.data = Value.object(2).define(current, items.item(inner.index)).define(accumulator, result);
    result = evaluate(call.first.next, inner);
  }
  return result;
}

/** Performs any iteration but `Reduce`. */
export function overItems(call: Value, items: Value, scope: Scope): Value {
  const op = <Iteration>call.op;
  const inner = Scope.within(scope, Value.null);
  const collects = op <= Iteration.Filter;
  if (collects) spend(items.length >> 2);
  const results = Value.array(collects ? items.length : 0);
  for (inner.index = 0; inner.index < items.length; inner.index++) {
    spend(1);
    inner.data = items.item(inner.index);
    const value = evaluate(call.first.next, inner);
    if (value.failed) return value;
    if (op === Iteration.Map) results.push(value);
    else if (op === Iteration.Filter) {
      if (truthy(value)) results.push(inner.data);
    } else if (truthy(value) !== (op === Iteration.Every)) return Value.boolean(op === Iteration.Some);
  }
  return collects ? results : Value.boolean(op === Iteration.None || (op === Iteration.Every && items.length > 0));
}
