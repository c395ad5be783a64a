// The evaluator. Any node but a call is its own value. A call names the function that performs it, so the evaluator
// knows no dialect. It may also name a slot, from which the commonest calls are answered without that function.

import { sameBytes } from "../abi/bytes";
import { spend } from "../json/budget";
import { compareNumbers, Order } from "../json/compare";
import { includes } from "../json/includes";
import { Slots } from "../json/slots";
import { Type, Value } from "../json/value";
import { Scope } from "./context";

/** Evaluates the arguments that it needs. The result may be a failure. It must not be a closure. */
export type Operation = (call: Value, scope: Scope) => Value;

/**
 * What a call gives when its slot is filled. Each but `Read` tests the slot against the call's second argument, a
 * constant, and applies only where every dialect agrees: to two numbers, and for equality to two strings or booleans.
 */
export const enum Shortcut {
  Read = 0,
  // These have a bit for each `Order` that makes the test true.
  Less = 1,
  Equal = 2,
  Greater = 4,
  AtMost = Less | Equal,
  AtLeast = Greater | Equal,
  NotEqual = 15 - Equal,
  /** For any scalar, and an array. */
  Among = 16,
  NotAmong = 17,
}

/** A node as a call uses it: two of the fields that `Value` has are put to other uses. */
@unmanaged
export class Call {
  type: u8 = 0;
  op: u8 = 0;
  flags: u8 = 0;
  shortcut: u8 = 0;
  length: i32 = 0;
  distance: i32 = 0;
  /** Its index in the table of functions, which is why a program is good only in the build that compiled it. */
  operation: u16 = 0;
  slot: u16 = 0;

  @inline
  static of(node: Value): Call {
    return changetype<Call>(node);
  }
}

/** Null where the call's own function must decide. */
function test(shortcut: u32, value: Value, constant: Value): Value | null {
  if (shortcut >= <u32>Shortcut.Among)
    return value.isContainer ? null : Value.boolean(includes(constant, value) === (shortcut === <u32>Shortcut.Among));
  let order: u32;
  if (constant.isNumber) {
    if (!value.isNumber) return null;
    order = inline.always(compareNumbers(value, constant));
  } else if (constant.is(Type.String)) {
    if (!value.is(Type.String)) return null;
    const length = value.length;
    const start = value.start;
    const wanted = constant.start;
    const same = length === constant.length && inline.always(sameBytes(start, wanted, length));
    order = same ? Order.Equal : Order.None;
  } else {
    if (!value.isBoolean) return null;
    order = value.type === constant.type ? Order.Equal : Order.None;
  }
  return Value.boolean((order & shortcut) !== 0);
}

export function perform(node: Value, scope: Scope): Value {
  const call = Call.of(node);
  const value = Slots.at(call.slot);
  if (value) {
    const shortcut = call.shortcut;
    if (!shortcut) return value;
    const constant = node.first.next;
    const known = inline.always(test(shortcut, value, constant));
    if (known) return known;
  }
  spend(1 + node.length);
  return call_indirect<Value>(call.operation, node, scope);
}

export function evaluate(node: Value, scope: Scope): Value {
  return node.is(Type.Call) ? perform(node, scope) : node;
}

/** An array of all the arguments' values, or the first failure among them. */
export function evaluateAll(call: Value, scope: Scope): Value {
  const args = Value.array(call.length);
  let argument = call.first;
  for (let i = 0; i < call.length; i++) {
    const value = evaluate(argument, scope);
    if (value.failed) return value;
    args.push(value);
    argument = argument.next;
  }
  return args;
}
