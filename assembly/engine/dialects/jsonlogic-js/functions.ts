// The operators that evaluate all of their arguments, whether they use them or not.

import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { includes } from "../../../json/includes";
import { member } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { hasSubstring, truthy } from "../../coerce";
import { Context, Scope } from "../../context";
import { evaluateAll } from "../../evaluate";
import { failure, INVALID_ARGUMENTS, NOT_A_NUMBER } from "../../failure";
import { merge } from "../../logic";
import { mistyped } from "../../strictness";
import { appendItem, forgetRaised, toLeadingNumber, toNumber, toText, unlessRaised } from "./coerce";
import { inOrder, looselyEqual } from "./comparisons";
import { missingNames, missingSome, readVar } from "./data";
import { Op } from "./ops";
import { suits } from "./strictness";
import { joinPairs, mayHaveSurrogates, sliceUnits, splitPairs, unitCount } from "./utf16";
import { argumentAt, identical, isLarge, isUndefined } from "./values";

function accumulate(op: Op, args: Value): f64 {
  let result: f64 = op === Op.Plus ? 0 : op === Op.Times ? 1 : op === Op.Max ? -Infinity : Infinity;
  for (let i = 0; i < args.length; i++) {
    const operand = args.item(i);
    if (op === Op.Plus) result += toLeadingNumber(operand);
    // The product so far goes through `parseFloat` too.
    else if (op === Op.Times) result = (result === 0 ? 0 : result) * toLeadingNumber(operand);
    else result = op === Op.Max ? max(result, toNumber(operand)) : min(result, toNumber(operand));
  }
  return result;
}

function calculate(op: Op, args: Value): f64 {
  if (op !== Op.Minus && op !== Op.Over && op !== Op.Modulo) return accumulate(op, args);
  const left = toNumber(argumentAt(args, 0));
  const right = argumentAt(args, 1);
  if (op === Op.Minus) return isUndefined(right) ? -left : left - toNumber(right);
  if (op === Op.Over) return left / toNumber(right);
  spend(8);
  return left % toNumber(right);
}

function arithmetic(op: Op, args: Value): Value {
  if (op === Op.Times && args.length < 2)
    return args.length ? args.item(0) : failure(INVALID_ARGUMENTS, "* needs an argument");
  const result = calculate(op, args);
  if (Context.program.strict && !isFinite(result)) return failure(NOT_A_NUMBER, "a result is not a finite number");
  return Value.float(result);
}

function isIn(part: Value, whole: Value): Value {
  if (whole.is(Type.Array)) {
    spend(whole.length);
    for (let i = 0; i < whole.length; i++) if (identical(whole.item(i), part)) return Value.boolean(true);
  } else if (whole.is(Type.String) && whole.length) {
    const text = toText(part);
    // Half of a pair is found in the whole one.
    const splits = mayHaveSurrogates(text);
    return Value.boolean(
      hasSubstring(splits ? splitPairs(whole.bytes) : whole.bytes, splits ? splitPairs(text) : text),
    );
  } else if (whole.is(Type.Object) && member(whole, Value.text("indexOf")))
    return failure(INVALID_ARGUMENTS, "in cannot search an object with a member named indexOf");
  return Value.boolean(false);
}

function isInConstant(part: Value, array: Value): bool {
  return !part.isContainer && !isUndefined(part) && includes(array, isLarge(part) ? Value.float(part.asFloat) : part);
}

function cat(args: Value): Value {
  const out = new Writer();
  for (let i = 0; i < args.length; i++) appendItem(out, args.item(i));
  return Value.string(joinPairs(out.bytes()));
}

/** Drops the number's fraction, and keeps it between 0 and `most`. */
function clamp(number: f64, most: i32): i32 {
  return number > 0 ? <i32>min<f64>(number, most) : 0;
}

function substring(source: Value, from: Value, extent: Value): Value {
  const text = toText(source);
  const size = unitCount(text);
  const position = trunc(toNumber(from));
  const first = clamp(position < 0 ? size + position : position, size);
  let count = isUndefined(extent) ? Infinity : toNumber(extent);
  // A negative extent is added to the length, and adding text to a number spells no number.
  if (count < 0) count = extent.isNumber ? size - first + count : 0;
  return Value.string(sliceUnits(text, first, clamp(count, size)));
}

function resultOf(op: Op, args: Value, scope: Scope): Value {
  if (op < Op.Equal) return Value.boolean(inOrder(<i32>op, args));
  if (op >= Op.Plus) return arithmetic(op, args);
  const first = argumentAt(args, 0);
  const second = argumentAt(args, 1);
  switch (op) {
    case Op.Equal:
    case Op.NotEqual:
      return Value.boolean(looselyEqual(first, second) === (op === Op.Equal));
    case Op.Identical:
    case Op.NotIdentical:
      return Value.boolean(identical(first, second) === (op === Op.Identical));
    case Op.MakeArray:
      return args;
    case Op.Var:
      return readVar(args, scope);
    case Op.Missing:
      return missingNames(args, scope);
    case Op.MissingSome:
      return missingSome(args, scope);
    case Op.Falsy:
    case Op.Truthy:
      return Value.boolean(truthy(first) === (op === Op.Truthy));
    case Op.In:
      return isIn(first, second);
    case Op.InConstant:
      return Value.boolean(isInConstant(first, second));
    case Op.Cat:
      return cat(args);
    case Op.Substring:
      return substring(first, second, argumentAt(args, 2));
    case Op.Merge:
      return merge(args);
    default:
      return first;
  }
}

export function apply(call: Value, scope: Scope): Value {
  const args = evaluateAll(call, scope);
  if (args.failed) return args;
  if (Context.program.strict && !suits(call.op, args)) return mistyped();
  forgetRaised();
  return unlessRaised(resultOf(call.op, args, scope));
}
