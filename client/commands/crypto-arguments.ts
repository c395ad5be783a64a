// These are the shapes in which node-redis takes values, pairs and expiries.

import { types } from "node:util";
import type { RedisArgument } from "redis";
import { membersOf, numberText, objectOf } from "./checked.js";
import { argument, type Parser } from "./define.js";

/** This is a value to store. */
export type Value = RedisArgument | number;
/** These are names and values, in any shape that node-redis takes. */
export type Pairs =
  Record<string, Value> | ReadonlyMap<Value, Value> | readonly (readonly [Value, Value])[] | readonly Value[];
/** Says when a key expires. */
export type Expiration = { type: "EX" | "PX"; value: number } | { type: "EXAT" | "PXAT"; value: number | Date };

export function flatten(pairs: Pairs): RedisArgument[] {
  const entries = Array.isArray(pairs)
    ? pairs
    : types.isMap(pairs)
      ? [...pairs]
      : membersOf(objectOf(pairs, "the pairs") as Record<string, Value>, "the pairs");
  return Array.from(entries).flat().map(argument);
}

export function keysAndValues(parser: Parser, pairs: Pairs): void {
  for (const [index, word] of flatten(pairs).entries())
    if (index % 2) parser.push(word);
    else parser.pushKey(word);
}

export function pushExpiration(
  parser: Parser,
  expiration: Expiration | { type: string; value?: never } | string,
): void {
  const { type, value } =
    typeof expiration === "string" ? { type: expiration, value: undefined } : objectOf(expiration, "the expiration");
  parser.push(type);
  if (types.isDate(value)) parser.push(numberText(Math.floor(value.getTime() / (type === "EXAT" ? 1000 : 1)), type));
  else if (value !== undefined || /^[EP]X/i.test(type)) parser.push(numberText(value, type));
}
