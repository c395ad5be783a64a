// The scalars of RFC 8259, each read into a node. Strings are unescaped where they lie.
// The text is followed by zeros, which no rule of the grammar accepts, so no loop checks for the end.

import { isDigit, sequenceSize } from "../abi/bytes";
import { parseDecimal, parsedInteger, parseInteger } from "../abi/numbers";
import { Unread } from "./unread";
import { Type, Value } from "./value";

/** The room that a text needs after it. */
export const PADDING = 16;
export const QUOTE: u32 = 0x22;
export const COMMA: u32 = 0x2c;
export const COLON: u32 = 0x3a;
/** In ASCII, what closes a container is two after what opens it. */
export const OPEN_ARRAY: u32 = 0x5b;
export const OPEN_OBJECT: u32 = 0x7b;
const BACKSLASH: u32 = 0x5c;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const TRUE: u32 = 0x65757274;
const ALSE: u32 = 0x65736c61;
const NULL: u32 = 0x6c6c756e;

export let problem = "";
export let problemOffset = 0;

/** Where the text that was parsed last begins and ends. */
export let origin: usize = 0;
export let end: usize = 0;
let keepsSpelling = false;

/** Returns where the JSON starts, which is after any byte order mark. */
export function beginText(start: usize, length: i32, spelled: bool): usize {
  origin = start;
  end = start + length;
  keepsSpelling = spelled;
  v128.store(end, i8x16.splat(0));
  return (load<u32>(start) & 0xffffff) === 0xbfbbef ? start + 3 : start;
}

export function setProblem(why: string): void {
  problem = why;
}

/** Returns 0, which the functions below give in place of a position when they fail. */
export function reject(at: usize, why: string): usize {
  problem = at >= end ? "it ends too soon" : why;
  problemOffset = <i32>(min(at, end) - origin);
  return 0;
}

/** Each kind of white space, at the place that its low four bits give. */
const SPACES = memory.data<u8>([0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0, 0x0d, 0, 0], 16);

export function skipSpace(from: usize): usize {
  let at = from - 16;
  let others = 0;
  while (!others) {
    at += 16;
    const block = v128.load(at);
    others = i8x16.bitmask(i8x16.ne(block, i8x16.swizzle(v128.load(SPACES), v128.and(block, i8x16.splat(15)))));
  }
  return at + ctz(others);
}

/**
 * Returns a bit for each of 16 bytes that a string cannot simply pass over. The comparison is signed, so that it marks
 * non-ASCII too.
 */
export function specialBytes(at: usize): i32 {
  const block = v128.load(at);
  const marks = v128.or(i8x16.eq(block, i8x16.splat(<i8>QUOTE)), i8x16.eq(block, i8x16.splat(<i8>BACKSLASH)));
  return i8x16.bitmask(v128.or(marks, i8x16.lt_s(block, i8x16.splat(0x20))));
}

/** Returns the UTF-16 unit of the `\uXXXX` that is here, or -1 if there is none. */
function unitAt(at: usize): i32 {
  if (load<u16>(at) !== 0x755c) return -1;
  let unit = 0;
  for (let i = 2; i < 6; i++) {
    const byte = <u32>load<u8>(at + i);
    if (!isDigit(byte) && (byte | 0x20) - 0x61 >= 6) return -1;
    unit = (unit << 4) | (isDigit(byte) ? byte - ZERO : (byte | 0x20) - 0x57);
  }
  return unit;
}

/** A lone surrogate is written as if it were a character, and printed as an escape again. */
export function writeCodePoint(out: usize, code: i32): usize {
  if (code < 0x80) {
    store<u8>(out, code);
    return out + 1;
  }
  const size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  store<u8>(out, (0xf00 >> size) | (code >> (6 * (size - 1))));
  for (let i = 1; i < size; i++) store<u8>(out + i, 0x80 | ((code >> (6 * (size - 1 - i))) & 0x3f));
  return out + size;
}

function shortEscape(byte: u32): i32 {
  if (byte === QUOTE || byte === BACKSLASH || byte === 0x2f) return byte;
  return byte === 0x6e ? 10 : byte === 0x74 ? 9 : byte === 0x72 ? 13 : byte === 0x62 ? 8 : byte === 0x66 ? 12 : -1;
}

/** Reads the rest of a string that has more than printable ASCII. */
function finishString(node: Value, from: usize): usize {
  let at = from;
  let out = from;
  for (let byte = <u32>load<u8>(at); byte !== QUOTE; byte = load<u8>(at)) {
    if (byte === BACKSLASH) {
      let code = shortEscape(load<u8>(at, 1));
      if (code >= 0) at += 2;
      else {
        code = unitAt(at);
        if (code < 0) return reject(at, "a backslash starts no valid escape");
        at += 6;
        if ((code & 0xfc00) === 0xd800 && (unitAt(at) & 0xfc00) === 0xdc00) {
          code = 0x10000 + ((code & 0x3ff) << 10) + (unitAt(at) & 0x3ff);
          at += 6;
        }
      }
      out = writeCodePoint(out, code);
    } else if (byte < 0x20) return reject(at, "a string has a control character");
    else if (byte < 0x80) {
      store<u8>(out++, byte);
      at++;
    } else {
      const size = sequenceSize(at, end);
      if (!size) return reject(at, "a string is not valid UTF-8");
      for (let i = 0; i < size; i++) store<u8>(out++, load<u8>(at++));
    }
  }
  node.length = <i32>(out - node.start);
  return at + 1;
}

export function parseString(out: usize, quote: usize): usize {
  let at = quote + 1;
  let marks = specialBytes(at);
  while (!marks) {
    at += 16;
    marks = specialBytes(at);
  }
  at += ctz(marks);
  const node = Value.at(out, Type.String, <i32>(at - quote - 1));
  node.start = quote + 1;
  return load<u8>(at) === QUOTE ? at + 1 : finishString(node, at);
}

function skipDigits(from: usize): usize {
  let at = from;
  while (isDigit(load<u8>(at))) at++;
  return at === from ? reject(at, "a digit was expected") : at;
}

/** With up to this many digits, the digits and a power of ten are both exact doubles, so one division rounds correctly. */
const EXACT_DIGITS: usize = 15;

function parseUncommonNumber(out: usize, start: usize, whole: usize): usize {
  let at = whole;
  if (load<u8>(at) === POINT) at = skipDigits(at + 1);
  if (at && (load<u8>(at) | 0x20) === 0x65)
    at = skipDigits(load<u8>(at, 1) === 0x2b || load<u8>(at, 1) === MINUS ? at + 2 : at + 1);
  if (!at) return 0;
  const length = <i32>(at - start);
  if (at === whole && parseInteger(start, length)) Value.at(out, Type.Integer).asInteger = parsedInteger;
  else if (Unread.isOpen()) Value.at(out, Type.Null);
  else Value.at(out, Type.Float, keepsSpelling ? <i32>start : 0).asFloat = parseDecimal(start, length);
  return at;
}

/** `whole` is where the digits before any point end, and `integer` is their value. */
function parseFraction(out: usize, start: usize, whole: usize, integer: i64): usize {
  let at = whole + 1;
  let magnitude = integer;
  let scale: f64 = load<u8>(start) === MINUS ? -1 : 1;
  let byte = <u32>load<u8>(at);
  for (; isDigit(byte); byte = load<u8>(++at)) {
    magnitude = magnitude * 10 + (byte - ZERO);
    scale *= 10;
  }
  if ((byte | 0x20) === 0x65 || at === whole + 1 || at - start > EXACT_DIGITS + 1)
    return parseUncommonNumber(out, start, whole);
  Value.at(out, Type.Float, keepsSpelling ? <i32>start : 0).asFloat = <f64>magnitude / scale;
  return at;
}

export function parseNumber(out: usize, start: usize): usize {
  let at = start;
  let byte = <u32>load<u8>(at);
  if (byte === MINUS) byte = load<u8>(++at);
  const digits = at;
  let magnitude = <i64>(byte - ZERO);
  if (!isDigit(byte)) return reject(at, at === start ? "a value was expected" : "a digit was expected");
  byte = load<u8>(++at);
  if (isDigit(byte)) {
    if (!magnitude) return reject(at, "a number has a leading zero");
    do {
      magnitude = magnitude * 10 + (byte - ZERO);
      byte = load<u8>(++at);
    } while (isDigit(byte));
    if (at - digits > 18) return parseUncommonNumber(out, start, at);
  }
  if (byte === POINT) return parseFraction(out, start, at, magnitude);
  if ((byte | 0x20) === 0x65) return parseUncommonNumber(out, start, at);
  Value.at(out, Type.Integer, <i32>(digits - start)).asInteger = digits > start ? -magnitude : magnitude;
  return at;
}

export function parseWord(out: usize, at: usize): usize {
  const type = load<u32>(at) === TRUE ? Type.True : load<u32>(at) === NULL ? Type.Null : Type.False;
  if (type === Type.False && (load<u8>(at) !== 0x66 || load<u32>(at, 1) !== ALSE))
    return reject(at, "a value was expected");
  Value.at(out, type);
  return at + (type === Type.False ? 5 : 4);
}
