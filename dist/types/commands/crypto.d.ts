import type { RedisArgument, SetOptions } from "redis";
import { type Expiration, type Pairs, type Value } from "./crypto-arguments.js";
import { type Text } from "./define.js";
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
type ScanOptions = {
    MATCH?: string;
    COUNT?: number;
};
type CopyOptions = {
    DB?: number;
    REPLACE?: boolean;
};
export declare const crypto: {
    mSetEx: import("./define.js").Definition<[pairs: Pairs, options?: import("./crypto-expiring.js").Options<"NX" | "XX", "KEEPTTL"> | undefined], 0 | 1>;
    hSetEx: import("./define.js").Definition<[key: RedisArgument, pairs: Pairs, options?: import("./crypto-expiring.js").Options<"FNX" | "FXX", "KEEPTTL"> | undefined], 0 | 1>;
    hGetEx: import("./define.js").Definition<[key: RedisArgument, fields: readonly RedisArgument[] | RedisArgument, options?: import("./crypto-expiring.js").Options<never, "PERSIST"> | undefined], (Text | null)[]>;
    hGetDel: import("./define.js").Definition<[key: RedisArgument, fields: readonly RedisArgument[] | RedisArgument], (Text | null)[]>;
    lcs: import("./define.js").Definition<[key1: RedisArgument, key2: RedisArgument], Text>;
    lcsLen: import("./define.js").Definition<[key1: RedisArgument, key2: RedisArgument], number>;
    lcsIdx: import("./define.js").Definition<[key1: RedisArgument, key2: RedisArgument, options?: {
        MINMATCHLEN?: number;
    } | undefined], {
        matches: [key1: [start: number, end: number], key2: [start: number, end: number]][];
        len: number;
    }>;
    lcsIdxWithMatchLen: import("./define.js").Definition<[key1: RedisArgument, key2: RedisArgument, options?: {
        MINMATCHLEN?: number;
    } | undefined], {
        matches: [key1: [start: number, end: number], key2: [start: number, end: number], length: number][];
        len: number;
    }>;
    get: import("./define.js").Definition<[key: RedisArgument], Text | null>;
    set: import("./define.js").Definition<[key: RedisArgument, value: Value, options?: CryptoSetOptions | undefined], Text | null>;
    setNX: import("./define.js").Definition<[key: RedisArgument, value: Value], number>;
    setEx: import("./define.js").Definition<[key: RedisArgument, seconds: number, value: Value], "OK">;
    pSetEx: import("./define.js").Definition<[key: RedisArgument, milliseconds: number, value: Value], "OK">;
    getSet: import("./define.js").Definition<[key: RedisArgument, value: Value], Text | null>;
    getDel: import("./define.js").Definition<[key: RedisArgument], Text | null>;
    getEx: import("./define.js").Definition<[key: RedisArgument, expiration: {
        type: "PERSIST";
    } | Expiration], Text | null>;
    mGet: import("./define.js").Definition<[keys: readonly RedisArgument[]], (Text | null)[]>;
    mSet: import("./define.js").Definition<[pairs: Pairs], "OK">;
    mSetNX: import("./define.js").Definition<[pairs: Pairs], number>;
    append: import("./define.js").Definition<[key: RedisArgument, value: Value], number>;
    strLen: import("./define.js").Definition<[key: RedisArgument], number>;
    getRange: import("./define.js").Definition<[key: RedisArgument, start: number, end: number], Text>;
    setRange: import("./define.js").Definition<[key: RedisArgument, offset: number, value: RedisArgument], number>;
    incr: import("./define.js").Definition<[key: RedisArgument], number>;
    incrBy: import("./define.js").Definition<[key: RedisArgument, increment: number], number>;
    decr: import("./define.js").Definition<[key: RedisArgument], number>;
    decrBy: import("./define.js").Definition<[key: RedisArgument, decrement: number], number>;
    incrByFloat: import("./define.js").Definition<[key: RedisArgument, increment: number], Text>;
    getBit: import("./define.js").Definition<[key: RedisArgument, offset: number], 0 | 1>;
    setBit: import("./define.js").Definition<[key: RedisArgument, offset: number, value: 0 | 1], 0 | 1>;
    hGet: import("./define.js").Definition<[key: RedisArgument, field: RedisArgument], Text | null>;
    hmGet: import("./define.js").Definition<[key: RedisArgument, fields: readonly RedisArgument[] | RedisArgument], (Text | null)[]>;
    hGetAll: import("./define.js").Definition<[key: RedisArgument], Record<string, Text>>;
    hVals: import("./define.js").Definition<[key: RedisArgument], Text[]>;
    hStrLen: import("./define.js").Definition<[key: RedisArgument, field: RedisArgument], number>;
    hScan: import("./define.js").Definition<[key: RedisArgument, cursor: RedisArgument, options?: ScanOptions | undefined], {
        cursor: Text;
        entries: {
            field: Text;
            value: Text;
        }[];
    }>;
    hSet: import("./define.js").Definition<[key: RedisArgument, Pairs] | [key: RedisArgument, field: Value, value: Value], number>;
    hmSet: import("./define.js").Definition<[key: RedisArgument, Pairs] | [key: RedisArgument, field: Value, value: Value], "OK">;
    hSetNX: import("./define.js").Definition<[key: RedisArgument, field: RedisArgument, value: Value], number>;
    hIncrBy: import("./define.js").Definition<[key: RedisArgument, field: RedisArgument, increment: number], number>;
    hIncrByFloat: import("./define.js").Definition<[key: RedisArgument, field: RedisArgument, increment: number], Text>;
    hRandField: import("./define.js").Definition<[key: RedisArgument], Text | null>;
    hRandFieldCount: import("./define.js").Definition<[key: RedisArgument, count: number], Text[]>;
    hRandFieldCountWithValues: import("./define.js").Definition<[key: RedisArgument, count: number], {
        field: Text;
        value: Text;
    }[]>;
    rename: import("./define.js").Definition<[key: RedisArgument, newKey: RedisArgument], "OK">;
    renameNX: import("./define.js").Definition<[key: RedisArgument, newKey: RedisArgument], number>;
    copy: import("./define.js").Definition<[source: RedisArgument, destination: RedisArgument, options?: CopyOptions | undefined], number>;
    reseal: import("./define.js").Definition<[key: RedisArgument, options?: ResealOptions | undefined], Resealed>;
    /** These two concern one node. On a cluster, call them on each `nodeClient`. */
    keyringList: import("./define.js").Definition<[], string[]>;
    keyringReload: import("./define.js").Definition<[], "OK">;
};
export {};
