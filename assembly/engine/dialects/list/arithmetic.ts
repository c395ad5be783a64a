// The list syntax's numbers: two integers give an exact integer, and anything else a double.

import { isDigit } from "../../../abi/bytes";
import { parseDecimal, parsedInteger, parseInteger, sumOverflows } from "../../../abi/numbers";
import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { Context } from "../../context";
import { failure, NOT_A_NUMBER } from "../../failure";
import { Op } from "./ops";

/** Returns null for a string that is no number, an array or an object. */
function listNumber(value: Value): Value | null {
  if (value.isNumber) return value;
  if (!value.is(Type.String)) return value.isContainer ? null : Value.integer(value.is(Type.True) ? 1 : 0);
  spend(value.length >> 1);
  const text = value.bytes;
  const negative = text.length > 0 && text.at(0) === 0x2d;
  let first = negative || (text.length > 0 && text.at(0) === 0x2b) ? 1 : 0;
  while (first + 1 < text.length && text.at(first) === 0x30) first++;
  if (parseInteger(text.start, text.length)) return Value.integer(parsedInteger);
  if (first < text.length && isDigit(text.at(first)) && parseInteger(text.start + first, text.length - first))
    return Value.integer(negative ? -parsedInteger : parsedInteger);
  const float = parseDecimal(text.start, text.length);
  return isFinite(float) ? Value.float(float) : null;
}

function overflow(): Value {
  return failure("Overflow", "a result is out of range");
}

/** Null, and text that is no number, are 0, as existing rules expect, unless the rule is strict. */
export function toNumber(value: Value): Value {
  const number: Value | null = value.is(Type.Null) && Context.program.strict ? null : listNumber(value);
  if (number) return number;
  if (value.is(Type.String) && !Context.program.strict) return Value.integer(0);
  return failure(NOT_A_NUMBER, "a value is not a number");
}

function combineIntegers(op: Op, left: i64, right: i64): Value {
  if (op === Op.Add) return sumOverflows(left, right) ? overflow() : Value.integer(left + right);
  if (op === Op.Subtract)
    return ((left ^ right) & (left ^ (left - right))) < 0 ? overflow() : Value.integer(left - right);
  if (op === Op.Remainder) return Value.integer(left % right);
  if (right === -1) return left === i64.MIN_VALUE ? overflow() : Value.integer(-left);
  if (op === Op.Divide) return Value.integer(left / right);
  return right && (left * right) / right !== left ? overflow() : Value.integer(left * right);
}

function combine(op: Op, left: Value, right: Value): Value {
  const a = left.asFloat;
  const b = right.asFloat;
  if (op >= Op.Divide && b === 0) return failure(NOT_A_NUMBER, "division by zero");
  if (left.is(Type.Integer) && right.is(Type.Integer)) return combineIntegers(op, left.asInteger, right.asInteger);
  const result =
    op === Op.Add ? a + b : op === Op.Subtract ? a - b : op === Op.Multiply ? a * b : op === Op.Divide ? a / b : a % b;
  return isFinite(result) ? Value.float(result) : overflow();
}

export function fold(op: Op, args: Value): Value {
  let result = toNumber(args.item(0));
  for (let i = 1; i < args.length && !result.failed; i++) {
    const operand = toNumber(args.item(i));
    result = operand.failed ? operand : combine(op, result, operand);
  }
  return result;
}

/** Evaluates `neg`, or `abs` if `onlyNegative` is set. */
export function negate(value: Value, onlyNegative: bool): Value {
  const number = toNumber(value);
  if (number.failed || (onlyNegative && number.asFloat >= 0)) return number;
  return combine(Op.Multiply, number, Value.integer(-1));
}
