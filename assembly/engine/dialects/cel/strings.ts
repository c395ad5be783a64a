// The strings extension. A rule counts in code points, and this file in bytes.

import { Bytes, isContinuation } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { Value } from "../../../json/value";
import { append } from "../../coerce";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { changeAsciiCase } from "../../letter-case";
import { Arguments, declareFunction, declareMethod } from "./declarations";
import { checkFormat, format } from "./strings-format";
import { celInt, Kind, kindOf, listOf } from "./types";

/** Pays for a loop over each byte. */
function spendOnScan(length: i32): void {
  spend(1 + (length >> 2));
}

/** Returns where the code point that starts at `at` ends. */
function after(text: Bytes, at: i32): i32 {
  let end = at + 1;
  while (end < text.length && isContinuation(text.at(end))) end++;
  return end;
}

/** Returns the offset of the code point with that index, or of the end. It returns -1 if that is outside the text. */
function offsetOf(text: Bytes, index: i64): i32 {
  if (index < 0 || index > text.length) return -1;
  spendOnScan(2 * <i32>index);
  let at = 0;
  for (let i = 0; i < <i32>index; i++) {
    if (at === text.length) return -1;
    at = after(text, at);
  }
  return at;
}

/** Does the reverse of `offsetOf`. An offset of -1 stays -1. */
function indexAt(text: Bytes, offset: i32): Value {
  spendOnScan(max(offset, 0));
  let index = min(offset, 0);
  for (let at = 0; at < offset; at++) index += <i32>!isContinuation(text.at(at));
  return celInt(index);
}

function outside(index: Value): Value {
  return failure(INVALID_ARGUMENTS, "the string has no index", index);
}

function charAt(args: Arguments): Value {
  const text = args.first.bytes;
  const at = offsetOf(text, args.second.asInteger);
  return at < 0 ? outside(args.second) : Value.string(text.slice(at, min(after(text, at), text.length)));
}

function substring(args: Arguments): Value {
  const text = args.first.bytes;
  const from = offsetOf(text, args.second.asInteger);
  if (from < 0) return outside(args.second);
  const to = args.count === 3 ? offsetOf(text, args.third.asInteger) : text.length;
  if (to < 0) return outside(args.third);
  return from <= to
    ? Value.string(text.slice(from, to))
    : failure(INVALID_ARGUMENTS, "a substring ends before it starts");
}

/** Finds `part`, and pays afterwards, for as far as it had to look. */
function find(text: Bytes, part: Bytes, from: i32): i32 {
  const found = text.indexOf(part, from);
  spend(4 + (((found < 0 ? text.length : found) - from + part.length) >> 3));
  return found;
}

function indexOf(args: Arguments): Value {
  const text = args.first.bytes;
  const from = args.count === 3 ? offsetOf(text, args.third.asInteger) : 0;
  return from < 0 ? outside(args.third) : indexAt(text, find(text, args.second.bytes, from));
}

function backwards(text: Bytes): Bytes {
  spendOnScan(text.length);
  const out = Bytes.allocate(text.length);
  for (let i = 0; i < text.length; i++) out.set<u8>(text.length - 1 - i, <u8>text.at(i));
  return out;
}

/** Searches forward through reversed bytes, as that takes linear time whatever they are. */
function lastIndexOf(args: Arguments): Value {
  const text = args.first.bytes;
  const part = args.second.bytes;
  const latest = args.count === 3 ? offsetOf(text, args.third.asInteger) : text.length;
  if (latest < 0) return outside(args.third);
  const end = min(latest + part.length, text.length);
  const found = find(backwards(text.slice(0, end)), backwards(part), 0);
  return indexAt(text, found < 0 ? -1 : end - found - part.length);
}

function reverse(args: Arguments): Value {
  const text = args.first.bytes;
  spendOnScan(2 * text.length);
  const out = Bytes.allocate(text.length);
  for (let at = 0; at < text.length;) {
    const end = after(text, at);
    for (let to = text.length - end; at < end; to++) out.set<u8>(to, <u8>text.at(at++));
  }
  return Value.string(out);
}

/** Whether the one to three bytes from `at` to `end` are Unicode's White_Space. */
function isSpace(text: Bytes, at: i32, end: i32): bool {
  spend(1);
  let code = end - at === 1 ? text.at(at) : text.at(at) & (0x7f >> (end - at));
  for (let i = at + 1; i < end; i++) code = (code << 6) | (text.at(i) & 0x3f);
  if (code < 0x2000) return code - 9 < 5 || code === 0x20 || code === 0x85 || code === 0xa0 || code === 0x1680;
  return code <= 0x200a || code - 0x2028 < 2 || code === 0x202f || code === 0x205f || code === 0x3000;
}

function trim(args: Arguments): Value {
  const text = args.first.bytes;
  let from = 0;
  let to = text.length;
  while (from < to && isSpace(text, from, after(text, from))) from = after(text, from);
  while (from < to) {
    let last = to - 1;
    while (last > from && isContinuation(text.at(last))) last--;
    if (!isSpace(text, last, to)) break;
    to = last;
  }
  return Value.string(text.slice(from, to));
}

/** Returns the argument at `index`, where a negative or missing one sets no limit. */
function limitIn(args: Arguments, index: i32): i64 {
  return index < args.count && args.at(index).asInteger >= 0 ? args.at(index).asInteger : i64.MAX_VALUE;
}

function replace(args: Arguments): Value {
  const text = args.first.bytes;
  const old = args.second.bytes;
  const replacement = args.third.bytes;
  const out = new Writer();
  let copied = 0;
  for (let left = limitIn(args, 3), from = 0; left > 0 && from <= text.length; left--) {
    const found = find(text, old, from);
    if (found < 0) break;
    append(out, text.slice(copied, found));
    append(out, replacement);
    copied = found + old.length;
    from = old.length ? copied : after(text, found);
  }
  append(out, text.slice(copied, text.length));
  return Value.string(out.bytes());
}

/** Returns where the piece that starts at `from` ends, or -1 if it is the last. No separator gives each code point. */
function endOfPiece(text: Bytes, separator: Bytes, from: i32): i32 {
  if (separator.length) return find(text, separator, from);
  spend(2);
  const end = after(text, from);
  return end < text.length ? end : -1;
}

function split(args: Arguments): Value {
  const text = args.first.bytes;
  const separator = args.second.bytes;
  const limit = text.length || separator.length ? limitIn(args, 2) : 0;
  let count = 0;
  for (let from = 0; from >= 0 && count < limit; count++) {
    const end = endOfPiece(text, separator, from);
    from = end < 0 ? -1 : end + separator.length;
  }
  const pieces = Value.array(count);
  for (let from = 0; pieces.length < count;) {
    const end = pieces.length + 1 < count ? endOfPiece(text, separator, from) : text.length;
    pieces.push(Value.string(text.slice(from, end)));
    from = end + separator.length;
  }
  return pieces;
}

function join(args: Arguments): Value {
  const list = args.first;
  const out = new Writer();
  for (let i = 0; i < list.length; i++) {
    if (kindOf(list.item(i)) !== Kind.String) return failure(INVALID_ARGUMENTS, "join takes a list of strings");
    if (i && args.count === 2) append(out, args.second.bytes);
    append(out, list.item(i).bytes);
  }
  return Value.string(out.bytes());
}

function quote(args: Arguments): Value {
  const text = args.first.bytes;
  spendOnScan(2 * text.length);
  const out = new Writer(text.length + 2);
  out.byte(0x22);
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    const isControl = byte - 7 < 7;
    if (isControl || byte === 0x22 || byte === 0x5c) out.byte(0x5c);
    out.byte(isControl ? "abtnvfr".charCodeAt(byte - 7) : byte);
  }
  out.byte(0x22);
  return Value.string(out.bytes());
}

export function declareStrings(): void {
  const text = Kind.String;
  const int = Kind.Int;
  declareMethod("charAt", charAt, text, text, int);
  declareMethod("substring", substring, text, text, int);
  declareMethod("substring", substring, text, text, int, int);
  declareMethod("indexOf", indexOf, int, text, text);
  declareMethod("indexOf", indexOf, int, text, text, int);
  declareMethod("lastIndexOf", lastIndexOf, int, text, text);
  declareMethod("lastIndexOf", lastIndexOf, int, text, text, int);
  declareMethod("reverse", reverse, text, text);
  declareMethod("lowerAscii", (args) => Value.string(changeAsciiCase(args.first.bytes, false)), text, text);
  declareMethod("upperAscii", (args) => Value.string(changeAsciiCase(args.first.bytes, true)), text, text);
  declareMethod("trim", trim, text, text);
  declareMethod("replace", replace, text, text, text, text);
  declareMethod("replace", replace, text, text, text, text, int);
  declareMethod("split", split, listOf(text), text, text);
  declareMethod("split", split, listOf(text), text, text, int);
  declareMethod("join", join, text, Kind.List);
  declareMethod("join", join, text, Kind.List, text);
  declareMethod("format", format, text, text, Kind.List).withHook(checkFormat);
  declareFunction("strings.quote", quote, text, text);
}
