// Conversions among JSON's types, and `type()`.

import { Bytes } from "../../../abi/bytes";
import { parseDecimal, parsedInteger, parseInteger } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { scalarText } from "../../../json/print";
import { Type, Value } from "../../../json/value";
import { failure, INVALID_ARGUMENTS, NOT_A_NUMBER } from "../../failure";
import { Arguments, declareFunction } from "./declarations";
import { wholeNumber } from "./dispatch";
import { celDouble, celInt, celType, Kind, kindOf, typeName } from "./types";

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;

function same(args: Arguments): Value {
  return args.first;
}

function intOfNumber(args: Arguments): Value {
  const whole = wholeNumber(args.first.is(Type.Float) ? Value.float(trunc(args.first.asFloat)) : args.first);
  return whole ? celInt(whole.asInteger) : failure(NOT_A_NUMBER, "the number is out of an int's range");
}

function signLength(text: Bytes): i32 {
  return text.length && (text.at(0) === PLUS || text.at(0) === MINUS) ? 1 : 0;
}

/** Reads an int, which may have a plus sign and leading zeros. */
function intOfString(args: Arguments): Value {
  const text = args.first.bytes;
  spend(text.length >> 2);
  let at = signLength(text);
  while (at + 1 < text.length && text.at(at) === 0x30) at++;
  const digits = text.slice(at, min(text.length, at + 20));
  const plain = new Writer(24);
  if (at && text.at(0) === MINUS && !digits.spells("0")) plain.byte(MINUS);
  plain.append(digits);
  if (!signLength(digits) && parseInteger(plain.addressOf(0), plain.length)) return celInt(parsedInteger);
  return failure(NOT_A_NUMBER, "an int cannot be read from the string", args.first);
}

function doubleOfNumber(args: Arguments): Value {
  return celDouble(args.first.asFloat);
}

function doubleOfString(args: Arguments): Value {
  const text = args.first.bytes;
  spend(8 + (text.length >> 1));
  const word = text.slice(signLength(text), text.length);
  if (text.is("NAN")) return celDouble(NaN);
  if (word.is("INF") || word.is("INFINITY")) return celDouble(text.at(0) === MINUS ? -Infinity : Infinity);
  const float = parseDecimal(text.start, text.length);
  return isFinite(float)
    ? celDouble(float)
    : failure(NOT_A_NUMBER, "a double cannot be read from the string", args.first);
}

export function stringOfScalar(args: Arguments): Value {
  return Value.string(scalarText(args.first));
}

function boolOfString(args: Arguments): Value {
  const text = args.first.bytes;
  if (text.spells("1") || text.is("T") || text.spells("true") || text.spells("True") || text.spells("TRUE"))
    return Value.boolean(true);
  if (text.spells("0") || text.is("F") || text.spells("false") || text.spells("False") || text.spells("FALSE"))
    return Value.boolean(false);
  return failure(INVALID_ARGUMENTS, "a bool cannot be read from the string", args.first);
}

/** Returns a kind's name as a rule writes it. */
function denotationOf(kind: Kind): string {
  if (kind === Kind.Null) return "null_type";
  if (kind === Kind.Timestamp) return "google.protobuf.Timestamp";
  if (kind === Kind.Duration) return "google.protobuf.Duration";
  return kind === Kind.Ip ? "net.IP" : kind === Kind.Cidr ? "net.CIDR" : typeName(kind);
}

/** Returns the kind that has this name, or `Kind.Dyn` if it is no type's name. */
export function kindDenotedBy(name: Bytes): Kind {
  for (let kind = Kind.Null; kind <= Kind.Type; kind++)
    if (kind !== Kind.Number && name.spells(denotationOf(kind))) return kind;
  return Kind.Dyn;
}

export function typeValue(kind: Kind): Value {
  spend(4);
  return celType(denotationOf(kind));
}

function typeOf(args: Arguments): Value {
  const kind = kindOf(args.first);
  return typeValue(kind !== Kind.Number ? kind : wholeNumber(args.first) ? Kind.Int : Kind.Double);
}

export function declareConversions(): void {
  declareFunction("dyn", same, Kind.Dyn, Kind.Dyn);
  declareFunction("type", typeOf, Kind.Type, Kind.Dyn).unfolded();
  declareFunction("int", intOfNumber, Kind.Int, Kind.Number);
  declareFunction("int", intOfString, Kind.Int, Kind.String);
  declareFunction("double", doubleOfNumber, Kind.Double, Kind.Number);
  declareFunction("double", doubleOfString, Kind.Double, Kind.String);
  declareFunction("string", same, Kind.String, Kind.String);
  declareFunction("string", stringOfScalar, Kind.String, Kind.Number);
  declareFunction("string", stringOfScalar, Kind.String, Kind.Bool);
  declareFunction("bool", same, Kind.Bool, Kind.Bool);
  declareFunction("bool", boolOfString, Kind.Bool, Kind.String);
}
