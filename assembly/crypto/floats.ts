// INCRBYFLOAT and HINCRBYFLOAT. The server does the arithmetic, in its own long double, on values that no command sees.

import { conceal } from "../abi/arena";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { long_double_add } from "../abi/imports/redis";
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
function sum(plain: HostBytes | null, by: HostBytes, ifNoNumber: string, ifNotFinite: string): HostBytes {
  conceal();
  const result = long_double_add((plain ? plain : HostBytes.of("0")).handle, by.handle);
  if (result < 0) fail(result === NOT_A_NUMBER ? ifNoNumber : ifNotFinite);
  return HostBytes.at(result);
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
