// How each syntax reads a value as a truth, a number or text.

import { Bytes, isDigit } from "../../abi/bytes";
import { parseDecimal, parsedInteger, parseInteger } from "../../abi/numbers";
import { Writer } from "../../abi/writer";
import { checkNesting, spend, spendBytes } from "../../json/budget";
import { scalarText } from "../../json/print";
import { Type, Value } from "../../json/value";

/** False for null, false, zero, an empty string and an empty array. */
export function truthy(value: Value): bool {
  if (value.type <= <u8>Type.True) return value.is(Type.True);
  return value.isNumber ? value.asFloat !== 0 : value.length > 0 || value.is(Type.Object);
}

/** The list syntax: null, arrays and objects are the empty string. */
export function listText(value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  return value.is(Type.Null) || value.isContainer ? Bytes.allocate(0) : scalarText(value);
}

/** The list syntax: null for a string that is no number, an array or an object. */
export function listNumber(value: Value): Value | null {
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

function isSpace(byte: u32): bool {
  return byte === 0x20 || byte - 9 < 5;
}

/** JsonLogic: NaN for a string that is no decimal number, an array or an object. */
export function logicNumber(value: Value): f64 {
  if (value.isNumber) return value.asFloat;
  if (!value.is(Type.String)) return value.isContainer ? NaN : value.is(Type.True) ? 1 : 0;
  spend(value.length >> 1);
  let start = value.start;
  let end = start + value.length;
  while (start < end && isSpace(load<u8>(start))) start++;
  while (start < end && isSpace(load<u8>(end - 1))) end--;
  return start === end ? 0 : parseDecimal(start, <i32>(end - start));
}

export function append(out: Writer, text: Bytes): void {
  spendBytes(text.length);
  out.append(text);
}

/** JsonLogic: as JavaScript's `join` writes an item. */
export function appendLogicText(out: Writer, value: Value, depth: i32 = 0): void {
  if (value.is(Type.Object)) append(out, Bytes.of("[object Object]"));
  else if (!value.is(Type.Array)) append(out, listText(value));
  else {
    checkNesting(depth);
    spend(1 + value.length);
    for (let i = 0; i < value.length; i++) {
      if (i) out.byte(0x2c);
      appendLogicText(out, value.item(i), depth + 1);
    }
  }
}

export function logicText(value: Value): Bytes {
  if (!value.isContainer) return listText(value);
  const out = new Writer();
  appendLogicText(out, value);
  return out.bytes();
}

export function hasSubstring(text: Bytes, part: Bytes): bool {
  spend(4 + ((text.length + part.length) >> 3));
  return text.indexOf(part) >= 0;
}
