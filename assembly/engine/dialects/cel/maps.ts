// Lists and maps by index, key and field. A map is an object, in which a key that is an int or a bool is its text
// after a byte that no string has.

import { parsedInteger, parseInteger } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { includes } from "../../../json/includes";
import { isLive, member } from "../../../json/members";
import { NOT_TEXT, scalarText } from "../../../json/print";
import { Type, Value } from "../../../json/value";
import { failure, INVALID_ARGUMENTS, MISSING_DATA } from "../../failure";
import { Arguments } from "./declarations";
import { wholeNumber, wrongType } from "./dispatch";
import { celInt, Kind, kindOf } from "./types";

const NO_KEY = "a map's key must be a string, an int or a bool";

/** Returns the member's name that stands for a key, or null if no map can have that key. */
function nameFor(key: Value): Value | null {
  if (kindOf(key) === Kind.String) return key;
  const scalar = key.isBoolean ? key : wholeNumber(key);
  if (!scalar) return null;
  const out = new Writer(24);
  out.byte(NOT_TEXT);
  out.append(scalarText(scalar));
  return Value.string(out.bytes());
}

export function keyFor(name: Value): Value {
  if (!name.length || load<u8>(name.start) !== NOT_TEXT) return name;
  return parseInteger(name.start + 1, name.length - 1) ? celInt(parsedInteger) : Value.boolean(name.length === 5);
}

export function keysOf(map: Value): Value {
  spend(map.length);
  const keys = Value.array(map.length);
  for (let i = 0; i < map.length; i++) if (isLive(map, i)) keys.push(keyFor(map.nameAt(i)));
  return keys;
}

/** Makes a map from an array of a key, its value, the next key and so on. */
export function mapFrom(entries: Value): Value {
  const map = Value.object(entries.length >> 1);
  for (let i = 0; i < entries.length; i += 2) {
    const key = entries.item(i);
    const name = nameFor(key);
    if (!name || kindOf(key) === Kind.Double) return wrongType(NO_KEY, key);
    map.define(name, entries.item(i + 1));
  }
  for (let i = 0; i < map.length; i++)
    if (!isLive(map, i)) return failure(INVALID_ARGUMENTS, "the map repeats the key", entries.item(2 * i));
  return map;
}

function lookUp(map: Value, key: Value): Value | null {
  const name = nameFor(key);
  return name ? member(map, name) : null;
}

export function valueOfKey(map: Value, key: Value): Value {
  const found = lookUp(map, key);
  return found ? found : failure(MISSING_DATA, "the map lacks the key", key);
}

export function indexMap(args: Arguments): Value {
  return valueOfKey(args.first, args.second);
}

export function indexList(args: Arguments): Value {
  const index = wholeNumber(args.second);
  if (!index) return failure(INVALID_ARGUMENTS, "a list's index must be a whole number");
  if (<u64>index.asInteger >= <u64>args.first.length) return failure(MISSING_DATA, "the list lacks the index", index);
  return args.first.item(<i32>index.asInteger);
}

export function isInMap(args: Arguments): Value {
  if (!args.first.isNumber && !nameFor(args.first)) return wrongType(NO_KEY, args.first);
  return Value.boolean(lookUp(args.second, args.first) !== null);
}

export function isInList(args: Arguments): Value {
  return Value.boolean(includes(args.second, args.first));
}

export function joinLists(args: Arguments): Value {
  spend(args.first.length + args.second.length);
  const joined = Value.array(args.first.length + args.second.length);
  for (let i = 0; i < args.first.length; i++) joined.push(args.first.item(i));
  for (let i = 0; i < args.second.length; i++) joined.push(args.second.item(i));
  return joined;
}

export function sizeOfContainer(args: Arguments): Value {
  return celInt(args.first.is(Type.Object) ? keysOf(args.first).length : args.first.length);
}
