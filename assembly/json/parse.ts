// An RFC 8259 parser that writes flat nodes in one pass. Strings are unescaped where they lie.
// The text is followed by zeros, which no rule of the grammar accepts, so no loop checks for the end.

import { allocate, resize } from "../abi/arena";
import { Bytes, isDigit, sequenceSize } from "../abi/bytes";
import { fail, failLimit } from "../abi/call";
import * as host from "../abi/host";
import { parseDecimal, parsedInteger, parseInteger } from "../abi/numbers";
import { Text } from "../abi/text";
import { isLate, MAX_PARSED, spendOnParsing } from "./budget";
import { Reader, skipWholeNumbers, Unread } from "./unread";
import { NODE_SIZE, Type, Value } from "./value";

const MAX_DEPTH = 128;
const TOO_DEEP = "it is nested deeper than 128 levels";

const TOO_MANY = "parsing ran over its budget of 64 MiB of memory, at 16 bytes for each value";
const TOO_SLOW = "parsing ran over its budget of time";

/** How much text is parsed between two looks at the budget. */
const STRETCH: usize = 32 << 10;
const PADDING = 16;
const QUOTE: u32 = 0x22;
const BACKSLASH: u32 = 0x5c;
const COMMA: u32 = 0x2c;
const COLON: u32 = 0x3a;
const MINUS: u32 = 0x2d;
const ZERO: u32 = 0x30;
const OPEN_ARRAY: u32 = 0x5b;
const OPEN_OBJECT: u32 = 0x7b;
const TRUE: u32 = 0x65757274;
const ALSE: u32 = 0x65736c61;
const NULL: u32 = 0x6c6c756e;

let problem = "";
let problemOffset = 0;

/** Where the text that was parsed last begins. */
export let origin: usize = 0;
let end: usize = 0;
let keepsSpelling = false;
/** No node lies past this, nor will before the next look at the budget. */
let reach: usize = 0;

/** Returns 0, which the functions below give in place of a position when they fail. */
function reject(at: usize, why: string): usize {
  problem = at >= end ? "it ends too soon" : why;
  problemOffset = <i32>(min(at, end) - origin);
  return 0;
}

function skipSpace(from: usize): usize {
  let at = from;
  for (let byte = load<u8>(at); byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09; byte = load<u8>(at))
    at++;
  return at;
}

/** One bit for each of 16 bytes that a string cannot simply pass over. Signed, so that it marks non-ASCII too. */
function specialBytes(at: usize): i32 {
  const block = v128.load(at);
  const marks = v128.or(i8x16.eq(block, i8x16.splat(<i8>QUOTE)), i8x16.eq(block, i8x16.splat(<i8>BACKSLASH)));
  return i8x16.bitmask(v128.or(marks, i8x16.lt_s(block, i8x16.splat(0x20))));
}

/** -1 unless `\uXXXX` is here. */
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
function writeCodePoint(out: usize, code: i32): usize {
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

/** The rest of a string that has more than printable ASCII. */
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

function parseString(out: usize, quote: usize): usize {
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

function parseNumber(out: usize, start: usize): usize {
  const digits = load<u8>(start) === MINUS ? start + 1 : start;
  let at = digits;
  let magnitude: i64 = 0;
  for (let byte = <u32>load<u8>(at); isDigit(byte); byte = load<u8>(++at)) magnitude = magnitude * 10 + (byte - ZERO);
  if (at === digits) return reject(at, at === start ? "a value was expected" : "a digit was expected");
  if (at > digits + 1 && load<u8>(digits) === ZERO) return reject(digits + 1, "a number has a leading zero");

  const whole = at;
  if (load<u8>(at) === 0x2e) at = skipDigits(at + 1);
  if (at && (load<u8>(at) | 0x20) === 0x65)
    at = skipDigits(load<u8>(at, 1) === 0x2b || load<u8>(at, 1) === MINUS ? at + 2 : at + 1);
  if (!at) return 0;
  const length = <i32>(at - start);
  if (at === whole && at - digits < 19) Value.at(out, Type.Integer).asInteger = digits > start ? -magnitude : magnitude;
  else if (at === whole && parseInteger(start, length)) Value.at(out, Type.Integer).asInteger = parsedInteger;
  else if (Unread.isOpen()) Value.at(out, Type.Null);
  else Value.at(out, Type.Float, keepsSpelling ? <i32>start : 0).asFloat = parseDecimal(start, length);
  return at;
}

function parseWord(out: usize, at: usize): usize {
  const type = load<u32>(at) === TRUE ? Type.True : load<u32>(at) === NULL ? Type.Null : Type.False;
  if (type === Type.False && (load<u8>(at) !== 0x66 || load<u32>(at, 1) !== ALSE))
    return reject(at, "a value was expected");
  Value.at(out, type);
  return at + (type === Type.False ? 5 : 4);
}

/** The containers that are open. */
const STACK = memory.data(4 * (MAX_DEPTH + 1));

/** Each node but the open containers takes at least two bytes of text. */
function roomFor(length: usize): usize {
  return (length / 2 + MAX_DEPTH + 4) * NODE_SIZE;
}

/** Between two stretches. The innermost container is on the stack too. Returns where the next node goes, or 0. */
function pause(at: usize, nodesEnd: usize, depth: i32): usize {
  const out = Unread.drop(STACK + 4, depth, nodesEnd);
  if (out > MAX_PARSED || isLate()) {
    problem = out > MAX_PARSED ? TOO_MANY : TOO_SLOW;
    return 0;
  }
  reach = max(reach, out + roomFor(min(STRETCH, end - at)));
  return out;
}

/** Returns where the nodes end. */
function parseNodes(from: usize, nodes: usize): usize {
  let at = from;
  let out = nodes;
  let depth = 0;
  let parent = Value.null;
  /** What ends `parent`: in ASCII, two after what opened it. */
  let closer: u32 = 0;
  let count = 0;
  let stretchEnd = from + STRETCH;
  while (at) {
    if (at > stretchEnd) {
      store<Value>(STACK + 4 * depth, parent);
      out = pause(at, out, depth);
      if (!out) return 0;
      parent = load<Value>(STACK + 4 * depth);
      if (Unread.isOpen() && parent.is(Type.Array)) at = skipWholeNumbers(at);
      stretchEnd = at + STRETCH;
    }
    if (load<u8>(at) <= 0x20) at = skipSpace(at);
    if (closer === OPEN_OBJECT + 2) {
      if (load<u8>(at) !== QUOTE) return reject(at, "a member's name was expected, in double quotes");
      at = inline.always(parseString(out, at));
      if (!at) return 0;
      out += NODE_SIZE;
      if (load<u8>(at) !== COLON) {
        at = skipSpace(at);
        if (load<u8>(at) !== COLON) return reject(at, "a colon was expected");
      }
      if (load<u8>(++at) <= 0x20) at = skipSpace(at);
    }

    const byte = <u32>load<u8>(at);
    const node = out;
    out += NODE_SIZE;
    count++;
    if (byte === QUOTE) at = inline.always(parseString(node, at));
    else if (byte < OPEN_ARRAY) at = inline.always(parseNumber(node, at));
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (depth === MAX_DEPTH) return reject(at, TOO_DEEP);
      if (depth) parent.length = count;
      store<Value>(STACK + 4 * depth++, parent);
      parent = Value.at(node, byte === OPEN_ARRAY ? Type.Array : Type.Object);
      parent.sourceOffset = <i32>(at - origin);
      closer = byte + 2;
      count = 0;
      if (load<u8>(++at) <= 0x20) at = skipSpace(at);
      if (load<u8>(at) !== closer) continue;
    } else at = parseWord(node, at);
    if (!at) return 0;

    while (load<u8>(at) !== COMMA || !depth) {
      if (load<u8>(at) <= 0x20) at = skipSpace(at);
      if (!depth) return at === end ? out : reject(at, "there is more text after the value");
      if (load<u8>(at) === COMMA) break;
      if (load<u8>(at) !== closer) return reject(at, "a comma or a closing bracket was expected");
      at++;
      parent.length = count;
      parent.close(out);
      parent = load<Value>(STACK + 4 * --depth);
      closer = (parent.is(Type.Object) ? OPEN_OBJECT : OPEN_ARRAY) + 2;
      count = parent.length;
    }
    at++;
  }
  return 0;
}

function nameCommonMistake(text: Bytes): void {
  const found = text.at(problemOffset);
  let before = problemOffset - 1;
  while (before > 0 && text.at(before) <= 0x20) before--;
  if (text.length > 1 && (text.at(0) >= 0xfe || !text.at(0) !== !text.at(1)))
    problem = "it looks like UTF-16; save it as UTF-8";
  else if (found === 0x23 || found === 0x2f) problem = "JSON has no comments";
  else if (found === 0x60) problem = "JSON has no backticks; remove the Markdown fence";
  else if (found === 0x27) problem = "JSON has no single quotes";
  else if ((found | 0x20) === OPEN_OBJECT + 2 && before > 0 && text.at(before) === COMMA)
    problem = "a comma comes before a closing bracket";
}

/** Copies a text of `length` bytes into the arena and parses it. Null if it is not JSON.
 * With `spelled`, its fractions print as they were written; such a value must not outlive the call.
 * It fails by itself for want of time or memory. */
export function parse(text: Text, length: i32, spelled: bool = false, reader: Reader | null = null): Value | null {
  spendOnParsing(length);
  Unread.begin(reader);
  keepsSpelling = spelled;
  origin = allocate(length + PADDING);
  end = origin + length;
  host.text_read(text.handle, origin, length);
  v128.store(end, i8x16.splat(0));

  // What is not needed is given back untouched.
  const room = roomFor(length);
  const nodes = allocate(room);
  reach = nodes + roomFor(min(STRETCH, length));
  const hasMark = (load<u32>(origin) & 0xffffff) === 0xbfbbef;
  const used = parseNodes(hasMark ? origin + 3 : origin, nodes);
  Unread.finish();
  resize(nodes, room, min(room, (used && <usize>length <= STRETCH ? used : reach) - nodes));
  if (used) return changetype<Value>(nodes);
  if (problem === TOO_MANY || problem === TOO_SLOW) failLimit(problem);
  nameCommonMistake(Bytes.view(origin, length));
  return null;
}

/** After `parse` has failed. The error never quotes the text. */
export function failToParse(subject: string): void {
  if (problem === TOO_DEEP) failLimit(`${subject} at byte offset ${problemOffset}: ${problem}`);
  fail(`${subject}: not valid JSON at byte offset ${problemOffset}: ${problem}`);
}
