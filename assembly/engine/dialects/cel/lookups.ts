// The operations that read a name or a field.

import { child, follow, member, nextDot } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { failure, missing, UNKNOWN_OPERATOR } from "../../failure";
import { typeValue } from "./conversions";
import { wrongType } from "./dispatch";
import { valueOfKey } from "./maps";

/** A member's own name may have dots. The longest is taken, but it never hides a member that the path starts with. */
function qualified(input: Value, path: Value): Value | null {
  const firstLength = <i32>(nextDot(path.start, path.start + path.length) - path.start);
  if (child(input, path.start, firstLength)) return null;
  for (let length = path.length; length > firstLength; length--) {
    if (length < path.length && load<u8>(path.start + length) !== 0x2e) continue;
    const found = child(input, path.start, length);
    if (found) return length === path.length ? found : follow(found, path, length + 1);
  }
  return null;
}

/** Reads a name from the input. A kind in the call's `op` is the type that the name stands for if the input lacks it. */
export function readInput(call: Value, scope: Scope): Value {
  let found = follow(scope.data, call.first);
  if (!found) found = qualified(scope.data, call.first);
  return found ? found : call.op ? typeValue(call.op) : missing(call.first);
}

export function readNow(call: Value, scope: Scope): Value {
  const found = member(scope.data, call.first);
  if (found) return found;
  const time = Context.now();
  return Value.timestamp(time / 1000, <i32>(time % 1000) * 1_000_000);
}

/** Fails for a declared name. It is reached only if the slot has not been filled. */
export function readDeclared(call: Value, _: Scope): Value {
  return missing(call.first);
}

export function readType(call: Value, _: Scope): Value {
  return typeValue(call.op);
}

/** Returns a shared constant. The call's argument is the distance back to it. */
export function readShared(call: Value, _: Scope): Value {
  return changetype<Value>(call.address - <usize>call.first.asInteger);
}

function mapOf(call: Value, scope: Scope): Value {
  const map = evaluate(call.first, scope);
  return map.failed || map.is(Type.Object) ? map : wrongType("a field needs a map", map);
}

export function selectField(call: Value, scope: Scope): Value {
  const map = mapOf(call, scope);
  return map.failed ? map : valueOfKey(map, call.first.next);
}

export function hasField(call: Value, scope: Scope): Value {
  const map = mapOf(call, scope);
  return map.failed ? map : Value.boolean(member(map, call.first.next) !== null);
}

export function unknownFunction(call: Value, _: Scope): Value {
  return failure(UNKNOWN_OPERATOR, "there is no such function", call.first);
}
