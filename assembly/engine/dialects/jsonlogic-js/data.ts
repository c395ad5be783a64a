// The operators that read the data: `var`, `missing` and `missing_some`.

import { Bytes } from "../../../abi/bytes";
import { checkNesting, spend } from "../../../json/budget";
import { asIndex, child, follow, nextDot } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { Scope } from "../../context";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { absent } from "../../logic";
import { raise, toNumber, toText } from "./coerce";
import { sliceUnits, unitCount } from "./utf16";
import { argumentAt, identical, isUndefined, undefinedValue } from "./values";

/** Returns an own property. Strings and arrays have indexes and a length. */
function property(holder: Value, name: Bytes): Value | null {
  const isText = holder.is(Type.String);
  if ((isText || holder.is(Type.Array)) && name.spells("length"))
    return Value.integer(isText ? unitCount(holder.bytes) : holder.length);
  if (!isText) return child(holder, name.start, name.length);
  const index = asIndex(name.start, name.length);
  if (index < 0) return null;
  const unit = sliceUnits(holder.bytes, index, 1);
  return unit.length ? Value.string(unit) : null;
}

/** Follows a string of names with dots between them. It returns null for undefined. */
export function followProperties(data: Value, path: Value): Value | null {
  let found = follow(data, path);
  if (!found) {
    found = data;
    const end = path.start + path.length;
    for (let name = path.start; found && name <= end;) {
      const stop = nextDot(name, end);
      found = property(found, Bytes.view(name, <i32>(stop - name)));
      name = stop + 1;
    }
  }
  return found && !isUndefined(found) ? found : null;
}

function isNullOrEmpty(value: Value): bool {
  return value.is(Type.Null) || (value.is(Type.String) && !value.length);
}

/** Returns null if the path leads nowhere and there is no default. */
function lookUp(path: Value, fallback: Value, scope: Scope): Value | null {
  if (isNullOrEmpty(path)) return scope.data;
  const found = followProperties(scope.data, path.is(Type.String) ? path : Value.string(toText(path)));
  return found ? found : isUndefined(fallback) ? null : fallback;
}

/** Evaluates a `var` with a literal path and no default. */
export function readPath(call: Value, scope: Scope): Value {
  const found = followProperties(scope.data, call.first);
  return found ? found : absent(call.first);
}

export function readVar(args: Value, scope: Scope): Value {
  const found = lookUp(argumentAt(args, 0), argumentAt(args, 1), scope);
  return found ? found : absent(args.item(0));
}

function hasOneName(object: Value): bool {
  for (let i = 1; i < object.length; i++) {
    spend(1);
    if (!identical(object.nameAt(i), object.nameAt(0))) return false;
  }
  return object.length > 0;
}

/** The package evaluates a computed name once more, which copies its arrays and would run the operations in it. */
function evaluatedAgain(value: Value, depth: i32 = 0): Value {
  if (value.is(Type.Object) && hasOneName(value))
    raise(failure(INVALID_ARGUMENTS, "a name given to missing is an operation, and data is never run as a rule"));
  if (!value.is(Type.Array)) return value;
  checkNesting(depth);
  spend(1 + value.length);
  const copy = Value.array(value.length);
  for (let i = 0; i < value.length; i++) copy.push(evaluatedAgain(value.item(i), depth + 1));
  return copy;
}

/** Returns the arguments in a value, read as an operator's operand is. */
function argumentsFrom(operand: Value): Value {
  const again = evaluatedAgain(operand);
  if (again.is(Type.Array)) return again;
  const args = Value.array(1);
  args.push(again);
  return args;
}

/** Evaluates `missing`. Each name is an operand of `var`. */
export function missingNames(args: Value, scope: Scope): Value {
  const names = argumentAt(args, 0).is(Type.Array) ? args.item(0) : args;
  spend(2 * names.length);
  const result = Value.array(names.length);
  for (let i = 0; i < names.length; i++) {
    const lookup = argumentsFrom(names.item(i));
    const found = lookUp(argumentAt(lookup, 0), argumentAt(lookup, 1), scope);
    if (!found || (isNullOrEmpty(found) && !isUndefined(found))) result.push(names.item(i));
  }
  return result;
}

export function missingSome(args: Value, scope: Scope): Value {
  const names = argumentAt(args, 1);
  if (names.is(Type.Null)) return failure(INVALID_ARGUMENTS, "missing_some takes a count and an array of paths");
  const lacking = missingNames(argumentsFrom(names), scope);
  const length = property(names, Bytes.of("length"));
  const present = toNumber(length ? length : undefinedValue()) - lacking.length;
  return present >= toNumber(args.item(0)) ? Value.array(0) : lacking;
}
