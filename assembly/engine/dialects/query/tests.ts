// The tests of the query dialect. A path can reach many values through arrays, and a test holds if one of them passes.

import { spend } from "../../../json/budget";
import { compare, equal, Order } from "../../../json/compare";
import { includes } from "../../../json/includes";
import { Type, Value } from "../../../json/value";
import { hasSubstring } from "../../coerce";
import { connect } from "../../connectives";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { missing } from "../../failure";
import { search } from "../../patterns";
import { areAlike, mistyped, unordered } from "../../strictness";
import { recordField } from "../../trace";
import { kindOf } from "./kinds";
import { Reached } from "./reach";

/** The tests, each of a path and a constant. */
export const enum Op {
  HasEqual,
  HasNoEqual,
  HasLess,
  HasAtMost,
  HasGreater,
  HasAtLeast,
  HasAmong,
  HasNoneAmong,
  HasPart,
  HasValue,
  HasMatch,
  HasAll,
  HasSize,
  HasRemainder,
  /** A third argument has the bits of its types. */
  HasType,
}

/** What a test is put to. It is added to the call's `op`. */
export const enum Subject {
  Document = 0,
  /** A path within an array's item. */
  Member = 32,
  /** The item itself, and only as a whole. The path is the array's, for errors to name. */
  Item = 64,
}

const SUBJECTS = Subject.Member | Subject.Item;

export function fitsInteger(number: Value): bool {
  return number.is(Type.Integer) || abs(number.asFloat) < -(<f64>i64.MIN_VALUE);
}

/** Returns the number as an integer, rounded toward zero. */
export function truncated(number: Value): i64 {
  return number.is(Type.Integer) ? number.asInteger : <i64>number.asFloat;
}

function leavesRemainder(number: Value, operand: Value): bool {
  const divisor = truncated(operand.first);
  const remainder = truncated(operand.first.next);
  if (fitsInteger(number)) return truncated(number) % divisor === remainder;
  spend(64);
  return number.asFloat % <f64>divisor === <f64>remainder;
}

function passes(op: Op, value: Value, operand: Value): bool {
  if (op === Op.HasEqual) return equal(value, operand);
  if (op === Op.HasAmong) return includes(operand, value);
  if (op === Op.HasType) return (kindOf(value) & <i32>operand.asInteger) !== 0;
  if (op === Op.HasRemainder) return value.isNumber && leavesRemainder(value, operand);
  if (op === Op.HasMatch)
    return value.is(Type.String) && search(operand.bytes, value.bytes, Context.isPublic(operand)) > 0;
  const order = compare(value, operand);
  if (order === Order.Equal) return op === Op.HasAtMost || op === Op.HasAtLeast;
  return order === (op <= Op.HasAtMost ? Order.Less : Order.Greater);
}

/** An array passes as a whole or, with `byItem`, by one of its items. */
function holdsFor(op: Op, value: Value, operand: Value, byItem: bool): bool {
  if (op === Op.HasSize) return value.is(Type.Array) && <f64>value.length === operand.asFloat;
  if (op === Op.HasPart) {
    if (value.is(Type.Array)) return includes(value, operand);
    return value.is(Type.String) && operand.is(Type.String) && hasSubstring(value.bytes, operand.bytes);
  }
  if (passes(op, value, operand)) return true;
  if (!byItem || !value.is(Type.Array)) return false;
  spend(value.length);
  for (let i = 0; i < value.length; i++) if (passes(op, value.item(i), operand)) return true;
  return false;
}

function holdsForAny(op: Op, values: Value, hasGap: bool, operand: Value, byItem: bool): bool {
  if (hasGap && op !== Op.HasType && holdsFor(op, Value.null, operand, byItem)) return true;
  for (let i = 0; i < values.length; i++) if (holdsFor(op, values.item(i), operand, byItem)) return true;
  return false;
}

function hasAll(values: Value, hasGap: bool, wanted: Value, byItem: bool): bool {
  let item = wanted.first;
  for (let i = 0; i < wanted.length; i++) {
    spend(1 + values.length);
    if (!holdsForAny(Op.HasEqual, values, hasGap, item, byItem)) return false;
    item = item.next;
  }
  return wanted.length > 0;
}

export function isOrdering(op: Op): bool {
  return op >= Op.HasLess && op <= Op.HasAtLeast;
}

/** Whether the test makes sense only for some types. */
function isTyped(op: Op): bool {
  return isOrdering(op) || op === Op.HasMatch || op === Op.HasPart || op === Op.HasSize || op === Op.HasRemainder;
}

/** Whether such a test can be put to the value, or to each item of an array that has some. */
function suits(op: Op, value: Value, operand: Value, byItem: bool): bool {
  if (op === Op.HasSize) return value.is(Type.Array);
  const like = op === Op.HasRemainder ? operand.first : operand;
  if (!value.is(Type.Array)) return areAlike(value, like) && (op !== Op.HasPart || value.is(Type.String));
  if (op === Op.HasPart) return true;
  spend(value.length);
  for (let i = 0; i < value.length; i++) if (!areAlike(value.item(i), like)) return false;
  return byItem && value.length > 0;
}

/** For a strict rule, a test that no value passed is false only if it could be put to them all. */
function strictlyFalse(op: Op, path: Value, reached: Reached, operand: Value, byItem: bool): Value {
  const values = reached.values;
  if (reached.hasGap || !values.length) return missing(path);
  for (let i = 0; i < values.length; i++)
    if (!suits(op, values.item(i), operand, byItem)) return isOrdering(op) ? unordered(path) : mistyped(path);
  return Value.boolean(false);
}

function reach(call: Value, scope: Scope): Reached {
  if (call.op & Subject.Item) return Reached.only(scope.data);
  return call.op & Subject.Member ? Reached.inItem(scope.data, call.first) : Reached.in(scope.data, call.first);
}

function record(path: Value, values: Value): void {
  recordField(path, values.length === 1 ? values.item(0) : values.length ? values : Value.null);
}

export function queryTest(call: Value, scope: Scope): Value {
  const path = call.first;
  const reached = inline.always(reach(call, scope));
  const values = reached.values;
  // Only in a program that explains itself is the constant within a call.
  if (path.next.is(Type.Call)) record(path, values);
  let operand = evaluate(path.next, scope);

  const stated = <Op>(call.op & ~SUBJECTS);
  const byItem = !(call.op & Subject.Item);
  if (stated === Op.HasValue) return Value.boolean(values.length > 0 === operand.is(Type.True));
  if (Context.program.strict && !values.length && reached.hasGap) return missing(path);
  if (stated === Op.HasAll) return Value.boolean(hasAll(values, reached.hasGap, operand, byItem));
  if (stated === Op.HasType) operand = path.next.next;
  const op = stated === Op.HasNoEqual ? Op.HasEqual : stated === Op.HasNoneAmong ? Op.HasAmong : stated;
  const holds = holdsForAny(op, values, reached.hasGap, operand, byItem);
  if (!holds && Context.program.strict && isTyped(op)) return strictlyFalse(op, path, reached, operand, byItem);
  return Value.boolean(holds === (op === stated));
}

/** The flags that are added to the `op` of `someItem`. */
export const enum ItemFlag {
  /** The condition is a query, which only an object or an array can pass. */
  HasFields = 1,
  Explains = 2,
}

/**
 * Evaluates `$elemMatch`, of a path and a condition. One item that passes is enough, even if a strict rule failed on
 * another.
 */
export function someItem(call: Value, scope: Scope): Value {
  const path = call.first;
  const reached = reach(call, scope);
  const values = reached.values;
  if (call.op & ItemFlag.Explains) record(path, values);
  const strict = Context.program.strict;
  let result = strict && (reached.hasGap || !values.length) ? missing(path) : Value.boolean(false);
  const inner = Scope.within(scope, Value.null);
  for (let i = 0; i < values.length; i++) {
    const array = values.item(i);
    let isMistyped = !array.is(Type.Array);
    for (let at = 0; array.is(Type.Array) && at < array.length; at++) {
      spend(1);
      inner.data = array.item(at);
      if (call.op & ItemFlag.HasFields && !inner.data.isContainer) {
        isMistyped = true;
        continue;
      }
      const outcome = evaluate(path.next, inner);
      if (outcome.is(Type.True)) return outcome;
      if (!result.failed) result = outcome;
    }
    if (strict && isMistyped && !result.failed) result = mistyped(path);
  }
  return result;
}

/** Evaluates `$nor`, whose `op` is that of `or`. */
export function neither(call: Value, scope: Scope): Value {
  const any = connect(call, scope);
  return any.failed ? any : Value.boolean(any.is(Type.False));
}
