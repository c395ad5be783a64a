// The `format` method, as in `"%s owes %.2f".format([name, amount])`.

import { Bytes } from "../../../abi/bytes";
import { Writer } from "../../../abi/writer";
import { checkNesting, spend } from "../../../json/budget";
import { compare, Order } from "../../../json/compare";
import { isLive } from "../../../json/members";
import { scalarText } from "../../../json/print";
import { Type, Value } from "../../../json/value";
import { byteAt, readDigits, skipDigits } from "../../../values/digits";
import { append } from "../../coerce";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { Arguments, Site } from "./declarations";
import { wholeNumber } from "./dispatch";
import { keyFor } from "./maps";
import { Decimal } from "./strings-decimals";
import { Kind, kindOf } from "./types";

const PERCENT: u32 = 0x25;
const MAX_PRECISION = 1000;
const BAD_CLAUSE = "a format takes %s, %d, %f, %e, %x, %X, %o, %b and %%, with up to 1000 places, unlike";

const enum Verb {
  Text = 0x73,
  Decimal = 0x64,
  Fixed = 0x66,
  Scientific = 0x65,
  Hex = 0x78,
  UpperHex = 0x58,
  Octal = 0x6f,
  Binary = 0x62,
}

class Clause {
  constructor(
    public verb: u32,
    public precision: i32,
    public end: i32,
  ) {}
}

/** Returns the clause whose percent sign is at `at`, or null if it is not valid. */
function readClause(text: Bytes, at: i32): Clause | null {
  if (byteAt(text, at + 1) === PERCENT) return new Clause(PERCENT, 0, at + 2);
  let end = at + 1;
  let precision = 6;
  if (byteAt(text, end) === 0x2e) {
    end = skipDigits(text, at + 2);
    const count = end - at - 2;
    precision = count > 0 && count <= 9 ? readDigits(text, at + 2, count, MAX_PRECISION) : -1;
  }
  const verb = byteAt(text, end);
  return precision >= 0 && "sdfexXob".includes(String.fromCharCode(verb)) ? new Clause(verb, precision, end + 1) : null;
}

function writeNumber(out: Writer, number: Value, verb: u32, precision: i32): void {
  const float = number.asFloat;
  if (!isNaN(float) && Math.signbit(float)) out.byte(0x2d);
  if (!isFinite(float)) out.ascii(isNaN(float) ? "NaN" : "Infinity");
  else if (verb === Verb.Fixed) Decimal.exact(number).writeFixed(out, precision);
  else if (verb === Verb.Scientific) Decimal.exact(number).writeScientific(out, precision);
  else (number.is(Type.Integer) ? Decimal.exact(number) : Decimal.shortest(float)).writePlain(out);
}

class Entry {
  constructor(
    public key: Value,
    public value: Value,
  ) {}
}

function compareEntries(left: Entry, right: Entry): i32 {
  const order = compare(left.key, right.key);
  return <i32>(order === Order.Greater) - <i32>(order === Order.Less);
}

function writeMap(out: Writer, map: Value, depth: i32): void {
  const entries: Entry[] = [];
  for (let i = 0; i < map.length; i++) {
    spend(4);
    const key = keyFor(map.nameAt(i));
    if (isLive(map, i))
      entries.push(new Entry(key.is(Type.String) ? key : Value.string(scalarText(key)), map.valueAt(i)));
  }
  entries.sort(compareEntries);
  out.byte(0x7b);
  for (let i = 0; i < entries.length; i++) {
    if (i) out.ascii(", ");
    append(out, entries[i].key.bytes);
    out.ascii(": ");
    writeText(out, entries[i].value, depth + 1);
  }
  out.byte(0x7d);
}

function writeText(out: Writer, value: Value, depth: i32): void {
  spend(1);
  checkNesting(depth);
  if (value.isNumber) writeNumber(out, value, Verb.Decimal, 0);
  else if (!value.isContainer) append(out, value.is(Type.String) ? value.bytes : scalarText(value));
  else if (value.is(Type.Object)) writeMap(out, value, depth);
  else {
    out.byte(0x5b);
    for (let i = 0; i < value.length; i++) {
      if (i) out.ascii(", ");
      writeText(out, value.item(i), depth + 1);
    }
    out.byte(0x5d);
  }
}

function writeDigit(out: Writer, digit: u32, verb: u32): void {
  out.byte(digit + (digit < 10 ? 0x30 : verb === Verb.UpperHex ? 0x37 : 0x57));
}

function writeInBase(out: Writer, integer: i64, verb: u32): void {
  spend(16);
  const bits = verb === Verb.Binary ? 1 : verb === Verb.Octal ? 3 : 4;
  const magnitude = <u64>abs(integer);
  if (integer < 0) out.byte(0x2d);
  for (let place = (63 - <i32>clz(magnitude | 1)) / bits; place >= 0; place--)
    writeDigit(out, <u32>(magnitude >> (place * bits)) & ((1 << bits) - 1), verb);
}

function writeHex(out: Writer, text: Bytes, verb: u32): void {
  spend(text.length);
  for (let i = 0; i < text.length; i++) {
    writeDigit(out, text.at(i) >> 4, verb);
    writeDigit(out, text.at(i) & 15, verb);
  }
}

/** Returns false if the clause does not take such a value. */
function writeClause(out: Writer, clause: Clause, value: Value): bool {
  const verb = clause.verb;
  const kind = kindOf(value);
  const whole = wholeNumber(value);
  if (verb === Verb.Text) writeText(out, value, 0);
  else if (verb === Verb.Decimal || verb === Verb.Fixed || verb === Verb.Scientific) {
    if (!value.isNumber) return false;
    writeNumber(out, value, verb, clause.precision);
  } else if (whole && kind !== Kind.Double) writeInBase(out, whole.asInteger, verb);
  else if (kind === Kind.Bool && verb === Verb.Binary) writeInBase(out, <i64>value.is(Type.True), verb);
  else if (kind === Kind.String && (verb | 0x20) === Verb.Hex) writeHex(out, value.bytes, verb);
  else return false;
  return true;
}

export function format(args: Arguments): Value {
  const text = args.first.bytes;
  const values = args.second;
  const out = new Writer();
  spend(1 + (text.length >> 1));
  for (let at = 0, used = 0; at < text.length;) {
    if (text.at(at) !== PERCENT) {
      out.byte(text.at(at++));
      continue;
    }
    spend(4);
    const clause = readClause(text, at);
    if (!clause) return failure(INVALID_ARGUMENTS, BAD_CLAUSE, args.first);
    if (clause.verb === PERCENT) out.byte(PERCENT);
    else if (used === values.length) return failure(INVALID_ARGUMENTS, "there are too few values for", args.first);
    else if (!writeClause(out, clause, values.item(used++)))
      return failure(INVALID_ARGUMENTS, "a value has the wrong type for its place in", args.first);
    at = clause.end;
  }
  return Value.string(out.bytes());
}

export function checkFormat(site: Site): void {
  const text = site.constantText(0);
  if (!text) return;
  for (let at = 0; at < text.length; at++) {
    if (text.at(at) !== PERCENT) continue;
    const clause = readClause(text, at);
    if (!clause) {
      site.refuse(0, BAD_CLAUSE);
      return;
    }
    at = clause.end - 1;
  }
}
