// ECMAScript's ToPrimitive, ToString and ToNumber, for the values that JSON can hold.

import { Bytes } from "../../../abi/bytes";
import { printDouble } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { checkNesting, spend } from "../../../json/budget";
import { member } from "../../../json/members";
import { scalarText } from "../../../json/print";
import { Type, Value } from "../../../json/value";
import { append } from "../../coerce";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { leadingNumeral, wholeNumeral } from "./numerals";
import { doubleOf, isUndefined } from "./values";

/** The first failure in the function being applied. A conversion goes on after it, and the result is then dropped. */
let raised: Value | null = null;

export function raise(failed: Value): void {
  if (!raised) raised = failed;
}

export function forgetRaised(): void {
  raised = null;
}

export function unlessRaised(result: Value): Value {
  return raised ? (raised as Value) : result;
}

function primitiveText(value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  if (!value.isNumber) return isUndefined(value) ? Bytes.of("undefined") : scalarText(value);
  const number = value.asFloat;
  spend(2);
  return isFinite(number)
    ? printDouble(number)
    : Bytes.of(isNaN(number) ? "NaN" : number > 0 ? "Infinity" : "-Infinity");
}

/** Writes an item as `join` does. */
export function appendItem(out: Writer, value: Value, depth: i32 = 0): void {
  if (value.is(Type.Array)) {
    checkNesting(depth);
    spend(1 + value.length);
    for (let i = 0; i < value.length; i++) {
      if (i) out.byte(0x2c);
      appendItem(out, value.item(i), depth + 1);
    }
  } else if (value.is(Type.Object)) {
    if (member(value, Value.text("toString")))
      raise(failure(INVALID_ARGUMENTS, "an object with a member named toString cannot be converted"));
    append(out, Bytes.of("[object Object]"));
  } else if (!value.is(Type.Null)) append(out, primitiveText(value));
}

export function toText(value: Value): Bytes {
  if (!value.isContainer) return primitiveText(value);
  const out = new Writer();
  appendItem(out, value);
  return out.bytes();
}

export function toPrimitive(value: Value): Value {
  return value.isContainer ? Value.string(toText(value)) : value;
}

export function toNumber(value: Value): f64 {
  if (value.isNumber) return doubleOf(value);
  if (value.is(Type.String) || value.isContainer) return wholeNumeral(toText(value));
  return isUndefined(value) ? NaN : value.is(Type.True) ? 1 : 0;
}

/** Converts as `parseFloat` does. It goes by way of text, in which zero has no sign. */
export function toLeadingNumber(value: Value): f64 {
  if (!value.isNumber) return leadingNumeral(toText(value));
  return value.asFloat === 0 ? 0 : value.asFloat;
}
