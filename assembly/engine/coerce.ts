// The readings of a value as a truth or as text that the JSON dialects share.

import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { spend, spendBytes } from "../json/budget";
import { includes } from "../json/includes";
import { scalarText } from "../json/print";
import { Type, Value } from "../json/value";

/** Returns false for null, false, zero, NaN, an empty string and an empty array. */
export function truthy(value: Value): bool {
  if (value.type <= <u8>Type.True) return value.is(Type.True);
  return value.isNumber ? abs(value.asFloat) > 0 : value.length > 0 || value.is(Type.Object);
}

/** Returns a value as text. Null, arrays and objects are the empty string. */
export function plainText(value: Value): Bytes {
  if (value.is(Type.String)) return value.bytes;
  return value.is(Type.Null) || value.isContainer ? Bytes.allocate(0) : scalarText(value);
}

export function append(out: Writer, text: Bytes): void {
  spendBytes(text.length);
  out.append(text);
}

export function hasSubstring(text: Bytes, part: Bytes): bool {
  spend(4 + ((text.length + part.length) >> 3));
  return text.indexOf(part) >= 0;
}

/** Whether `part` is a substring of a string, or an item of an array. */
export function contains(whole: Value, part: Value): bool {
  if (whole.is(Type.Array)) return includes(whole, part);
  return (
    whole.is(Type.String) && !part.is(Type.Null) && !part.isContainer && hasSubstring(whole.bytes, plainText(part))
  );
}
