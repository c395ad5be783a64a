// Reads an input, a secret or a stored value as one kind of value, and writes one as text.

import { Bytes } from "../../abi/bytes";
import { HostBytes } from "../../abi/host-bytes";
import { celDouble, celInt, Kind } from "../../engine/dialects/cel/types";
import { parse } from "../../json/parse";
import { print } from "../../json/print";
import { Type, Value } from "../../json/value";
import { parseAddress, parseNetwork } from "../../values/addresses";
import { parseDuration, parsedDuration } from "../../values/durations";
import { parseTimestamp } from "../../values/timestamps";

function isWrittenAsText(kind: Kind): bool {
  return (
    kind === Kind.String || kind === Kind.Timestamp || kind === Kind.Duration || kind === Kind.Ip || kind === Kind.Cidr
  );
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

/** Returns null if the JSON value is not of that kind. */
export function fromJson(kind: Kind, value: Value): Value | null {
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

/** Returns the JSON value that a text of that kind stands for, or null if it is not JSON. */
export function asJson(kind: Kind, text: Bytes): Value | null {
  return isWrittenAsText(kind) ? Value.string(text) : parse(HostBytes.from(text), text.length);
}

/** A string, address or time is the text itself, and anything else is JSON. It returns null for another kind. */
export function fromText(kind: Kind, text: Bytes): Value | null {
  const json = asJson(kind, text);
  return json ? fromJson(kind, json) : null;
}

export function toText(value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  const json = print(value);
  return json.at(0) === 0x22 ? json.slice(1, json.length - 1) : json;
}
