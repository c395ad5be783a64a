// CEL's ints and doubles never mix, and an int that overflows is an error. A number from the input goes with either.

import { sumOverflows } from "../../../abi/numbers";
import { Type, Value } from "../../../json/value";
import { failure, INVALID_ARGUMENTS, NOT_A_NUMBER } from "../../failure";
import { Arguments } from "./declarations";
import { mismatch, wholeNumber } from "./dispatch";
import { celDouble, celInt, Kind, kindOf } from "./types";

/** The variant is the operator's character. */
const enum Sign {
  Remainder = 0x25,
  Times = 0x2a,
  Plus = 0x2b,
  Minus = 0x2d,
  Over = 0x2f,
}

/** Returns the kind of the result, or `Kind.Null` if the operator does not take those kinds. */
export function arithmeticKind(sign: Sign, left: Kind, right: Kind): Kind {
  if (left !== Kind.Double && right !== Kind.Double) return left === Kind.Int && right === left ? left : Kind.Number;
  return left === Kind.Int || right === Kind.Int || sign === Sign.Remainder ? Kind.Null : Kind.Double;
}

/** Marks a number that is infinite or NaN because of `ratio`. Arithmetic goes on with it, and with no other such number. */
const OF_RATIO: u8 = 3;

function ofRatio(float: f64): Value {
  const value = Value.float(float);
  value.op = OF_RATIO;
  return value;
}

function overflow(): Value {
  return failure(NOT_A_NUMBER, "the result overflows a 64-bit integer");
}

function onFloats(sign: Sign, left: f64, right: f64): f64 {
  if (sign === Sign.Plus) return left + right;
  return sign === Sign.Minus ? left - right : sign === Sign.Times ? left * right : left / right;
}

function overflows(sign: Sign, left: i64, right: i64): bool {
  if (sign === Sign.Plus) return sumOverflows(left, right);
  if (sign === Sign.Minus) return ((left ^ right) & (left ^ (left - right))) < 0;
  if (right === -1) return left === i64.MIN_VALUE;
  return sign === Sign.Times && right !== 0 && (left * right) / right !== left;
}

function onIntegers(sign: Sign, left: i64, right: i64): i64 {
  if (sign === Sign.Plus) return left + right;
  if (sign === Sign.Minus) return left - right;
  return sign === Sign.Times ? left * right : sign === Sign.Over ? left / right : left % right;
}

export function arithmetic(args: Arguments): Value {
  const sign: Sign = args.variant;
  const kind = arithmeticKind(sign, kindOf(args.first), kindOf(args.second));
  if (kind === Kind.Null) return mismatch(String.fromCharCode(sign), args);
  if (kind === Kind.Double) return celDouble(onFloats(sign, args.first.asFloat, args.second.asFloat));
  if ((sign === Sign.Over || sign === Sign.Remainder) && args.second.asFloat === 0)
    return failure(NOT_A_NUMBER, "division by zero");

  const left = wholeNumber(args.first);
  const right = wholeNumber(args.second);
  if (left && right) {
    if (overflows(sign, left.asInteger, right.asInteger)) return overflow();
    const result = onIntegers(sign, left.asInteger, right.asInteger);
    if (kind === Kind.Int) return celInt(result);
    if (sign !== Sign.Over || result * right.asInteger === left.asInteger) return Value.integer(result);
  } else if (sign === Sign.Remainder) return failure(INVALID_ARGUMENTS, "a remainder needs whole numbers");
  const float = onFloats(sign, args.first.asFloat, args.second.asFloat);
  if (isFinite(float)) return Value.float(float);
  if (args.first.op === OF_RATIO || args.second.op === OF_RATIO) return ofRatio(float);
  return failure(NOT_A_NUMBER, "the result is too large for a double");
}

/** Divides as `/` does, except that a divisor of zero gives what it gives a double. The variant is that of `/`. */
export function ratio(args: Arguments): Value {
  const isByZero = args.first.isNumber && args.second.isNumber && args.second.asFloat === 0;
  return isByZero ? ofRatio(args.first.asFloat / 0) : arithmetic(args);
}

export function negative(args: Arguments): Value {
  const number = args.first;
  const isInput = kindOf(number) === Kind.Number;
  if (number.op === OF_RATIO) return ofRatio(-number.asFloat);
  if (number.is(Type.Float)) return isInput ? Value.float(-number.asFloat) : celDouble(-number.asFloat);
  if (number.asInteger === i64.MIN_VALUE) return overflow();
  return isInput ? Value.integer(-number.asInteger) : celInt(-number.asInteger);
}
