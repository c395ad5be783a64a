// Each command has the name, arguments and reply that node-redis gives the native one.

import type { RedisArgument, SetOptions, TypeMapping } from "redis";
import { ReplyType } from "../connections/reply-types.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { manyKeys, numberText, read, write } from "./checked.js";
import { type Expiration, flatten, keysAndValues, type Pairs, pushExpiration, type Value } from "./crypto-arguments.js";
import { expiring } from "./crypto-expiring.js";
import { subsequences } from "./crypto-lcs.js";
import { argument, keyAnd, oneKey, type Parser, same, type Text } from "./define.js";

/** These are the options of CRYPTO.SET. */
export interface CryptoSetOptions extends Omit<SetOptions, "condition"> {
  /** IFEQ and IFNE compare the plaintext with `matchValue`. */
  condition?: "NX" | "XX" | "IFEQ" | "IFNE";
}

/** These are the options of CRYPTO.RESEAL. */
export interface ResealOptions {
  /** This is the name that it had before a plain RENAME. */
  from?: RedisArgument;
  cursor?: string;
  count?: number;
  /** Says what to do with a value that is not encrypted, which is otherwise an error. */
  plain?: "keep" | "seal";
  dryRun?: boolean;
}

/** This is the reply to one step of CRYPTO.RESEAL. */
export interface Resealed {
  cursor: string;
  changed: number;
  /** Counts how many values each key id holds. */
  values: Record<string, number>;
}

type ScanOptions = { MATCH?: string; COUNT?: number };
type CopyOptions = { DB?: number; REPLACE?: boolean };

const checkSet = optionCheck<CryptoSetOptions>("crypto.set", {
  expiration: true,
  condition: true,
  matchValue: true,
  EX: true,
  PX: true,
  EXAT: true,
  PXAT: true,
  KEEPTTL: true,
  NX: true,
  XX: true,
  GET: true,
});
const checkReseal = optionCheck<ResealOptions>("crypto.reseal", {
  from: true,
  cursor: true,
  count: true,
  plain: true,
  dryRun: true,
});
const checkScan = optionCheck<ScanOptions>("crypto.hScan", { MATCH: true, COUNT: true });
const checkCopy = optionCheck<CopyOptions>("crypto.copy", { DB: true, REPLACE: true });

function fieldsAndValues(parser: Parser, key: RedisArgument, ...given: [field: Value, value: Value] | [Pairs]): void {
  parser.pushKey(key);
  for (const word of given.length === 2 ? given.map(argument) : flatten(given[0])) parser.push(word);
}

function set(parser: Parser, key: RedisArgument, value: Value, options?: CryptoSetOptions): void {
  parser.pushKey(key);
  parser.push(argument(value));
  if (!options) return;
  checkSet(options);
  const { expiration, condition, matchValue } = options;
  if (expiration) pushExpiration(parser, expiration);
  for (const type of ["EX", "PX", "EXAT", "PXAT"] as const)
    if (options[type] !== undefined) parser.push(type, numberText(options[type], type));
  if (condition) parser.push(condition);
  if (condition === "IFEQ" || condition === "IFNE") {
    // The next option would otherwise be taken for it.
    if (matchValue === undefined) throw new ValidationError(`the condition ${condition} needs a matchValue`);
    parser.push(matchValue);
  }
  for (const word of ["KEEPTTL", "NX", "XX", "GET"] as const) if (options[word]) parser.push(word);
}

function fieldsOf(reply: object, _?: unknown, mapping?: TypeMapping): Record<string, Text> {
  const wanted: unknown = mapping?.[ReplyType.MAP];
  if (!Array.isArray(reply) || wanted === Array) return reply as never;
  const entries = pairsOf(reply).map(([field, value]): [string, Text] => [field.toString(), value]);
  return wanted === Map ? (new Map(entries) as never) : Object.fromEntries(entries);
}

function entriesOf(flat: Text[]): { field: Text; value: Text }[] {
  return pairsOf<Text>(flat).map(([field, value]) => ({ field, value }));
}

function oldAndNewKey(parser: Parser, key: RedisArgument, newKey: RedisArgument): void {
  manyKeys(parser, [key, newKey]);
}

function reseal(parser: Parser, key: RedisArgument, options: ResealOptions = {}): void {
  checkReseal(options);
  const { from, cursor, count, plain, dryRun } = options;
  parser.pushKey(key);
  if (from !== undefined) {
    parser.push("FROM");
    parser.pushKey(from);
  }
  if (cursor !== undefined) parser.push("CURSOR", cursor);
  if (count !== undefined) parser.push("COUNT", numberText(count, "count"));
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
  incrByFloat: write("CRYPTO.INCRBYFLOAT", keyAnd<[increment: number]>(), same<Text>),
  getBit: read("CRYPTO.GETBIT", keyAnd<[offset: number]>(), same<0 | 1>),
  setBit: write("CRYPTO.SETBIT", keyAnd<[offset: number, value: 0 | 1]>(), same<0 | 1>),
  ...subsequences,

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
    (parser, key: RedisArgument, cursor: RedisArgument, options: ScanOptions = {}) => {
      checkScan(options);
      parser.pushKey(key);
      parser.push(cursor);
      for (const word of ["MATCH", "COUNT"] as const) if (options[word]) parser.push(word, `${options[word]}`);
    },
    ([cursor, flat]: [Text, Text[]]) => ({ cursor, entries: entriesOf(flat) }),
  ),
  hSet: write("CRYPTO.HSET", fieldsAndValues, integer),
  hmSet: write("CRYPTO.HMSET", fieldsAndValues, ok),
  hSetNX: write("CRYPTO.HSETNX", keyAnd<[field: RedisArgument, value: Value]>(), integer),
  hIncrBy: write("CRYPTO.HINCRBY", keyAnd<[field: RedisArgument, increment: number]>(), integer),
  hIncrByFloat: write("CRYPTO.HINCRBYFLOAT", keyAnd<[field: RedisArgument, increment: number]>(), same<Text>),
  hRandField: read("CRYPTO.HRANDFIELD", oneKey, textOrNull),
  hRandFieldCount: read("CRYPTO.HRANDFIELD", keyAnd<[count: number]>(), same<Text[]>),
  hRandFieldCountWithValues: read(
    "CRYPTO.HRANDFIELD",
    (parser, key: RedisArgument, count: number) => {
      parser.pushKey(key);
      parser.push(numberText(count, "count"), "WITHVALUES");
    },
    (reply: Text[] | Text[][]) => entriesOf(reply.flat()),
  ),
  ...expiring,

  rename: write("CRYPTO.RENAME", oldAndNewKey, ok),
  renameNX: write("CRYPTO.RENAMENX", oldAndNewKey, integer),
  copy: write(
    "CRYPTO.COPY",
    (parser, source: RedisArgument, destination: RedisArgument, options: CopyOptions = {}) => {
      checkCopy(options);
      manyKeys(parser, [source, destination]);
      if (options.DB !== undefined) parser.push("DB", numberText(options.DB, "DB"));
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
