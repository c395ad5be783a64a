// Converts numbers to and from text. AssemblyScript's own parseFloat is not correctly rounded, so anything beyond the exact
// short cases goes to the host.

import { Bytes, isDigit } from "./bytes";
import { double_parse, double_print } from "./imports/core";

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
/** With up to this many digits, the digits and a power of ten are both exact doubles, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS: StaticArray<f64> = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Parses one to nine digits, which most numbers in arguments are. It returns -1 for anything else. */
export function parseSmallWhole(start: usize, length: i32): i32 {
  if (<u32>(length - 1) > 8) return -1;
  let value = 0;
  const end = start + length;
  do {
    const digit = <u32>load<u8>(start) - ZERO;
    if (digit > 9) return -1;
    value = value * 10 + digit;
  } while (++start < end);
  return value;
}

/** Parses a decimal number with an optional sign, fraction and exponent. It returns NaN for anything else. */
export function parseDecimal(start: usize, length: i32): f64 {
  const end = start + length;
  const negative = length > 0 && load<u8>(start) === MINUS;
  let mantissa: i64 = 0;
  let digits = 0;
  let pointAt = -1;
  let at = start + <usize>negative;
  for (; at < end && digits < EXACT_DIGITS; at++) {
    const byte = <u32>load<u8>(at);
    if (isDigit(byte)) {
      mantissa = mantissa * 10 + (byte - ZERO);
      digits++;
    } else if (byte === POINT && pointAt < 0) pointAt = digits;
    else break;
  }
  if (at === end && digits > 0) {
    const value = pointAt < 0 ? <f64>mantissa : <f64>mantissa / unchecked(POWERS[digits - pointAt]);
    return negative ? -value : value;
  }
  for (; at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (!isDigit(byte) && byte !== POINT && byte !== PLUS && byte !== MINUS && (byte | 0x20) !== 0x65) return NaN;
  }
  return double_parse(start, length);
}

/** The value that `parseInteger` last accepted. */
export let parsedInteger: i64 = 0;

/** Parses a 64-bit integer into `parsedInteger` as Redis does: with no plus sign, leading zero or spaces. */
export function parseInteger(start: usize, length: i32): bool {
  const negative = length > 0 && load<u8>(start) === MINUS;
  const digits = length - <i32>negative;
  if (digits < 1 || digits > 19 || (length > 1 && load<u8>(start + <usize>negative) === ZERO)) return false;
  let magnitude: u64 = 0;
  for (let at = start + <usize>negative; at < start + length; at++) {
    const byte = <u32>load<u8>(at);
    if (!isDigit(byte)) return false;
    magnitude = magnitude * 10 + (byte - ZERO);
  }
  if (magnitude > <u64>i64.MAX_VALUE + <u64>negative) return false;
  parsedInteger = negative ? 0 - magnitude : magnitude;
  return true;
}

export function printInteger(value: i64): Bytes {
  const out = Bytes.allocate(20);
  let at = out.length;
  let rest = <u64>(value < 0 ? 0 - value : value);
  do {
    out.set<u8>(--at, <u8>(ZERO + <u32>(rest % 10)));
    rest /= 10;
  } while (rest);
  if (value < 0) out.set<u8>(--at, <u8>MINUS);
  return out.slice(at, out.length);
}

/** Returns the shortest text that parses back to the same double, as JavaScript prints it. */
export function printDouble(value: f64): Bytes {
  if (abs(value) < 1e15 && value === trunc(value)) return printInteger(<i64>value);
  const out = Bytes.allocate(32);
  out.length = double_print(value, out.start);
  return out;
}

export function sumOverflows(left: i64, right: i64): bool {
  const sum = left + right;
  return ((left ^ sum) & (right ^ sum)) < 0;
}
