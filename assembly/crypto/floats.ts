// INCRBYFLOAT and HINCRBYFLOAT. The server does the arithmetic, in its own long double, on values that no command sees.

import { conceal } from "../abi/arena";
import { fail } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { loadField, updateFields } from "./hash-store";
import { loadString, updateString } from "./string-store";
import { sealValue } from "./values";

const NOT_A_NUMBER = -1;
const NOT_A_FLOAT = "value is not a valid float";
const NOT_FINITE = "increment would produce NaN or Infinity";

/** A missing value counts as 0. */
function sum(plain: Text | null, by: Text, ifNoNumber: string, ifNotFinite: string): Text {
  conceal();
  const result = host.long_double_add((plain ? plain : Text.of("0")).handle, by.handle);
  if (result < 0) fail(result === NOT_A_NUMBER ? ifNoNumber : ifNotFinite);
  return Text.at(result);
}

export function incrbyfloat(args: Args): void {
  const key = args.next();
  const value = sum(loadString(key, Mode.Write), args.next(), NOT_A_FLOAT, NOT_FINITE);
  updateString(key, value, "incrbyfloat");
  Reply.text(value);
}

export function hincrbyfloat(args: Args): void {
  const key = args.next();
  const field = args.next();
  const by = args.next();
  // Redis judges the amount before it looks at the key.
  sum(null, by, NOT_A_FLOAT, "value is NaN or Infinity");
  Key.openAs(key, Mode.Write, Kind.Hash);
  const value = sum(loadField(key, field), by, "hash value is not a float", NOT_FINITE);
  updateFields(key, [field, sealValue(value, key, field)], "hincrbyfloat");
  Reply.text(value);
}
