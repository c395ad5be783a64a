"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  crypto: () => crypto
});
module.exports = __toCommonJS(stdin_exports);
var import_reply_types = require("../connections/reply-types.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_pairs = require("../core/pairs.js");
var import_checked = require("./checked.js");
var import_crypto_arguments = require("./crypto-arguments.js");
var import_crypto_expiring = require("./crypto-expiring.js");
var import_crypto_lcs = require("./crypto-lcs.js");
var import_define = require("./define.js");
const checkSet = (0, import_options.optionCheck)("crypto.set", {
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
  GET: true
});
const checkReseal = (0, import_options.optionCheck)("crypto.reseal", {
  from: true,
  cursor: true,
  count: true,
  plain: true,
  dryRun: true
});
const checkScan = (0, import_options.optionCheck)("crypto.hScan", { MATCH: true, COUNT: true });
const checkCopy = (0, import_options.optionCheck)("crypto.copy", { DB: true, REPLACE: true });
function fieldsAndValues(parser, key, ...given) {
  parser.pushKey(key);
  for (const word of given.length === 2 ? given.map(import_define.argument) : (0, import_crypto_arguments.flatten)(given[0]))
    parser.push(word);
}
function set(parser, key, value, options) {
  parser.pushKey(key);
  parser.push((0, import_define.argument)(value));
  if (!options)
    return;
  checkSet(options);
  const { expiration, condition, matchValue } = options;
  if (expiration)
    (0, import_crypto_arguments.pushExpiration)(parser, expiration);
  for (const type of ["EX", "PX", "EXAT", "PXAT"])
    if (options[type] !== void 0)
      parser.push(type, (0, import_checked.numberText)(options[type], type));
  if (condition)
    parser.push(condition);
  if (condition === "IFEQ" || condition === "IFNE") {
    if (matchValue === void 0)
      throw new import_errors.ValidationError(`the condition ${condition} needs a matchValue`);
    parser.push(matchValue);
  }
  for (const word of ["KEEPTTL", "NX", "XX", "GET"])
    if (options[word])
      parser.push(word);
}
function fieldsOf(reply, _, mapping) {
  const wanted = mapping?.[import_reply_types.ReplyType.MAP];
  if (!Array.isArray(reply) || wanted === Array)
    return reply;
  const entries = (0, import_pairs.pairsOf)(reply).map(([field, value]) => [field.toString(), value]);
  return wanted === Map ? new Map(entries) : Object.fromEntries(entries);
}
function entriesOf(flat) {
  return (0, import_pairs.pairsOf)(flat).map(([field, value]) => ({ field, value }));
}
function oldAndNewKey(parser, key, newKey) {
  (0, import_checked.manyKeys)(parser, [key, newKey]);
}
function reseal(parser, key, options = {}) {
  checkReseal(options);
  const { from, cursor, count, plain, dryRun } = options;
  parser.pushKey(key);
  if (from !== void 0) {
    parser.push("FROM");
    parser.pushKey(from);
  }
  if (cursor !== void 0)
    parser.push("CURSOR", cursor);
  if (count !== void 0)
    parser.push("COUNT", (0, import_checked.numberText)(count, "count"));
  if (plain)
    parser.push("PLAIN", plain);
  if (dryRun)
    parser.push("DRYRUN");
}
const ok = import_define.same;
const integer = import_define.same;
const textOrNull = import_define.same;
const withValue = (0, import_define.keyAnd)();
const withField = (0, import_define.keyAnd)();
const crypto = {
  get: (0, import_checked.read)("CRYPTO.GET", import_define.oneKey, textOrNull),
  set: (0, import_checked.write)("CRYPTO.SET", set, textOrNull),
  setNX: (0, import_checked.write)("CRYPTO.SETNX", withValue, integer),
  setEx: (0, import_checked.write)("CRYPTO.SETEX", (0, import_define.keyAnd)(), ok),
  pSetEx: (0, import_checked.write)("CRYPTO.PSETEX", (0, import_define.keyAnd)(), ok),
  getSet: (0, import_checked.write)("CRYPTO.GETSET", withValue, textOrNull),
  getDel: (0, import_checked.write)("CRYPTO.GETDEL", import_define.oneKey, textOrNull),
  getEx: (0, import_checked.write)("CRYPTO.GETEX", (parser, key, expiration) => {
    parser.pushKey(key);
    (0, import_crypto_arguments.pushExpiration)(parser, expiration);
  }, textOrNull),
  mGet: (0, import_checked.read)("CRYPTO.MGET", import_checked.manyKeys, import_define.same),
  mSet: (0, import_checked.write)("CRYPTO.MSET", import_crypto_arguments.keysAndValues, ok),
  mSetNX: (0, import_checked.write)("CRYPTO.MSETNX", import_crypto_arguments.keysAndValues, integer),
  append: (0, import_checked.write)("CRYPTO.APPEND", withValue, integer),
  strLen: (0, import_checked.read)("CRYPTO.STRLEN", import_define.oneKey, integer),
  getRange: (0, import_checked.read)("CRYPTO.GETRANGE", (0, import_define.keyAnd)(), import_define.same),
  setRange: (0, import_checked.write)("CRYPTO.SETRANGE", (0, import_define.keyAnd)(), integer),
  incr: (0, import_checked.write)("CRYPTO.INCR", import_define.oneKey, integer),
  incrBy: (0, import_checked.write)("CRYPTO.INCRBY", (0, import_define.keyAnd)(), integer),
  decr: (0, import_checked.write)("CRYPTO.DECR", import_define.oneKey, integer),
  decrBy: (0, import_checked.write)("CRYPTO.DECRBY", (0, import_define.keyAnd)(), integer),
  incrByFloat: (0, import_checked.write)("CRYPTO.INCRBYFLOAT", (0, import_define.keyAnd)(), import_define.same),
  getBit: (0, import_checked.read)("CRYPTO.GETBIT", (0, import_define.keyAnd)(), import_define.same),
  setBit: (0, import_checked.write)("CRYPTO.SETBIT", (0, import_define.keyAnd)(), import_define.same),
  ...import_crypto_lcs.subsequences,
  hGet: (0, import_checked.read)("CRYPTO.HGET", withField, textOrNull),
  hmGet: (0, import_checked.read)("CRYPTO.HMGET", (parser, key, fields) => {
    parser.pushKey(key);
    for (const field of [fields].flat())
      parser.push(field);
  }, import_define.same),
  hGetAll: (0, import_checked.read)("CRYPTO.HGETALL", import_define.oneKey, fieldsOf),
  hVals: (0, import_checked.read)("CRYPTO.HVALS", import_define.oneKey, import_define.same),
  hStrLen: (0, import_checked.read)("CRYPTO.HSTRLEN", withField, integer),
  hScan: (0, import_checked.read)("CRYPTO.HSCAN", (parser, key, cursor, options = {}) => {
    checkScan(options);
    parser.pushKey(key);
    parser.push(cursor);
    for (const word of ["MATCH", "COUNT"])
      if (options[word])
        parser.push(word, `${options[word]}`);
  }, ([cursor, flat]) => ({ cursor, entries: entriesOf(flat) })),
  hSet: (0, import_checked.write)("CRYPTO.HSET", fieldsAndValues, integer),
  hmSet: (0, import_checked.write)("CRYPTO.HMSET", fieldsAndValues, ok),
  hSetNX: (0, import_checked.write)("CRYPTO.HSETNX", (0, import_define.keyAnd)(), integer),
  hIncrBy: (0, import_checked.write)("CRYPTO.HINCRBY", (0, import_define.keyAnd)(), integer),
  hIncrByFloat: (0, import_checked.write)("CRYPTO.HINCRBYFLOAT", (0, import_define.keyAnd)(), import_define.same),
  hRandField: (0, import_checked.read)("CRYPTO.HRANDFIELD", import_define.oneKey, textOrNull),
  hRandFieldCount: (0, import_checked.read)("CRYPTO.HRANDFIELD", (0, import_define.keyAnd)(), import_define.same),
  hRandFieldCountWithValues: (0, import_checked.read)("CRYPTO.HRANDFIELD", (parser, key, count) => {
    parser.pushKey(key);
    parser.push((0, import_checked.numberText)(count, "count"), "WITHVALUES");
  }, (reply) => entriesOf(reply.flat())),
  ...import_crypto_expiring.expiring,
  rename: (0, import_checked.write)("CRYPTO.RENAME", oldAndNewKey, ok),
  renameNX: (0, import_checked.write)("CRYPTO.RENAMENX", oldAndNewKey, integer),
  copy: (0, import_checked.write)("CRYPTO.COPY", (parser, source, destination, options = {}) => {
    checkCopy(options);
    (0, import_checked.manyKeys)(parser, [source, destination]);
    if (options.DB !== void 0)
      parser.push("DB", (0, import_checked.numberText)(options.DB, "DB"));
    if (options.REPLACE)
      parser.push("REPLACE");
  }, integer),
  reseal: (0, import_checked.write)("CRYPTO.RESEAL", reseal, ([cursor, changed, counts]) => ({
    cursor: String(cursor),
    changed: Number(changed),
    values: Object.fromEntries((0, import_pairs.pairsOf)(counts).map(([id, count]) => [id, Number(count)]))
  })),
  /** These two concern one node. On a cluster, call them on each `nodeClient`. */
  keyringList: (0, import_checked.write)("CRYPTO.KEYRING", (parser) => void parser.push("LIST"), (ids) => ids.map(String)),
  keyringReload: (0, import_checked.write)("CRYPTO.KEYRING", (parser) => void parser.push("RELOAD"), ok)
};
