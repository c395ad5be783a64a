// Each command has the name, arguments and reply that node-redis gives the native one.

import { RESP_TYPES, type RedisArgument, type SetOptions, type TypeMapping } from "redis";
import { pairsOf } from "../link.js";
import { argument, keyAnd, manyKeys, oneKey, type Parser, read, same, type Text, write } from "./define.js";

type Value = RedisArgument | number;
type Pairs =
  Record<string, Value> | ReadonlyMap<Value, Value> | readonly (readonly [Value, Value])[] | readonly Value[];
type Expiration = { type: "EX" | "PX"; value: number } | { type: "EXAT" | "PXAT"; value: number | Date };

export interface CryptoSetOptions extends Omit<SetOptions, "condition" | "matchValue"> {
  condition?: "NX" | "XX";
}

export interface ResealOptions {
  /** The name that it had before a plain RENAME. */
  from?: RedisArgument;
  cursor?: string;
  count?: number;
  /** What to do with a value that is not encrypted, which is otherwise an error. */
  plain?: "keep" | "seal";
  dryRun?: boolean;
}

export interface Resealed {
  cursor: string;
  changed: number;
  /** How many values each key id holds. */
  values: Record<string, number>;
}

function flatten(pairs: Pairs): RedisArgument[] {
  const entries = Array.isArray(pairs) ? pairs : pairs instanceof Map ? [...pairs] : Object.entries(pairs);
  return entries.flat().map(argument);
}

function keysAndValues(parser: Parser, pairs: Pairs): void {
  for (const [index, word] of flatten(pairs).entries())
    if (index % 2) parser.push(word);
    else parser.pushKey(word);
}

function fieldsAndValues(parser: Parser, key: RedisArgument, ...given: [field: Value, value: Value] | [Pairs]): void {
  parser.pushKey(key);
  for (const word of given.length === 2 ? given.map(argument) : flatten(given[0])) parser.push(word);
}

function pushExpiration(parser: Parser, expiration: Expiration | { type: string; value?: never }): void {
  const { type, value } = expiration;
  parser.push(type);
  if (value instanceof Date) parser.push(`${Math.floor(value.getTime() / (type === "EXAT" ? 1000 : 1))}`);
  else if (value !== undefined) parser.push(`${value}`);
}

function set(parser: Parser, key: RedisArgument, value: Value, options?: CryptoSetOptions): void {
  parser.pushKey(key);
  parser.push(argument(value));
  if (!options) return;
  const { expiration, condition } = options;
  if (expiration) pushExpiration(parser, typeof expiration === "string" ? { type: expiration } : expiration);
  for (const type of ["EX", "PX", "EXAT", "PXAT"] as const)
    if (options[type] !== undefined) parser.push(type, `${options[type]}`);
  if (condition) parser.push(condition);
  for (const word of ["KEEPTTL", "NX", "XX", "GET"] as const) if (options[word]) parser.push(word);
}

function fieldsOf(reply: object, _?: unknown, mapping?: TypeMapping): Record<string, Text> {
  const wanted: unknown = mapping?.[RESP_TYPES.MAP];
  if (!Array.isArray(reply) || wanted === Array) return reply as never;
  const entries = pairsOf(reply).map(([field, value]): [string, Text] => [field.toString(), value]);
  return wanted === Map ? (new Map(entries) as never) : Object.fromEntries(entries);
}

function reseal(parser: Parser, key: RedisArgument, { from, cursor, count, plain, dryRun }: ResealOptions = {}): void {
  parser.pushKey(key);
  if (from !== undefined) {
    parser.push("FROM");
    parser.pushKey(from);
  }
  if (cursor !== undefined) parser.push("CURSOR", cursor);
  if (count !== undefined) parser.push("COUNT", `${count}`);
  if (plain) parser.push("PLAIN", plain);
  if (dryRun) parser.push("DRYRUN");
}

const ok = same<"OK">;
const integer = same<number>;
const textOrNull = same<Text | null>;
const withValue = keyAnd<[value: Value]>();
const withField = keyAnd<[field: RedisArgument]>();

export const crypto = {
  get: read("CRYPTO.GET", oneKey, textOrNull),
  set: write("CRYPTO.SET", set, textOrNull),
  setNX: write("CRYPTO.SETNX", withValue, integer),
  setEx: write("CRYPTO.SETEX", keyAnd<[seconds: number, value: Value]>(), ok),
  pSetEx: write("CRYPTO.PSETEX", keyAnd<[milliseconds: number, value: Value]>(), ok),
  getSet: write("CRYPTO.GETSET", withValue, textOrNull),
  getDel: write("CRYPTO.GETDEL", oneKey, textOrNull),
  getEx: write(
    "CRYPTO.GETEX",
    (parser, key: RedisArgument, expiration: Expiration | { type: "PERSIST" }) => {
      parser.pushKey(key);
      pushExpiration(parser, expiration);
    },
    textOrNull,
  ),
  mGet: read("CRYPTO.MGET", manyKeys, same<(Text | null)[]>),
  mSet: write("CRYPTO.MSET", keysAndValues, ok),
  mSetNX: write("CRYPTO.MSETNX", keysAndValues, integer),
  append: write("CRYPTO.APPEND", withValue, integer),
  strLen: read("CRYPTO.STRLEN", oneKey, integer),
  getRange: read("CRYPTO.GETRANGE", keyAnd<[start: number, end: number]>(), same<Text>),
  setRange: write("CRYPTO.SETRANGE", keyAnd<[offset: number, value: RedisArgument]>(), integer),
  incr: write("CRYPTO.INCR", oneKey, integer),
  incrBy: write("CRYPTO.INCRBY", keyAnd<[increment: number]>(), integer),
  decr: write("CRYPTO.DECR", oneKey, integer),
  decrBy: write("CRYPTO.DECRBY", keyAnd<[decrement: number]>(), integer),

  hGet: read("CRYPTO.HGET", withField, textOrNull),
  hmGet: read(
    "CRYPTO.HMGET",
    (parser, key: RedisArgument, fields: RedisArgument | readonly RedisArgument[]) => {
      parser.pushKey(key);
      for (const field of [fields].flat()) parser.push(field);
    },
    same<(Text | null)[]>,
  ),
  hGetAll: read("CRYPTO.HGETALL", oneKey, fieldsOf),
  hVals: read("CRYPTO.HVALS", oneKey, same<Text[]>),
  hStrLen: read("CRYPTO.HSTRLEN", withField, integer),
  hScan: read(
    "CRYPTO.HSCAN",
    (parser, key: RedisArgument, cursor: RedisArgument, options: { MATCH?: string; COUNT?: number } = {}) => {
      parser.pushKey(key);
      parser.push(cursor);
      for (const word of ["MATCH", "COUNT"] as const) if (options[word]) parser.push(word, `${options[word]}`);
    },
    ([cursor, flat]: [Text, Text[]]) => ({
      cursor,
      entries: pairsOf<Text>(flat).map(([field, value]) => ({ field, value })),
    }),
  ),
  hSet: write("CRYPTO.HSET", fieldsAndValues, integer),
  hmSet: write("CRYPTO.HMSET", fieldsAndValues, ok),
  hSetNX: write("CRYPTO.HSETNX", keyAnd<[field: RedisArgument, value: Value]>(), integer),
  hIncrBy: write("CRYPTO.HINCRBY", keyAnd<[field: RedisArgument, increment: number]>(), integer),

  rename: write(
    "CRYPTO.RENAME",
    (parser, key: RedisArgument, newKey: RedisArgument) => manyKeys(parser, [key, newKey]),
    ok,
  ),
  copy: write(
    "CRYPTO.COPY",
    (parser, source: RedisArgument, destination: RedisArgument, options: { DB?: number; REPLACE?: boolean } = {}) => {
      manyKeys(parser, [source, destination]);
      if (options.DB !== undefined) parser.push("DB", `${options.DB}`);
      if (options.REPLACE) parser.push("REPLACE");
    },
    integer,
  ),
  reseal: write(
    "CRYPTO.RESEAL",
    reseal,
    ([cursor, changed, counts]: [unknown, unknown, unknown[]]): Resealed => ({
      cursor: String(cursor),
      changed: Number(changed),
      values: Object.fromEntries(pairsOf(counts).map(([id, count]) => [id, Number(count)])),
    }),
  ),
  /** These two concern one node. On a cluster, call them on each `nodeClient`. */
  keyringList: write(
    "CRYPTO.KEYRING",
    (parser) => void parser.push("LIST"),
    (ids: unknown[]) => ids.map(String),
  ),
  keyringReload: write("CRYPTO.KEYRING", (parser) => void parser.push("RELOAD"), ok),
};
