// The two ways in which JavaScript reads text as a number: `Number` and `parseFloat`.

import { Bytes, isDigit } from "../../../abi/bytes";
import { parseDecimal } from "../../../abi/numbers";
import { spend } from "../../../json/budget";

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const INFINITY = "Infinity";

/** Returns the byte at this offset, or 0 past the end. */
function byteAt(text: Bytes, at: i32): u32 {
  return at < text.length ? text.at(at) : 0;
}

/** Returns the size of the white space or line end that is here, or 0. */
function spaceAt(text: Bytes, at: i32): i32 {
  const lead = byteAt(text, at);
  if (lead < 0x80) return <i32>(lead === 0x20 || lead - 9 < 5);
  if (lead === 0xc2) return byteAt(text, at + 1) === 0xa0 ? 2 : 0;
  if (lead >> 4 !== 0xe) return 0;
  const code = ((lead & 15) << 12) | ((byteAt(text, at + 1) & 0x3f) << 6) | (byteAt(text, at + 2) & 0x3f);
  const isPunctuation = code - 0x2000 <= 10 || code - 0x2028 <= 1 || code === 0x202f || code === 0x205f;
  return isPunctuation || code === 0x1680 || code === 0x3000 || code === 0xfeff ? 3 : 0;
}

function skipSpaces(text: Bytes, from: i32): i32 {
  let at = from;
  for (let size = spaceAt(text, at); size; size = spaceAt(text, at)) at += size;
  return at;
}

function skipDigits(text: Bytes, from: i32): i32 {
  let at = from;
  while (isDigit(byteAt(text, at))) at++;
  return at;
}

function skipSign(text: Bytes, at: i32): i32 {
  return at + <i32>(byteAt(text, at) === PLUS || byteAt(text, at) === MINUS);
}

/** Where the number that was read last ends. */
let stop = 0;

/** Returns the longest decimal number that starts here, or NaN. */
function readDecimal(text: Bytes, start: i32): f64 {
  const digits = skipSign(text, start);
  stop = min(digits + INFINITY.length, text.length);
  if (byteAt(text, digits) === 0x49 && text.slice(digits, stop).spells(INFINITY))
    return text.at(start) === MINUS ? -Infinity : Infinity;
  stop = skipDigits(text, digits);
  const hasPoint = byteAt(text, stop) === 0x2e;
  if (hasPoint) stop = skipDigits(text, stop + 1);
  if (stop - digits === <i32>hasPoint) return NaN;
  if ((byteAt(text, stop) | 0x20) === 0x65) {
    const exponent = skipSign(text, stop + 1);
    if (isDigit(byteAt(text, exponent))) stop = skipDigits(text, exponent);
  }
  return parseDecimal(text.start + start, stop - start);
}

/** Reads digits of `bits` bits each, and rounds once. It returns NaN if there is no digit. */
function readBits(text: Bytes, start: i32, bits: i32): f64 {
  let leading: u64 = 0;
  let dropped = 0;
  for (stop = start; stop < text.length; stop++) {
    const byte = text.at(stop);
    const digit = isDigit(byte) ? byte - 0x30 : (byte | 0x20) - 0x61 < 6 ? (byte | 0x20) - 0x57 : 16;
    if (digit >> bits) break;
    if (leading >> 60) {
      // So far down, a digit can only break a tie.
      leading |= <u64>(digit !== 0);
      dropped += bits;
    } else leading = (leading << bits) | digit;
  }
  return stop === start ? NaN : NativeMath.scalbn(<f64>leading, dropped);
}

export function wholeNumeral(text: Bytes): f64 {
  spend(2 + (text.length >> 1));
  const start = skipSpaces(text, 0);
  if (start >= text.length) return 0;
  const radix = text.at(start) === 0x30 ? byteAt(text, start + 1) | 0x20 : 0;
  const bits = radix === 0x78 ? 4 : radix === 0x6f ? 3 : radix === 0x62 ? 1 : 0;
  const number = bits ? readBits(text, start + 2, bits) : readDecimal(text, start);
  return skipSpaces(text, stop) >= text.length ? number : NaN;
}

export function leadingNumeral(text: Bytes): f64 {
  spend(2 + (text.length >> 1));
  return readDecimal(text, skipSpaces(text, 0));
}
