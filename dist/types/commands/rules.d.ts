import type { RedisArgument } from "redis";
import type { Duration } from "../core/duration.js";
import { type JsonInput } from "../core/json.js";
import { type OptionNames } from "../core/options.js";
import type { Dialect, Explanation, RuleOptions } from "../core/rule-types.js";
import { type Sender } from "./define.js";
/** This is a key name, or an integer n that stands for REDISRULE:{n}. */
export type RuleId = string | number;
/** These options say how a rule is stored. */
export interface PutOptions extends RuleOptions {
    locked?: boolean;
    confidential?: boolean;
    /** Stores it only if it is at this version; 0 if it must be new. */
    ifVersion?: number;
}
/** Describes a stored rule. */
export interface RuleInfo {
    dialect: Dialect;
    locked: boolean;
    confidential: boolean;
    strict: boolean;
    version: number;
}
/** This is a stored rule's id, or a rule that a call brings. `inline` is a rule, or what `get` returned. */
export type RuleSource = RuleId | ({
    inline: JsonInput;
} & RuleOptions);
/** Says which counter a decision adds to, and how that falls. */
export interface Bump {
    key: string;
    amount?: number;
    degradeRate: number;
    interval: Duration;
}
/** Binds counters and secrets to a decision. Each name becomes a field of the input. */
export interface Bindings {
    counters?: Record<string, string>;
    bumps?: Record<string, Bump>;
    /** These secrets are parsed if they are JSON, so the text 482913 becomes a number. */
    secrets?: Record<string, string>;
    /** These secrets are always text. */
    secretTexts?: Record<string, string>;
    commit?: "always" | "ifTrue" | "ifFalse";
}
export declare const RULE_OPTIONS: OptionNames<RuleOptions>;
/** Returns the key of a stored rule or policy, as the server knows it. A policy's other keys start with it. */
export declare function ruleKey(link: Pick<Sender, "fullName">, id: RuleId): string;
/** This is REDISRULE.PUT with DRYRUN, which stores nothing and gives the warnings. */
export declare const dryPut: import("./define.js").Definition<[id: RuleId, rule: JsonInput, options: PutOptions], string[]>;
/** These are the commands on rules, as node-redis takes them. */
export declare const rules: {
    put: import("./define.js").Definition<[id: RuleId, rule: JsonInput, options?: PutOptions | undefined], "OK">;
    get: import("./define.js").Definition<[id: RuleId], string>;
    getConfidential: import("./define.js").Definition<[id: RuleId], string>;
    info: import("./define.js").Definition<[id: RuleId], RuleInfo>;
    lock: import("./define.js").Definition<[id: RuleId], "OK">;
    unlock: import("./define.js").Definition<[id: RuleId], "OK">;
    del: import("./define.js").Definition<[id: RuleId], "OK">;
    eval: import("./define.js").Definition<[id: RuleId, input: JsonInput], boolean>;
    mEval: import("./define.js").Definition<[id: RuleId, inputs: readonly JsonInput[]], boolean[]>;
    apply: import("./define.js").Definition<[id: RuleId, input: JsonInput], unknown>;
    explain: import("./define.js").Definition<[id: RuleId, input: JsonInput], Explanation>;
    decide: import("./define.js").Definition<[rule: RuleSource, input: JsonInput, bindings?: Bindings | undefined], unknown>;
    restore: import("./define.js").Definition<[key: RedisArgument, state: Buffer<ArrayBufferLike>], "OK">;
};
