// The operations that find a field in the input, and a value among others.

import { equal } from "../../../json/compare";
import { includes } from "../../../json/includes";
import { memberOrPath } from "../../../json/members";
import { Value } from "../../../json/value";
import { Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { missing } from "../../failure";

export function readField(call: Value, scope: Scope): Value {
  const found = memberOrPath(scope.data, call.first);
  return found ? found : missing(call.first);
}

export function readFieldOrText(call: Value, scope: Scope): Value {
  const found = memberOrPath(scope.data, call.first);
  return found ? found : call.first;
}

export function among(call: Value, scope: Scope): Value {
  let argument = call.first;
  const wanted = evaluate(argument, scope);
  if (wanted.failed) return wanted;
  for (let i = 1; i < call.length; i++) {
    argument = argument.next;
    const candidate = evaluate(argument, scope);
    if (candidate.failed) return candidate;
    if (equal(wanted, candidate)) return Value.boolean(true);
  }
  return Value.boolean(false);
}

/** The second argument is an array of the constants. */
export function amongConstants(call: Value, scope: Scope): Value {
  const wanted = evaluate(call.first, scope);
  return wanted.failed ? wanted : Value.boolean(includes(call.first.next, wanted));
}
