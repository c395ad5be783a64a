import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { printDouble, printInteger } from "../abi/numbers";
import { Writer } from "../abi/writer";
import { printAddress, printNetwork } from "../values/addresses";
import { printDuration } from "../values/durations";
import { printTimestamp } from "../values/timestamps";
import { checkNesting, spend } from "./budget";
import { isLive } from "./members";
import { Type, Value } from "./value";

/** Starts a member's name that stands for a number or a boolean, as a key in CEL may. No UTF-8 has this byte. */
export const NOT_TEXT: u8 = 0xff;

export const NOT_PRINTABLE = "a number is too large for a double, and cannot be written as JSON";

const HEX = "0123456789abcdef";

function printsAsString(value: Value): bool {
  return value.type >= <u8>Type.Address && value.type <= <u8>Type.Duration;
}

function addressOrTimeText(value: Value): Bytes {
  spend(16);
  if (value.is(Type.Address)) return printAddress(value.bytes);
  if (value.is(Type.Network)) return printNetwork(value.bytes);
  return value.is(Type.Timestamp) ? printTimestamp(value.asInteger, value.length) : printDuration(value.asInteger);
}

/** Returns the text of any scalar but a string. */
export function scalarText(value: Value): Bytes {
  if (printsAsString(value)) return addressOrTimeText(value);
  spend(2);
  if (value.is(Type.Integer)) return printInteger(value.asInteger);
  if (value.is(Type.Float)) return printDouble(value.asFloat);
  return Bytes.of(value.is(Type.Null) ? "null" : value.is(Type.True) ? "true" : "false");
}

function writeEscape(out: Writer, unit: u32): void {
  spend(1);
  out.byte(0x5c);
  if (unit === 0x22 || unit === 0x5c) out.byte(unit);
  else if (unit >= 8 && unit <= 13 && unit !== 11) out.byte("btn fr".charCodeAt(unit - 8));
  else {
    out.byte(0x75);
    for (let shift = 12; shift >= 0; shift -= 4) out.byte(HEX.charCodeAt((unit >> shift) & 15));
  }
}

export function writeString(out: Writer, text: Bytes): void {
  spend(1 + (text.length >> 3));
  out.byte(0x22);
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    const isSurrogate = byte === 0xed && at + 2 < text.length && text.at(at + 1) >= 0xa0;
    if (byte >= 0x20 && byte !== 0x22 && byte !== 0x5c && !isSurrogate) continue;
    out.copy(text.start + copied, at - copied);
    writeEscape(out, isSurrogate ? 0xd000 | ((text.at(++at) & 0x3f) << 6) | (text.at(++at) & 0x3f) : byte);
    copied = at + 1;
  }
  out.copy(text.start + copied, text.length - copied);
  out.byte(0x22);
}

/** Copies a number as it was written. It has been parsed, so it ends at a comma, a closing bracket, a space or a zero. */
function writeSpelling(out: Writer, start: usize): void {
  let end = start;
  while (load<u8>(end) > 0x20 && load<u8>(end) !== 0x2c && (load<u8>(end) | 0x20) !== 0x7d) end++;
  spend(1 + <i32>((end - start) >> 3));
  out.copy(start, <i32>(end - start));
}

/** With `asDoubles`, numbers are written as JavaScript writes them: rounded, and null unless they are finite. */
export function writeValue(out: Writer, value: Value, asDoubles: bool = false, depth: i32 = 0): void {
  if (value.is(Type.String)) {
    writeString(out, value.bytes);
    return;
  }
  if (printsAsString(value)) {
    writeString(out, addressOrTimeText(value));
    return;
  }
  if (asDoubles && value.isNumber) {
    out.append(scalarText(isFinite(value.asFloat) ? Value.float(value.asFloat) : Value.null));
    return;
  }
  if (value.is(Type.Float) && value.length) {
    writeSpelling(out, <usize>value.length);
    return;
  }
  if (!value.isContainer) {
    if (value.is(Type.Float) && !isFinite(value.asFloat)) fail(NOT_PRINTABLE);
    out.append(scalarText(value));
    return;
  }
  checkNesting(depth);
  spend(1 + value.length);
  const isObject = value.is(Type.Object);
  out.byte(isObject ? 0x7b : 0x5b);
  const empty = out.length;
  for (let i = 0; i < value.length; i++) {
    if (isObject && !isLive(value, i)) continue;
    if (out.length > empty) out.byte(0x2c);
    if (isObject) {
      const name = value.nameAt(i).bytes;
      writeString(out, name.length && name.at(0) === NOT_TEXT ? name.slice(1, name.length) : name);
      out.byte(0x3a);
    }
    writeValue(out, isObject ? value.valueAt(i) : value.item(i), asDoubles, depth + 1);
  }
  out.byte(isObject ? 0x7d : 0x5d);
}

export function print(value: Value, asDoubles: bool = false): Bytes {
  const out = new Writer();
  writeValue(out, value, asDoubles);
  return out.bytes();
}

/** Walks flat nodes without giving them tables. */
function writeAsParsed(out: Writer, value: Value): void {
  if (!value.isContainer) {
    writeValue(out, value);
    return;
  }
  spend(1 + value.length);
  const isObject = value.is(Type.Object);
  out.byte(isObject ? 0x7b : 0x5b);
  let flat = value.first;
  const count = isObject ? 2 * value.length : value.length;
  for (let i = 0; i < count; i++) {
    if (i) out.byte(isObject && i & 1 ? 0x3a : 0x2c);
    writeAsParsed(out, value.hasTable ? value.item(i) : flat);
    if (!value.hasTable) flat = flat.next;
  }
  out.byte(isObject ? 0x7d : 0x5d);
}

/**
 * Prints part of a parsed value, which cannot be too deep. It is quicker than `print`, as it leaves a repeated name
 * repeated.
 */
export function printDocument(value: Value): Bytes {
  const out = new Writer();
  writeAsParsed(out, value);
  return out.bytes();
}
