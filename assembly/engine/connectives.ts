// `and`, `or` and `not` for the dialects in which any value is true or false.

import { Type, Value } from "../json/value";
import { truthy } from "./coerce";
import { Scope } from "./context";
import { evaluate, perform } from "./evaluate";

/** The variant of a call that joins conditions. */
export const enum Connective {
  And,
  Or,
}

/** Gives the argument that decided, or false if there is none. */
export function decider(call: Value, scope: Scope): Value {
  const stopsAt = call.op === <u8>Connective.Or;
  const goesOn = Value.boolean(!stopsAt);
  let value = Value.boolean(false);
  let argument = call.first;
  for (let left = call.length; left > 0; left--) {
    value = argument.is(Type.Call) ? inline.always(perform(argument, scope)) : argument;
    if (value !== goesOn) {
      if (value.failed || truthy(value) === stopsAt) break;
    }
    argument = argument.next;
  }
  return value;
}

/** Evaluates as `decider` does, but gives a boolean. */
export function connect(call: Value, scope: Scope): Value {
  const value = inline.always(decider(call, scope));
  return value.failed ? value : Value.boolean(truthy(value));
}

export function negation(call: Value, scope: Scope): Value {
  const value = evaluate(call.first, scope);
  return value.failed ? value : Value.boolean(!truthy(value));
}
