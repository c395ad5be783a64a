/** For node-redis: `createClient({ modules })` or `createCluster({ modules })`. */
export declare const modules: {
    dc: {
        incr: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, options: import("./commands/counters.js").Decay & {
            amount?: number;
        }], number>;
        decr: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, amount?: number | undefined], number | null>;
        peek: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], number | null>;
        mPeek: import("./commands/define.js").Definition<[keys: readonly import("redis").RedisArgument[]], (number | null)[]>;
        take: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, options: import("./commands/counters.js").Bucket & {
            amount?: number;
        }], import("./commands/counters.js").Taken>;
        mTake: import("./commands/define.js").Definition<[buckets: readonly (Omit<import("./commands/counters.js").Bucket, "decay"> & {
            key: import("redis").RedisArgument;
        })[], amount?: number | undefined], import("./commands/counters.js").TakenFromAll>;
        info: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], import("./commands/counters.js").CounterInfo | null>;
        restore: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, state: Buffer<ArrayBufferLike>], "OK">;
    };
    crypto: {
        mSetEx: import("./commands/define.js").Definition<[pairs: import("./commands/crypto-arguments.js").Pairs, options?: import("./commands/crypto-expiring.js").Options<"NX" | "XX", "KEEPTTL"> | undefined], 0 | 1>;
        hSetEx: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, pairs: import("./commands/crypto-arguments.js").Pairs, options?: import("./commands/crypto-expiring.js").Options<"FNX" | "FXX", "KEEPTTL"> | undefined], 0 | 1>;
        hGetEx: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, fields: readonly import("redis").RedisArgument[] | import("redis").RedisArgument, options?: import("./commands/crypto-expiring.js").Options<never, "PERSIST"> | undefined], (import("./commands/define.js").Text | null)[]>;
        hGetDel: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, fields: readonly import("redis").RedisArgument[] | import("redis").RedisArgument], (import("./commands/define.js").Text | null)[]>;
        lcs: import("./commands/define.js").Definition<[key1: import("redis").RedisArgument, key2: import("redis").RedisArgument], import("./commands/define.js").Text>;
        lcsLen: import("./commands/define.js").Definition<[key1: import("redis").RedisArgument, key2: import("redis").RedisArgument], number>;
        lcsIdx: import("./commands/define.js").Definition<[key1: import("redis").RedisArgument, key2: import("redis").RedisArgument, options?: {
            MINMATCHLEN?: number;
        } | undefined], {
            matches: [key1: [start: number, end: number], key2: [start: number, end: number]][];
            len: number;
        }>;
        lcsIdxWithMatchLen: import("./commands/define.js").Definition<[key1: import("redis").RedisArgument, key2: import("redis").RedisArgument, options?: {
            MINMATCHLEN?: number;
        } | undefined], {
            matches: [key1: [start: number, end: number], key2: [start: number, end: number], length: number][];
            len: number;
        }>;
        get: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], import("./commands/define.js").Text | null>;
        set: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, value: import("./commands/crypto-arguments.js").Value, options?: import("./commands/crypto.js").CryptoSetOptions | undefined], import("./commands/define.js").Text | null>;
        setNX: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, value: import("./commands/crypto-arguments.js").Value], number>;
        setEx: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, seconds: number, value: import("./commands/crypto-arguments.js").Value], "OK">;
        pSetEx: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, milliseconds: number, value: import("./commands/crypto-arguments.js").Value], "OK">;
        getSet: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, value: import("./commands/crypto-arguments.js").Value], import("./commands/define.js").Text | null>;
        getDel: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], import("./commands/define.js").Text | null>;
        getEx: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, expiration: {
            type: "PERSIST";
        } | import("./commands/crypto-arguments.js").Expiration], import("./commands/define.js").Text | null>;
        mGet: import("./commands/define.js").Definition<[keys: readonly import("redis").RedisArgument[]], (import("./commands/define.js").Text | null)[]>;
        mSet: import("./commands/define.js").Definition<[pairs: import("./commands/crypto-arguments.js").Pairs], "OK">;
        mSetNX: import("./commands/define.js").Definition<[pairs: import("./commands/crypto-arguments.js").Pairs], number>;
        append: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, value: import("./commands/crypto-arguments.js").Value], number>;
        strLen: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], number>;
        getRange: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, start: number, end: number], import("./commands/define.js").Text>;
        setRange: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, offset: number, value: import("redis").RedisArgument], number>;
        incr: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], number>;
        incrBy: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, increment: number], number>;
        decr: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], number>;
        decrBy: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, decrement: number], number>;
        incrByFloat: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, increment: number], import("./commands/define.js").Text>;
        getBit: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, offset: number], 0 | 1>;
        setBit: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, offset: number, value: 0 | 1], 0 | 1>;
        hGet: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, field: import("redis").RedisArgument], import("./commands/define.js").Text | null>;
        hmGet: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, fields: readonly import("redis").RedisArgument[] | import("redis").RedisArgument], (import("./commands/define.js").Text | null)[]>;
        hGetAll: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], Record<string, import("./commands/define.js").Text>>;
        hVals: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], import("./commands/define.js").Text[]>;
        hStrLen: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, field: import("redis").RedisArgument], number>;
        hScan: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, cursor: import("redis").RedisArgument, options?: {
            MATCH?: string;
            COUNT?: number;
        } | undefined], {
            cursor: import("./commands/define.js").Text;
            entries: {
                field: import("./commands/define.js").Text;
                value: import("./commands/define.js").Text;
            }[];
        }>;
        hSet: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, import("./commands/crypto-arguments.js").Pairs] | [key: import("redis").RedisArgument, field: import("./commands/crypto-arguments.js").Value, value: import("./commands/crypto-arguments.js").Value], number>;
        hmSet: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, import("./commands/crypto-arguments.js").Pairs] | [key: import("redis").RedisArgument, field: import("./commands/crypto-arguments.js").Value, value: import("./commands/crypto-arguments.js").Value], "OK">;
        hSetNX: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, field: import("redis").RedisArgument, value: import("./commands/crypto-arguments.js").Value], number>;
        hIncrBy: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, field: import("redis").RedisArgument, increment: number], number>;
        hIncrByFloat: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, field: import("redis").RedisArgument, increment: number], import("./commands/define.js").Text>;
        hRandField: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], import("./commands/define.js").Text | null>;
        hRandFieldCount: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, count: number], import("./commands/define.js").Text[]>;
        hRandFieldCountWithValues: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, count: number], {
            field: import("./commands/define.js").Text;
            value: import("./commands/define.js").Text;
        }[]>;
        rename: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, newKey: import("redis").RedisArgument], "OK">;
        renameNX: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, newKey: import("redis").RedisArgument], number>;
        copy: import("./commands/define.js").Definition<[source: import("redis").RedisArgument, destination: import("redis").RedisArgument, options?: {
            DB?: number;
            REPLACE?: boolean;
        } | undefined], number>;
        reseal: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, options?: import("./commands/crypto.js").ResealOptions | undefined], import("./commands/crypto.js").Resealed>;
        keyringList: import("./commands/define.js").Definition<[], string[]>;
        keyringReload: import("./commands/define.js").Definition<[], "OK">;
        hFind: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, cursor: string, query: import("./core/json.js").JsonInput, options?: import("./commands/documents.js").FindOptions | undefined], import("./commands/documents.js").FoundPage>;
        hAggregate: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, cursor: string, query: import("./core/json.js").JsonInput, path: string, options?: {
            count?: number;
            fingerprints?: boolean;
        } | undefined], import("./commands/documents.js").TotalsPage>;
        hIndex: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, path: string], boolean>;
        hUnindex: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, path: string], boolean>;
        hIndexes: import("./commands/define.js").Definition<[key: import("redis").RedisArgument], import("./commands/documents.js").IndexState[]>;
        hExplain: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, query: import("./core/json.js").JsonInput], string | null>;
        hPatch: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, id: import("redis").RedisArgument, patch: import("./core/json.js").JsonInput], boolean>;
        hUpdate: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, id: import("redis").RedisArgument, update: import("./core/json.js").JsonInput], boolean>;
    };
    rules: {
        put: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId, rule: import("./core/json.js").JsonInput, options?: import("./commands/rules.js").PutOptions | undefined], "OK">;
        get: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId], string>;
        getConfidential: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId], string>;
        info: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId], import("./commands/rules.js").RuleInfo>;
        lock: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId], "OK">;
        unlock: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId], "OK">;
        del: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId], "OK">;
        eval: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId, input: import("./core/json.js").JsonInput], boolean>;
        mEval: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId, inputs: readonly import("./core/json.js").JsonInput[]], boolean[]>;
        apply: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId, input: import("./core/json.js").JsonInput], unknown>;
        explain: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId, input: import("./core/json.js").JsonInput], import("./core/rule-types.js").Explanation>;
        decide: import("./commands/define.js").Definition<[rule: import("./commands/rules.js").RuleSource, input: import("./core/json.js").JsonInput, bindings?: import("./commands/rules.js").Bindings | undefined], unknown>;
        restore: import("./commands/define.js").Definition<[key: import("redis").RedisArgument, state: Buffer<ArrayBufferLike>], "OK">;
        check: import("./commands/define.js").Definition<[id: import("./commands/rules.js").RuleId, input: import("./core/json.js").JsonInput, options?: import("./commands/policies.js").CheckOptions | undefined], import("./core/verdict.js").Verdict>;
        subject: import("./commands/define.js").Definition<[source: import("./commands/policies.js").SubjectSource, subject: string, id: import("./commands/subject-arguments.js").SubjectId], Record<string, number | boolean>>;
        mark: import("./commands/define.js").Definition<[source: import("./commands/policies.js").SubjectSource, subject: string, id: import("./commands/subject-arguments.js").SubjectId, mark: string, duration: import("./core/duration.js").Duration], "OK">;
        forget: import("./commands/define.js").Definition<[source: import("./commands/policies.js").SubjectSource, subject: string, id: import("./commands/subject-arguments.js").SubjectId], boolean>;
        log: import("./commands/define.js").Definition<[key: string, options?: import("./commands/policies.js").LogOptions | undefined], import("./commands/policies.js").LogEntry[]>;
        layout: import("./commands/define.js").Definition<[policy: import("./core/json.js").JsonInput], import("./commands/policies.js").PolicyLayout>;
        keys: import("./commands/define.js").Definition<[source: import("./commands/policies.js").InlinePolicy, input: import("./core/json.js").JsonInput, options?: (import("./commands/policies.js").EventOptions & import("./commands/policies.js").TextOption) | undefined], import("./commands/policies.js").EventKeys>;
        reserve: import("./commands/define.js").Definition<[source: import("./commands/policies.js").InlinePolicy, input: import("./core/json.js").JsonInput, ticket: string, options: import("./commands/policies.js").ReserveOptions], string>;
        resolve: import("./commands/define.js").Definition<[source: import("./commands/policies.js").InlinePolicy, input: import("./core/json.js").JsonInput, options?: import("./commands/policies.js").ResolveOptions | undefined], import("./core/verdict.js").Verdict & {
            outcome?: string;
        }>;
        settle: import("./commands/define.js").Definition<[source: import("./commands/policies.js").InlinePolicy, input: import("./core/json.js").JsonInput, ticket: string, options: import("./commands/policies.js").SettleOptions], "OK">;
        setState: import("./commands/define.js").Definition<[states: readonly [key: string, state: Buffer<ArrayBufferLike>][]], "OK">;
    };
};
export type { Bucket, CounterInfo, Decay, Taken, TakenFromAll } from "./commands/counters.js";
export type { CryptoSetOptions, Resealed, ResealOptions } from "./commands/crypto.js";
export type { FindOptions, FoundPage, Totals, TotalsPage } from "./commands/documents.js";
export type { CheckOptions, EventKeys, InlinePolicy, LogEntry, PolicyLayout, ReserveOptions, ResolveOptions, SettleOptions, SubjectSource, Verdict, } from "./commands/policies.js";
export type { Bindings, Bump, PutOptions, RuleId, RuleInfo, RuleSource } from "./commands/rules.js";
export type { SubjectId } from "./commands/subject-arguments.js";
export type { Duration } from "./core/duration.js";
export { CommandError, ConflictError, DecryptionError, type ErrorPlace, type ErrorReason, LimitError, MissingSecretError, OverloadError, RuleError, toWeirError, UnavailableError, ValidationError, WeirError, } from "./core/errors.js";
export type { Json, JsonInput } from "./core/json.js";
export type { FieldType, PolicyDocument, PolicyFeature, PolicyMark, PolicyRule, PolicySubject, } from "./core/policy-types.js";
export type { Dialect, Explanation, RuleOptions } from "./core/rule-types.js";
export { type AddressOptions, addressId, bareAddress } from "./guards/address.js";
export type { GuardingOptions } from "./guards/admission.js";
export { createDecider, type Decider, type DeciderOptions, type Decision } from "./guards/decider.js";
export { definePolicy, type PolicyTerms, type TermsOf } from "./guards/definition.js";
export type { GuardErrorMessage, GuardOutageMessage, GuardVerdictMessage } from "./guards/diagnostics.js";
export { createLimiter, type JointLimiterOptions, type Limit, type Limiter, type LimiterOptions, } from "./guards/limiter.js";
export { guardMiddleware, type Middleware, type RateLimitOptions, rateLimit } from "./guards/middleware.js";
export type { GuardOptions, Unavailable } from "./guards/outage.js";
export { createGuard, type GuardCheckOptions, type GuardVerdict, type PolicyGuard, type PolicyGuardOptions, } from "./guards/policy-guard.js";
export type { Quota } from "./guards/quota.js";
