// The evaluator. Any node but a call is its own value. A call names the function that performs it, so the evaluator
// knows no dialect. It may also name a slot, from which the commonest calls are answered without that function.

import { sameBytes } from "../abi/bytes";
import { spend } from "../json/budget";
import { compareNumbers, Order, orderOf } from "../json/compare";
import { includes } from "../json/includes";
import { Slots } from "../json/slots";
import { NODE_SIZE, Type, Value } from "../json/value";
import { Scope } from "./context";

/**
 * The function that performs a call. It evaluates the arguments that it needs. The result may be a failure. It must not be
 * a closure.
 */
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
  /** These two test any scalar against an array. */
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
  /** The operation's index in the table of functions, which is why a program is good only in the build that compiled it. */
  operation: u16 = 0;
  slot: u16 = 0;

  @inline
  static of(node: Value): Call {
    return changetype<Call>(node);
  }
}

/** Returns how a value compares with a constant that suits a shortcut, or 0 where the call's own function must decide. */
function orderTo(value: Value, constant: Value): u32 {
  const type = <Type>constant.type;
  if (<Type>value.type !== type) {
    if (type <= Type.True) return value.isBoolean ? Order.None : 0;
    return type !== Type.String && value.isNumber ? compareNumbers(value, constant) : 0;
  }
  if (type === Type.Integer) {
    const left = value.asInteger;
    const right = constant.asInteger;
    return (<u32>1) << (<u32>(left >= right) + <u32>(left > right));
  }
  if (type === Type.String) {
    const length = value.length;
    if (length !== constant.length) return Order.None;
    const start = value.start;
    const wanted = constant.start;
    return inline.always(sameBytes(start, wanted, length)) ? Order.Equal : Order.None;
  }
  return type === Type.Float ? orderOf<f64>(value.asFloat, constant.asFloat) : Order.Equal;
}

export function perform(node: Value, scope: Scope): Value {
  const call = Call.of(node);
  const value = Slots.at(call.slot);
  if (value) {
    const shortcut = <u32>call.shortcut;
    if (!shortcut) return value;
    if (shortcut < <u32>Shortcut.Among) {
      const constant = changetype<Value>(node.address + call.distance - NODE_SIZE);
      const order = inline.always(orderTo(value, constant));
      if (order) return Value.boolean((order & shortcut) !== 0);
    } else if (value.type < <u8>Type.Failure)
      return Value.boolean(includes(node.first.next, value) === (shortcut === <u32>Shortcut.Among));
  }
  spend(1 + node.length);
  return call_indirect<Value>(call.operation, node, scope);
}

export function evaluate(node: Value, scope: Scope): Value {
  return node.is(Type.Call) ? perform(node, scope) : node;
}

/** Returns an array of all the arguments' values, or the first failure among them. */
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
