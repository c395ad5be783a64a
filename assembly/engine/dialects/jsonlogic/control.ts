// The operations that choose which of their arguments to evaluate, and how often.

import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { Failure, failure } from "../../failure";
import { Iteration, notIterable, overItems, reduceItems } from "../../logic";

/** Returns the first argument that is not null. */
export function coalesce(call: Value, scope: Scope): Value {
  let argument = call.first;
  for (let i = 0; i < call.length; i++) {
    const value = evaluate(argument, scope);
    if (!value.is(Type.Null)) return value;
    argument = argument.next;
  }
  return Value.null;
}

/** Stands for a mistake in the rule, whose type is its argument. */
export function mistake(call: Value, _: Scope): Value {
  return failure(call.first.bytes.toString(), "the rule has a mistake inside try");
}

export function attempt(call: Value, scope: Scope): Value {
  let value = Value.null;
  let argument = call.first;
  for (let i = 0; i < call.length; i++) {
    value = evaluate(argument, i ? Scope.within(scope, Failure.of(value).caught()) : scope);
    if (!value.failed) break;
    spend(16);
    argument = argument.next;
  }
  return value;
}

/**
 * Evaluates `map`, `filter`, `reduce`, `all`, `some` and `none`. The first three take null for an empty array, unless
 * strict.
 */
export function iterate(call: Value, scope: Scope): Value {
  const op = <Iteration>call.op;
  let items = evaluate(call.first, scope);
  if (items.failed) return items;
  if (items.is(Type.Null) && op <= Iteration.Reduce && !Context.program.strict) items = Value.array(0);
  if (!items.is(Type.Array)) return notIterable();
  if (op !== Iteration.Reduce) return overItems(call, items, scope);
  if (call.length > 2) return reduceItems(call, items, 0, evaluate(call.first.next.next, scope), scope);
  return reduceItems(call, items, 1, items.length ? items.item(0) : Value.null, scope);
}
