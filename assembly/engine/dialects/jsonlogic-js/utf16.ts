// JavaScript's view of text. A string is UTF-8 in which a lone surrogate is written as a character of three bytes.
// With its pairs split in the same way, each character is one UTF-16 unit, and the bytes sort as the units do.

import { Bytes, isContinuation } from "../../../abi/bytes";
import { spend, spendBytes } from "../../../json/budget";

const SURROGATE_LEAD: u32 = 0xed;
const PAIR_LEAD: u32 = 0xf0;

function hasByteFrom(text: Bytes, least: u32): bool {
  spendBytes(text.length);
  for (let at = 0; at < text.length; at += 16) {
    const found = i8x16.bitmask(i8x16.ge_u(v128.load(text.start + at), i8x16.splat(<i8>least)));
    if (found) return at + ctz(found) < text.length;
  }
  return false;
}

/** Returns the six bits that a continuation byte carries. */
function bitsAt(text: Bytes, at: i32): u32 {
  return text.at(at) & 0x3f;
}

/** Returns the surrogate at this offset, or 0 if there is none. */
function surrogateAt(text: Bytes, at: i32): u32 {
  if (at + 2 >= text.length || text.at(at) !== SURROGATE_LEAD || text.at(at + 1) < 0xa0) return 0;
  return 0xd000 | (bitsAt(text, at + 1) << 6) | bitsAt(text, at + 2);
}

/** Adds a byte, which must fit within the room that `out` was allocated with. */
function writeByte(out: Bytes, byte: u32): void {
  out.set<u8>(out.length++, <u8>byte);
}

function withRoom(size: i32): Bytes {
  spend(size >> 3);
  return Bytes.allocate(size).slice(0, 0);
}

function writeCharacter(out: Bytes, lead: u32, code: u32, continuations: i32): void {
  spend(1);
  writeByte(out, lead | (code >> (6 * continuations)));
  for (let i = continuations - 1; i >= 0; i--) writeByte(out, 0x80 | ((code >> (6 * i)) & 0x3f));
}

export function splitPairs(text: Bytes): Bytes {
  if (!hasByteFrom(text, PAIR_LEAD)) return text;
  const out = withRoom(text.length + (text.length >> 1));
  for (let at = 0; at < text.length; at++) {
    if (text.at(at) < PAIR_LEAD || at + 3 >= text.length) {
      writeByte(out, text.at(at));
      continue;
    }
    let code = text.at(at) & 7;
    for (let i = 0; i < 3; i++) code = (code << 6) | bitsAt(text, ++at);
    writeCharacter(out, 0xe0, 0xd800 | (((code - 0x10000) >> 10) & 0x3ff), 2);
    writeCharacter(out, 0xe0, 0xdc00 | (code & 0x3ff), 2);
  }
  return out;
}

export function mayHaveSurrogates(text: Bytes): bool {
  return hasByteFrom(text, SURROGATE_LEAD);
}

export function joinPairs(text: Bytes): Bytes {
  if (!mayHaveSurrogates(text)) return text;
  const out = withRoom(text.length);
  for (let at = 0; at < text.length; at++) {
    const high = surrogateAt(text, at) - 0xd800;
    const low = high < 0x400 ? surrogateAt(text, at + 3) - 0xdc00 : high;
    if (low >= 0x400) writeByte(out, text.at(at));
    else {
      writeCharacter(out, PAIR_LEAD, 0x10000 + (high << 10) + low, 3);
      at += 5;
    }
  }
  return out;
}

export function unitCount(text: Bytes): i32 {
  if (!hasByteFrom(text, 0x80)) return text.length;
  spend(text.length >> 2);
  let count = 0;
  for (let at = 0; at < text.length; at++) count += <i32>!isContinuation(text.at(at)) + <i32>(text.at(at) >= PAIR_LEAD);
  return count;
}

function skipUnits(split: Bytes, from: i32, count: i32): i32 {
  let at = from;
  for (let left = count; left > 0 && at < split.length; left--) {
    at++;
    while (at < split.length && isContinuation(split.at(at))) at++;
  }
  spend((at - from) >> 2);
  return at;
}

/** Returns at most `count` units, from the unit `first` on. */
export function sliceUnits(text: Bytes, first: i32, count: i32): Bytes {
  // A unit takes at most three bytes, and the last may be the first half of a pair.
  const split = splitPairs(text.slice(0, <i32>min<i64>(3 * (<i64>first + count) + 1, text.length)));
  const start = skipUnits(split, 0, first);
  return joinPairs(split.slice(start, skipUnits(split, start, count)));
}
