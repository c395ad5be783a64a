// The tests of the query dialect. A path can reach many values through arrays, and a test holds if one of them passes.

import { parseInteger } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { compare, equal, Order } from "../../../json/compare";
import { includes } from "../../../json/includes";
import { child, nextDot } from "../../../json/members";
import { Type, Value } from "../../../json/value";
import { hasSubstring } from "../../coerce";
import { Context, Scope } from "../../context";
import { evaluate } from "../../evaluate";
import { missing } from "../../failure";
import { search } from "../../patterns";
import { areAlike, mistyped, unordered } from "../../strictness";
import { recordField } from "../../trace";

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
}

/** What a path leads to. */
@unmanaged
export class Reached {
  private found: Writer = new Writer(8);
  /** Whether some branch ended at a missing field, which counts as null. */
  hasGap: bool = false;

  /** `name` is past `end` when the path is used up. */
  walk(value: Value, name: usize, end: usize): void {
    if (name > end) {
      this.found.put<Value>(value);
      return;
    }
    const stop = nextDot(name, end);
    spend(2 + <i32>((stop - name) >> 3));
    const next = child(value, name, <i32>(stop - name));
    if (next) this.walk(next, stop + 1, end);
    if (!value.is(Type.Array)) {
      if (!next) this.hasGap = true;
      return;
    }
    spend(value.length);
    const hadGap = this.hasGap;
    for (let i = 0; i < value.length; i++) if (value.item(i).is(Type.Object)) this.walk(value.item(i), name, end);
    // Where the name is an index, only its own item counts as missing or not.
    if (next) this.hasGap = hadGap;
    else if (parseInteger(name, <i32>(stop - name))) this.hasGap = true;
  }

  get values(): Value {
    const array = Value.array(0);
    array.table = this.found.addressOf(0);
    array.length = this.found.length / 4;
    return array;
  }
}

function passes(op: Op, value: Value, operand: Value): bool {
  if (op === Op.HasEqual) return equal(value, operand);
  if (op === Op.HasAmong) return includes(operand, value);
  if (op === Op.HasMatch)
    return value.is(Type.String) && search(operand.bytes, value.bytes, Context.isPublic(operand)) > 0;
  const order = compare(value, operand);
  if (order === Order.Equal) return op === Op.HasAtMost || op === Op.HasAtLeast;
  return order === (op <= Op.HasAtMost ? Order.Less : Order.Greater);
}

/** An array passes as a whole, or by one of its items. */
function holdsFor(op: Op, value: Value, operand: Value): bool {
  if (op === Op.HasPart) {
    if (value.is(Type.Array)) return includes(value, operand);
    return value.is(Type.String) && operand.is(Type.String) && hasSubstring(value.bytes, operand.bytes);
  }
  if (passes(op, value, operand)) return true;
  if (!value.is(Type.Array)) return false;
  spend(value.length);
  for (let i = 0; i < value.length; i++) if (passes(op, value.item(i), operand)) return true;
  return false;
}

function isOrdering(op: Op): bool {
  return op >= Op.HasLess && op <= Op.HasAtLeast;
}

/** Whether an order, a pattern or a part can be asked of the value, or of each item of an array that has some. */
function suits(op: Op, value: Value, operand: Value): bool {
  if (!value.is(Type.Array)) return areAlike(value, operand) && (isOrdering(op) || value.is(Type.String));
  if (op === Op.HasPart) return true;
  spend(value.length);
  for (let i = 0; i < value.length; i++) if (!areAlike(value.item(i), operand)) return false;
  return value.length > 0;
}

/** For a strict rule, a test that no value passed is false only if it could be put to them all. */
function strictlyFalse(op: Op, path: Value, reached: Reached, operand: Value): Value {
  const values = reached.values;
  if (reached.hasGap || !values.length) return missing(path);
  for (let i = 0; i < values.length; i++)
    if (!suits(op, values.item(i), operand)) return isOrdering(op) ? unordered(path) : mistyped(path);
  return Value.boolean(false);
}

export function queryTest(call: Value, scope: Scope): Value {
  const path = call.first;
  const reached = new Reached();
  reached.walk(scope.data.is(Type.Object) ? scope.data : Value.null, path.start, path.start + path.length);
  const values = reached.values;
  // Only in a program that explains itself is the constant within a call.
  if (path.next.is(Type.Call))
    recordField(path, values.length === 1 ? values.item(0) : values.length ? values : Value.null);
  const operand = evaluate(path.next, scope);

  const stated = <Op>call.op;
  if (stated === Op.HasValue) return Value.boolean(values.length > 0 === operand.is(Type.True));
  if (Context.program.strict && !values.length && reached.hasGap) return missing(path);
  const op = stated === Op.HasNoEqual ? Op.HasEqual : stated === Op.HasNoneAmong ? Op.HasAmong : stated;
  let holds = reached.hasGap && holdsFor(op, Value.null, operand);
  for (let i = 0; !holds && i < values.length; i++) holds = holdsFor(op, values.item(i), operand);
  if (!holds && Context.program.strict && (isOrdering(op) || op === Op.HasMatch || op === Op.HasPart))
    return strictlyFalse(op, path, reached, operand);
  return Value.boolean(holds === (op === stated));
}
