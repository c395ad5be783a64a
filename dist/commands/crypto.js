// Each command has the name, arguments and reply that node-redis gives the native one.
import { RESP_TYPES } from "redis";
import { pairsOf } from "../link.js";
import { argument, keyAnd, manyKeys, oneKey, read, same, write } from "./define.js";
function flatten(pairs) {
    const entries = Array.isArray(pairs) ? pairs : pairs instanceof Map ? [...pairs] : Object.entries(pairs);
    return entries.flat().map(argument);
}
function keysAndValues(parser, pairs) {
    for (const [index, word] of flatten(pairs).entries())
        if (index % 2)
            parser.push(word);
        else
            parser.pushKey(word);
}
function fieldsAndValues(parser, key, ...given) {
    parser.pushKey(key);
    for (const word of given.length === 2 ? given.map(argument) : flatten(given[0]))
        parser.push(word);
}
function pushExpiration(parser, expiration) {
    const { type, value } = expiration;
    parser.push(type);
    if (value instanceof Date)
        parser.push(`${Math.floor(value.getTime() / (type === "EXAT" ? 1000 : 1))}`);
    else if (value !== undefined)
        parser.push(`${value}`);
}
function set(parser, key, value, options) {
    parser.pushKey(key);
    parser.push(argument(value));
    if (!options)
        return;
    const { expiration, condition } = options;
    if (expiration)
        pushExpiration(parser, typeof expiration === "string" ? { type: expiration } : expiration);
    for (const type of ["EX", "PX", "EXAT", "PXAT"])
        if (options[type] !== undefined)
            parser.push(type, `${options[type]}`);
    if (condition)
        parser.push(condition);
    for (const word of ["KEEPTTL", "NX", "XX", "GET"])
        if (options[word])
            parser.push(word);
}
function fieldsOf(reply, _, mapping) {
    const wanted = mapping?.[RESP_TYPES.MAP];
    if (!Array.isArray(reply) || wanted === Array)
        return reply;
    const entries = pairsOf(reply).map(([field, value]) => [field.toString(), value]);
    return wanted === Map ? new Map(entries) : Object.fromEntries(entries);
}
function reseal(parser, key, { from, cursor, count, plain, dryRun } = {}) {
    parser.pushKey(key);
    if (from !== undefined) {
        parser.push("FROM");
        parser.pushKey(from);
    }
    if (cursor !== undefined)
        parser.push("CURSOR", cursor);
    if (count !== undefined)
        parser.push("COUNT", `${count}`);
    if (plain)
        parser.push("PLAIN", plain);
    if (dryRun)
        parser.push("DRYRUN");
}
const ok = same;
const integer = same;
const textOrNull = same;
const withValue = keyAnd();
const withField = keyAnd();
export const crypto = {
    get: read("CRYPTO.GET", oneKey, textOrNull),
    set: write("CRYPTO.SET", set, textOrNull),
    setNX: write("CRYPTO.SETNX", withValue, integer),
    setEx: write("CRYPTO.SETEX", keyAnd(), ok),
    pSetEx: write("CRYPTO.PSETEX", keyAnd(), ok),
    getSet: write("CRYPTO.GETSET", withValue, textOrNull),
    getDel: write("CRYPTO.GETDEL", oneKey, textOrNull),
    getEx: write("CRYPTO.GETEX", (parser, key, expiration) => {
        parser.pushKey(key);
        pushExpiration(parser, expiration);
    }, textOrNull),
    mGet: read("CRYPTO.MGET", manyKeys, same),
    mSet: write("CRYPTO.MSET", keysAndValues, ok),
    mSetNX: write("CRYPTO.MSETNX", keysAndValues, integer),
    append: write("CRYPTO.APPEND", withValue, integer),
    strLen: read("CRYPTO.STRLEN", oneKey, integer),
    getRange: read("CRYPTO.GETRANGE", keyAnd(), same),
    setRange: write("CRYPTO.SETRANGE", keyAnd(), integer),
    incr: write("CRYPTO.INCR", oneKey, integer),
    incrBy: write("CRYPTO.INCRBY", keyAnd(), integer),
    decr: write("CRYPTO.DECR", oneKey, integer),
    decrBy: write("CRYPTO.DECRBY", keyAnd(), integer),
    hGet: read("CRYPTO.HGET", withField, textOrNull),
    hmGet: read("CRYPTO.HMGET", (parser, key, fields) => {
        parser.pushKey(key);
        for (const field of [fields].flat())
            parser.push(field);
    }, same),
    hGetAll: read("CRYPTO.HGETALL", oneKey, fieldsOf),
    hVals: read("CRYPTO.HVALS", oneKey, same),
    hStrLen: read("CRYPTO.HSTRLEN", withField, integer),
    hScan: read("CRYPTO.HSCAN", (parser, key, cursor, options = {}) => {
        parser.pushKey(key);
        parser.push(cursor);
        for (const word of ["MATCH", "COUNT"])
            if (options[word])
                parser.push(word, `${options[word]}`);
    }, ([cursor, flat]) => ({
        cursor,
        entries: pairsOf(flat).map(([field, value]) => ({ field, value })),
    })),
    hSet: write("CRYPTO.HSET", fieldsAndValues, integer),
    hmSet: write("CRYPTO.HMSET", fieldsAndValues, ok),
    hSetNX: write("CRYPTO.HSETNX", keyAnd(), integer),
    hIncrBy: write("CRYPTO.HINCRBY", keyAnd(), integer),
    rename: write("CRYPTO.RENAME", (parser, key, newKey) => manyKeys(parser, [key, newKey]), ok),
    copy: write("CRYPTO.COPY", (parser, source, destination, options = {}) => {
        manyKeys(parser, [source, destination]);
        if (options.DB !== undefined)
            parser.push("DB", `${options.DB}`);
        if (options.REPLACE)
            parser.push("REPLACE");
    }, integer),
    reseal: write("CRYPTO.RESEAL", reseal, ([cursor, changed, counts]) => ({
        cursor: String(cursor),
        changed: Number(changed),
        values: Object.fromEntries(pairsOf(counts).map(([id, count]) => [id, Number(count)])),
    })),
    /** These two concern one node. On a cluster, call them on each `nodeClient`. */
    keyringList: write("CRYPTO.KEYRING", (parser) => void parser.push("LIST"), (ids) => ids.map(String)),
    keyringReload: write("CRYPTO.KEYRING", (parser) => void parser.push("RELOAD"), ok),
};
