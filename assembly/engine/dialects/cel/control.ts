// The operations that choose what to evaluate: connectives, the conditional and the macros. An error in one operand
// of `&&`, `||`, `all` or `exists` counts only if no other decides.

import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { Scope } from "../../context";
import { evaluate, evaluateAll, perform } from "../../evaluate";
import { wrongType } from "./dispatch";
import { keysOf, mapFrom } from "./maps";
import { MAX_HEIGHT } from "./syntax";

/** The macros' variables, by depth. They are good only while their macro runs. */
const LOCALS = memory.data(4 * (MAX_HEIGHT + 1), 4);
let carried: Value = Value.null;

function notBool(value: Value): Value {
  return value.failed ? value : wrongType("a bool was expected", value);
}

/** Evaluates `&&` or `||`. The call's `op` is the type of the value that decides. */
export function connective(call: Value, scope: Scope): Value {
  const decides = <u32>call.op;
  const goesOn = <u32>(Type.True + Type.False) - decides;
  let wrong: Value | null = null;
  let value = call;
  let argument = call.first;
  for (let left = call.length; left > 0; left--) {
    value = argument.is(Type.Call) ? inline.always(perform(argument, scope)) : argument;
    if (value.type !== goesOn) {
      if (value.type === decides) return value;
      if (!wrong) wrong = value;
    }
    argument = argument.next;
  }
  return wrong ? notBool(wrong) : value;
}

export function negation(call: Value, scope: Scope): Value {
  const value = evaluate(call.first, scope);
  return value.isBoolean ? Value.boolean(value.is(Type.False)) : notBool(value);
}

export function conditional(call: Value, scope: Scope): Value {
  const test = evaluate(call.first, scope);
  if (!test.isBoolean) return notBool(test);
  return evaluate(test.is(Type.True) ? call.first.next : call.first.next.next, scope);
}

/** Evaluates a chain. Each argument but the first starts by reading the one before it. */
export function chain(call: Value, scope: Scope): Value {
  let argument = call.first;
  for (let left = call.length; left > 0; left--) {
    carried = evaluate(argument, scope);
    argument = argument.next;
  }
  return carried;
}

export function readCarried(_call: Value, _scope: Scope): Value {
  return carried;
}

export function makeMap(call: Value, scope: Scope): Value {
  const entries = evaluateAll(call, scope);
  return entries.failed ? entries : mapFrom(entries);
}

/** Reads a macro's variable. The call's `op` is the variable's depth, as is a macro's. */
export function readLocal(call: Value, _: Scope): Value {
  return load<Value>(LOCALS + 4 * call.op);
}

/** Returns the array that a macro goes over, or a failure. */
function rangeOf(call: Value, scope: Scope): Value {
  const range = evaluate(call.first, scope);
  if (range.failed || range.is(Type.Array)) return range;
  return range.is(Type.Object) ? keysOf(range) : wrongType("a macro needs a list or a map", range);
}

/** Evaluates the macro's second argument. */
function visit(call: Value, item: Value, scope: Scope): Value {
  spend(1);
  store<Value>(LOCALS + 4 * call.op, item);
  return evaluate(call.first.next, scope);
}

function quantify(call: Value, scope: Scope, decides: Type): Value {
  const range = rangeOf(call, scope);
  if (range.failed) return range;
  let wrong: Value | null = null;
  for (let i = 0; i < range.length; i++) {
    const value = visit(call, range.item(i), scope);
    if (value.is(decides)) return value;
    if (!wrong && !value.isBoolean) wrong = value;
  }
  return wrong ? notBool(wrong) : Value.boolean(decides === Type.False);
}

export function all(call: Value, scope: Scope): Value {
  return quantify(call, scope, Type.False);
}

export function exists(call: Value, scope: Scope): Value {
  return quantify(call, scope, Type.True);
}

/** Keeps the items that pass. A third argument replaces each item that passes. */
export function filter(call: Value, scope: Scope): Value {
  const range = rangeOf(call, scope);
  if (range.failed) return range;
  spend(range.length >> 2);
  const kept = Value.array(range.length);
  for (let i = 0; i < range.length; i++) {
    const passes = visit(call, range.item(i), scope);
    if (!passes.isBoolean) return notBool(passes);
    if (passes.is(Type.False)) continue;
    const item = call.length > 2 ? evaluate(call.first.next.next, scope) : range.item(i);
    if (item.failed) return item;
    kept.push(item);
  }
  return kept;
}

export function existsOne(call: Value, scope: Scope): Value {
  const kept = filter(call, scope);
  return kept.failed ? kept : Value.boolean(kept.length === 1);
}
