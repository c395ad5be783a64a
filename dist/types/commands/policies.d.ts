import type { RedisArgument } from "redis";
import type { Duration } from "../core/duration.js";
import { type JsonInput } from "../core/json.js";
import type { Verdict } from "../core/verdict.js";
import type { IdTypeName } from "../generated/language.js";
import { type Definition } from "./define.js";
import type { RuleId } from "./rules.js";
import { type SubjectId } from "./subject-arguments.js";
export type { Verdict };
/** These options name an event. */
export interface EventOptions {
    /** The default is `check`. */
    event?: string;
    /** For ten minutes, a repeat with this token gets the first reply and records nothing. */
    id?: string;
}
/** These are the keys that a call declares, by their full names. */
export interface DeclaredKeys {
    keys?: readonly RedisArgument[];
    secrets?: readonly RedisArgument[];
}
/** These are the options of REDISRULE.CHECK. */
export interface CheckOptions extends EventOptions, DeclaredKeys {
    dryRun?: boolean;
    withValues?: boolean;
}
/** This option goes with a digest, for a shard that lacks the policy. */
export interface TextOption {
    /** This is the policy that the digest names. The shard remembers it. */
    policy?: JsonInput;
}
/** These are the options of round 1. */
export type ReserveOptions = Omit<CheckOptions, "id" | "withValues"> & TextOption;
/** These are the options of round 2, or of the one call for keys that share a slot. */
export type ResolveOptions = CheckOptions & TextOption & {
    ticket?: string;
    views?: readonly string[];
};
/** These are the options of round 3. With no outcome, the reservation is taken back. */
export type SettleOptions = Omit<ReserveOptions, "dryRun"> & {
    outcome?: string;
};
/** This is a policy that a call brings with it. */
export interface InlinePolicy {
    /** This is the key that it is stored under. */
    name: string;
    /** This is a document, its JSON or YAML, or what `get` returned. An event's calls also take its digest. */
    policy: JsonInput;
}
/** This is a stored policy or, for a cluster, the policy itself and the subject's own key. */
export type SubjectSource = RuleId | (InlinePolicy & {
    key: string;
});
/** These are the keys that an event needs. */
export interface EventKeys {
    /** The subjects are in the policy's order. One that is left out of the event is null. */
    subjects: ({
        key: string;
        secrets: string[];
    } | null)[];
    id: string | null;
    log: string | null;
}
/** Says how one subject's keys are made. */
export interface SubjectLayout {
    name: string;
    by: {
        field: string;
        type: IdTypeName;
    }[];
    v4: number;
    v6: number;
    secrets: string[];
}
/** Says how a policy's keys are made. */
export interface PolicyLayout {
    subjects: SubjectLayout[];
    log: boolean;
}
/** These options choose a page of a log. */
export interface LogOptions {
    /** The page starts after the entry that has this id. */
    after?: string;
    count?: number;
}
/** This is an entry of a log as JSON text, in which 64-bit integers are exact. */
export interface LogLine {
    id: string;
    line: string;
}
/** This is one event of a log, with its verdict. */
export interface LogEntry {
    id: string;
    /** The time is in milliseconds since 1970. */
    time: number;
    event: string;
    input: Record<string, unknown>;
    action: string;
    rule: string | null;
    retryAfter: number;
    shadows: string[];
}
/** A log's key is its policy's key, and then this. */
export declare const LOG_SUFFIX = ":log";
/** Returns the digest that names a policy in an event's calls. It is that of the exact text that the option `policy` sends. */
export declare function digestOf(policy: JsonInput): string;
/** Tells what a change at the help desk found. */
export interface DeskReport {
    /** This is the id of the subject that was changed. For an address, it may be a wider network than was given. */
    id: string;
    /** Says whether the mark was on, or the subject had a state to forget. */
    found: boolean;
}
export declare const reporting: {
    mark: Definition<[source: SubjectSource, subject: string, id: SubjectId, mark: string, duration: Duration], DeskReport>;
    forget: Definition<[source: SubjectSource, subject: string, id: SubjectId], DeskReport>;
};
/** This is REDISRULE.LOG on a key's full name, with each entry left as text. */
export declare const logLines: Definition<[key: string, options?: LogOptions | undefined], LogLine[]>;
/** These are the commands on policies, as node-redis takes them. */
export declare const policies: {
    check: Definition<[id: RuleId, input: JsonInput, options?: CheckOptions | undefined], Verdict>;
    subject: Definition<[source: SubjectSource, subject: string, id: SubjectId], Record<string, number | boolean>>;
    /** Sets a mark for a time. A duration of 0 lifts it. */
    mark: Definition<[source: SubjectSource, subject: string, id: SubjectId, mark: string, duration: Duration], "OK">;
    forget: Definition<[source: SubjectSource, subject: string, id: SubjectId], boolean>;
    /** Reads a log, whose `key` is the policy's and then `:log`. */
    log: Definition<[key: string, options?: LogOptions | undefined], LogEntry[]>;
    layout: Definition<[policy: JsonInput], PolicyLayout>;
    keys: Definition<[source: InlinePolicy, input: JsonInput, options?: (EventOptions & TextOption) | undefined], EventKeys>;
    reserve: Definition<[source: InlinePolicy, input: JsonInput, ticket: string, options: ReserveOptions], string>;
    resolve: Definition<[source: InlinePolicy, input: JsonInput, options?: ResolveOptions | undefined], Verdict & {
        outcome?: string;
    }>;
    settle: Definition<[source: InlinePolicy, input: JsonInput, ticket: string, options: SettleOptions], "OK">;
    setState: Definition<[states: readonly [key: string, state: Buffer<ArrayBufferLike>][]], "OK">;
};
