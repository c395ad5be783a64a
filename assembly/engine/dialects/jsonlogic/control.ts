// The operations that choose which of their arguments to evaluate, and how often.

import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { truthy } from "../../coerce";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { Failure, failure, INVALID_ARGUMENTS } from "../../failure";
import { Op } from "./ops";

/** The first argument that is not null. */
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

function reduce(call: Value, items: Value, inner: Scope, scope: Scope): Value {
  const body = call.first.next;
  const current = Value.text("current");
  const accumulator = Value.text("accumulator");
  const seeded = call.length > 2;
  let result = seeded ? evaluate(body.next, scope) : items.length ? items.item(0) : Value.null;
  for (inner.index = seeded ? 0 : 1; inner.index < items.length && !result.failed; inner.index++) {
    spend(2);
    inner.data = Value.object(2).define(current, items.item(inner.index)).define(accumulator, result);
    result = evaluate(body, inner);
  }
  return result;
}

/** `map`, `filter`, `reduce`, `all`, `some` and `none`. The first three take null for an empty array, unless strict. */
export function iterate(call: Value, scope: Scope): Value {
  const op = <Op>call.op;
  let items = evaluate(call.first, scope);
  if (items.failed) return items;
  if (items.is(Type.Null) && op <= Op.Reduce && !Context.program.strict) items = Value.array(0);
  if (!items.is(Type.Array)) return failure(INVALID_ARGUMENTS, "an array to iterate over was expected");
  const inner = Scope.within(scope, Value.null);
  if (op === Op.Reduce) return reduce(call, items, inner, scope);

  const collects = op <= Op.Filter;
  if (collects) spend(items.length >> 2);
  const results = Value.array(collects ? items.length : 0);
  for (inner.index = 0; inner.index < items.length; inner.index++) {
    spend(1);
    inner.data = items.item(inner.index);
    const value = evaluate(call.first.next, inner);
    if (value.failed) return value;
    if (op === Op.Map) results.push(value);
    else if (op === Op.Filter) {
      if (truthy(value)) results.push(inner.data);
    } else if (truthy(value) !== (op === Op.Every)) return Value.boolean(op === Op.Some);
  }
  return collects ? results : Value.boolean(op === Op.None || (op === Op.Every && items.length > 0));
}
