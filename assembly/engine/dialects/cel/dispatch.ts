// Calls the overload that suits the values at hand.

import { Type, Value } from "../../../json/value";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { Arguments, Overload } from "./declarations";
import { CelType, isNumeric, Kind, kindIn, kindOf, typeName } from "./types";

const TWO_TO_63 = -(<f64>i64.MIN_VALUE);

/** Returns the value as a `Type.Integer`, or null for anything but a whole number that fits one. */
export function wholeNumber(value: Value): Value | null {
  if (!value.is(Type.Float)) return value.is(Type.Integer) ? value : null;
  const float = value.asFloat;
  return float === trunc(float) && abs(float) < TWO_TO_63 ? Value.integer(<i64>float) : null;
}

/** Returns a failure that names the value's type, and never the value. */
export function wrongType(why: string, value: Value): Value {
  return failure(INVALID_ARGUMENTS, `${why}, not ${typeName(kindOf(value))}`);
}

/** Describes a mismatch without naming the function, which a confidential rule must not name. */
export function describeMismatch(types: CelType[]): string {
  return `there is no overload for (${types.map<string>((type: CelType) => typeName(type)).join(", ")})`;
}

export function mismatch(name: string, args: Arguments): Value {
  const types: CelType[] = [];
  for (let i = 0; i < args.count; i++) types.push(kindOf(args.at(i)));
  const why = describeMismatch(types);
  if (Context.program.confidential || name.startsWith("@")) return failure(INVALID_ARGUMENTS, why);
  return failure(INVALID_ARGUMENTS, `${why} of "${name}"`);
}

function suits(value: Value, wanted: Kind): bool {
  const kind = kindOf(value);
  if (kind === wanted || wanted === Kind.Dyn) return true;
  if (wanted === Kind.Number) return isNumeric(kind);
  return kind === Kind.Number && (wanted === Kind.Double || (wanted === Kind.Int && wholeNumber(value) !== null));
}

/** Calls the first overload that suits the arguments. `index` is the function's number. */
export function invoke(index: i32, hasReceiver: bool, args: Arguments): Value {
  const count = args.count;
  for (let overload: Overload | null = Overload.numbered(index); overload; overload = overload.next) {
    if (overload.count !== count || overload.hasReceiver !== hasReceiver) continue;
    let suited = 0;
    while (suited < count && suits(args.at(suited), kindIn(overload.parameter(suited)))) suited++;
    if (suited < count) continue;
    for (let i = 0; i < count; i++)
      if (overload.parameter(i) === Kind.Int) args.put(i, wholeNumber(args.at(i)) as Value);
    args.variant = overload.variant;
    return overload.implementation(args);
  }
  return mismatch(Overload.numbered(index).name, args);
}

function evaluateAndInvoke(call: Value, scope: Scope, hasReceiver: bool): Value {
  const args = new Arguments();
  args.count = call.length;
  let argument = call.first;
  for (let i = 0; i < call.length; i++) {
    const value = evaluate(argument, scope);
    if (value.failed) return value;
    args.put(i, value);
    argument = argument.next;
  }
  return invoke(call.op, hasReceiver, args);
}

export function callFunction(call: Value, scope: Scope): Value {
  return evaluateAndInvoke(call, scope, false);
}

export function callMethod(call: Value, scope: Scope): Value {
  return evaluateAndInvoke(call, scope, true);
}
