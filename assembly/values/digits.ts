// Runs of decimal digits, as dates, durations and addresses have them.

import { Bytes, isDigit } from "../abi/bytes";
import { Writer } from "../abi/writer";

/** Returns the byte at this offset, or 0 past the end. */
export function byteAt(text: Bytes, at: i32): u32 {
  return at < text.length ? text.at(at) : 0;
}

export function skipDigits(text: Bytes, from: i32): i32 {
  let at = from;
  while (isDigit(byteAt(text, at))) at++;
  return at;
}

/** Returns the number in exactly `count` digits, which is at most 9, or -1 if they are not there or it is above `most`. */
export function readDigits(text: Bytes, from: i32, count: i32, most: i32): i32 {
  let value = 0;
  for (let at = from; at < from + count; at++) {
    if (!isDigit(byteAt(text, at))) return -1;
    value = value * 10 + <i32>text.at(at) - 0x30;
  }
  return value <= most ? value : -1;
}

/** Returns what the digits after a decimal point come to, in parts of which `unit` make one, rounded down. */
export function readFraction(text: Bytes, from: i32, to: i32, unit: i64): i64 {
  let parts: i64 = 0;
  for (let at = to - 1; at >= from; at--) parts = (parts + <i64>(text.at(at) - 0x30) * unit) / 10;
  return parts;
}

export function writeDigits(out: Writer, value: i32, count: i32): void {
  const start = out.reserve(count);
  for (let i = count - 1, rest = value; i >= 0; i--, rest /= 10) store<u8>(start + i, 0x30 + (rest % 10));
}

/** Writes a point and digits with no zero at the end, or nothing for 0. */
export function writeNanos(out: Writer, nanos: i32): void {
  if (!nanos) return;
  out.byte(0x2e);
  writeDigits(out, nanos, 9);
  while (load<u8>(out.addressOf(out.length - 1)) === 0x30) out.length--;
}
