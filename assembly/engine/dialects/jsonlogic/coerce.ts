// How JsonLogic reads a value as a number or as text.

import { Bytes } from "../../../abi/bytes";
import { parseDecimal } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { checkNesting, spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { append, plainText } from "../../coerce";

function isSpace(byte: u32): bool {
  return byte === 0x20 || byte - 9 < 5;
}

/** Returns NaN for a string that is no decimal number, an array or an object. */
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

/** Whether the value is null or blank text, which read as 0. */
export function isBlank(value: Value): bool {
  if (!value.is(Type.String)) return value.is(Type.Null);
  if (logicNumber(value) !== 0) return false;
  for (let i = 0; i < value.length; i++) if (load<u8>(value.start + i) > 0x20) return false;
  return true;
}

/** Writes an item as JavaScript's `join` does. */
export function appendLogicText(out: Writer, value: Value, depth: i32 = 0): void {
  if (value.is(Type.Object)) append(out, Bytes.of("[object Object]"));
  else if (!value.is(Type.Array)) append(out, plainText(value));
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
  if (!value.isContainer) return plainText(value);
  const out = new Writer();
  appendLogicText(out, value);
  return out.bytes();
}
