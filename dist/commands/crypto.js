// Each command has the name, arguments and reply that node-redis gives the native one.
import { ReplyType } from "../connections/reply-types.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { manyKeys, numberText, read, write } from "./checked.js";
import { flatten, keysAndValues, pushExpiration } from "./crypto-arguments.js";
import { expiring } from "./crypto-expiring.js";
import { subsequences } from "./crypto-lcs.js";
import { argument, keyAnd, oneKey, same } from "./define.js";
const checkSet = optionCheck("crypto.set", {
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
const checkReseal = optionCheck("crypto.reseal", {
    from: true,
    cursor: true,
    count: true,
    plain: true,
    dryRun: true,
});
const checkScan = optionCheck("crypto.hScan", { MATCH: true, COUNT: true });
const checkCopy = optionCheck("crypto.copy", { DB: true, REPLACE: true });
function fieldsAndValues(parser, key, ...given) {
    parser.pushKey(key);
    for (const word of given.length === 2 ? given.map(argument) : flatten(given[0]))
        parser.push(word);
}
function set(parser, key, value, options) {
    parser.pushKey(key);
    parser.push(argument(value));
    if (!options)
        return;
    checkSet(options);
    const { expiration, condition, matchValue } = options;
    if (expiration)
        pushExpiration(parser, expiration);
    for (const type of ["EX", "PX", "EXAT", "PXAT"])
        if (options[type] !== undefined)
            parser.push(type, numberText(options[type], type));
    if (condition)
        parser.push(condition);
    if (condition === "IFEQ" || condition === "IFNE") {
        // The next option would otherwise be taken for it.
        if (matchValue === undefined)
            throw new ValidationError(`the condition ${condition} needs a matchValue`);
        parser.push(matchValue);
    }
    for (const word of ["KEEPTTL", "NX", "XX", "GET"])
        if (options[word])
            parser.push(word);
}
function fieldsOf(reply, _, mapping) {
    const wanted = mapping?.[ReplyType.MAP];
    if (!Array.isArray(reply) || wanted === Array)
        return reply;
    const entries = pairsOf(reply).map(([field, value]) => [field.toString(), value]);
    return wanted === Map ? new Map(entries) : Object.fromEntries(entries);
}
function entriesOf(flat) {
    return pairsOf(flat).map(([field, value]) => ({ field, value }));
}
function oldAndNewKey(parser, key, newKey) {
    manyKeys(parser, [key, newKey]);
}
function reseal(parser, key, options = {}) {
    checkReseal(options);
    const { from, cursor, count, plain, dryRun } = options;
    parser.pushKey(key);
    if (from !== undefined) {
        parser.push("FROM");
        parser.pushKey(from);
    }
    if (cursor !== undefined)
        parser.push("CURSOR", cursor);
    if (count !== undefined)
        parser.push("COUNT", numberText(count, "count"));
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
    incrByFloat: write("CRYPTO.INCRBYFLOAT", keyAnd(), same),
    getBit: read("CRYPTO.GETBIT", keyAnd(), same),
    setBit: write("CRYPTO.SETBIT", keyAnd(), same),
    ...subsequences,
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
        checkScan(options);
        parser.pushKey(key);
        parser.push(cursor);
        for (const word of ["MATCH", "COUNT"])
            if (options[word])
                parser.push(word, `${options[word]}`);
    }, ([cursor, flat]) => ({ cursor, entries: entriesOf(flat) })),
    hSet: write("CRYPTO.HSET", fieldsAndValues, integer),
    hmSet: write("CRYPTO.HMSET", fieldsAndValues, ok),
    hSetNX: write("CRYPTO.HSETNX", keyAnd(), integer),
    hIncrBy: write("CRYPTO.HINCRBY", keyAnd(), integer),
    hIncrByFloat: write("CRYPTO.HINCRBYFLOAT", keyAnd(), same),
    hRandField: read("CRYPTO.HRANDFIELD", oneKey, textOrNull),
    hRandFieldCount: read("CRYPTO.HRANDFIELD", keyAnd(), same),
    hRandFieldCountWithValues: read("CRYPTO.HRANDFIELD", (parser, key, count) => {
        parser.pushKey(key);
        parser.push(numberText(count, "count"), "WITHVALUES");
    }, (reply) => entriesOf(reply.flat())),
    ...expiring,
    rename: write("CRYPTO.RENAME", oldAndNewKey, ok),
    renameNX: write("CRYPTO.RENAMENX", oldAndNewKey, integer),
    copy: write("CRYPTO.COPY", (parser, source, destination, options = {}) => {
        checkCopy(options);
        manyKeys(parser, [source, destination]);
        if (options.DB !== undefined)
            parser.push("DB", numberText(options.DB, "DB"));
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
