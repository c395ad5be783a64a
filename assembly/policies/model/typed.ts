// Reading an input, a secret or a stored value as the type that a policy declares for it.

import { Bytes } from "../../abi/bytes";
import { HostBytes } from "../../abi/host-bytes";
import { celDouble, celInt, Kind } from "../../engine/dialects/cel/types";
import { parse } from "../../json/parse";
import { print } from "../../json/print";
import { Type, Value } from "../../json/value";
import { callerOf, parseAddress, parseNetwork } from "../../values/addresses";
import { parseDuration, parsedDuration } from "../../values/durations";
import { parseTimestamp } from "../../values/timestamps";
import { Field } from "./plan";
import { MAX_USERNAME_SIZE, Spelling, spell } from "./spelling";

function isWrittenAsText(kind: Kind): bool {
  return kind === Kind.String || (kind >= Kind.Timestamp && kind <= Kind.Cidr);
}

function parseAs(kind: Kind, text: Bytes): Value | null {
  if (kind === Kind.Duration) return parseDuration(text) ? Value.duration(parsedDuration) : null;
  if (kind === Kind.Timestamp) {
    const instant = parseTimestamp(text);
    return instant ? Value.timestamp(instant.seconds, instant.nanos) : null;
  }
  const bytes = kind === Kind.Ip ? parseAddress(text) : parseNetwork(text);
  return bytes ? Value.ofBytes(kind === Kind.Ip ? Type.Address : Type.Network, bytes) : null;
}

/** Null if the JSON value is not of that kind. */
function fromJson(kind: Kind, value: Value): Value | null {
  if (isWrittenAsText(kind)) {
    if (!value.is(Type.String)) return null;
    return kind === Kind.String ? value : parseAs(kind, value.bytes);
  }
  if (kind === Kind.Bool) return value.isBoolean ? value : null;
  if (kind === Kind.List || kind === Kind.Map)
    return value.is(kind === Kind.List ? Type.Array : Type.Object) ? value : null;
  if (!value.isNumber || !isFinite(value.asFloat)) return null;
  if (kind !== Kind.Int) return kind === Kind.Number ? value : kind === Kind.Double ? celDouble(value.asFloat) : null;
  if (value.is(Type.Integer)) return celInt(value.asInteger);
  // Beyond 2^53, a number that was written with a point or an exponent may have been rounded.
  const float = value.asFloat;
  return float === trunc(float) && abs(float) <= f64.MAX_SAFE_INTEGER ? celInt(<i64>float) : null;
}

function asJson(kind: Kind, text: Bytes): Value | null {
  return isWrittenAsText(kind) ? Value.string(text) : parse(HostBytes.from(text), text.length);
}

/** A string, address or time is the text itself, and anything else is JSON. Null if it is not of that kind. */
export function fromText(kind: Kind, text: Bytes): Value | null {
  const json = asJson(kind, text);
  return json ? fromJson(kind, json) : null;
}

export function toText(value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  const json = print(value);
  return json.at(0) === 0x22 ? json.slice(1, json.length - 1) : json;
}

/** Null if it is not of the field's type. JSON's null is given back only for an optional field. */
export function asField(field: Field, value: Value): Value | null {
  if (value.is(Type.Null)) return field.isOptional ? value : null;
  const typed = fromJson(field.kind, value);
  if (!typed) return null;
  if (field.kind === Kind.Ip) return typed.length === 4 ? typed : Value.ofBytes(Type.Address, callerOf(typed.bytes));
  if (field.spelling === Spelling.Username && typed.length > MAX_USERNAME_SIZE) return null;
  return field.spelling ? Value.string(spell(field.spelling, typed.bytes)) : typed;
}

export function textAsField(field: Field, text: Bytes): Value | null {
  const json = asJson(field.kind, text);
  return json ? asField(field, json) : null;
}

/** What an error says that a field must be. */
export function describe(field: Field): string {
  switch (field.kind) {
    case Kind.Bool:
      return "true or false";
    case Kind.Int:
      return "a whole number of at most 64 bits";
    case Kind.Number:
      return "a finite number";
    case Kind.List:
      return "a list";
    case Kind.Map:
      return "a map";
    case Kind.Ip:
      return "an IP address, with no port";
    case Kind.Timestamp:
      return "a time in RFC 3339, such as 2026-01-31T09:00:00Z";
    default:
      return field.spelling === Spelling.Username ? `a string of at most ${MAX_USERNAME_SIZE} bytes` : "a string";
  }
}
