import { Bytes } from "../../abi/bytes";
import { siphash } from "../../abi/imports/core";
import { checkNesting, spend, spendBytes } from "../../json/budget";
import { compare, Order } from "../../json/compare";
import { isLive, member } from "../../json/members";
import { print } from "../../json/print";
import { Type, Value } from "../../json/value";

/** SipHash's key, so that the same bytes hash differently for each use. The numbers are part of the stored format. */
export const enum Hashed {
  Name = 1,
  String = 2,
  Json = 3,
  Call = 4,
}

/** Returns a hash that is never 0. It is the same on every machine, and is no secret: a value that can be guessed can be checked against it. */
export function digest(use: Hashed, bytes: Bytes): u64 {
  spendBytes(bytes.length);
  return max<u64>(siphash(use, 0, bytes.start, bytes.length), 1);
}

function byName(left: Value, right: Value): i32 {
  return compare(left, right) === Order.Less ? -1 : 1;
}

/** Returns the value with the members of each map in order of their names, so that equal values print alike. */
export function inOrder(value: Value, depth: i32 = 0): Value {
  if (!value.isContainer) return value;
  checkNesting(depth);
  spend(1 + value.length);
  if (value.is(Type.Array)) {
    const list = Value.array(value.length);
    for (let i = 0; i < value.length; i++) list.push(inOrder(value.item(i), depth + 1));
    return list;
  }
  const names: Value[] = [];
  for (let i = 0; i < value.length; i++) if (isLive(value, i)) names.push(value.nameAt(i));
  names.sort(byName);
  const map = Value.object(names.length);
  for (let i = 0; i < names.length; i++) map.define(names[i], inOrder(member(value, names[i]) as Value, depth + 1));
  return map;
}

/** Returns what `distinct` and `new` know a value by. */
export function digestOfValue(value: Value): u64 {
  return value.is(Type.String) ? digest(Hashed.String, value.bytes) : digest(Hashed.Json, print(inOrder(value)));
}
