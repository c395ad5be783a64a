import type { RedisArgument } from "redis";
import type { Duration } from "../core/duration.js";
import { type JsonInput } from "../core/json.js";
import type { Verdict } from "../core/verdict.js";
import { type Definition } from "./define.js";
import type { RuleId } from "./rules.js";
export type { Verdict };
export interface EventOptions {
    /** The default is `check`. */
    event?: string;
    /** For ten minutes, a repeat with this token gets the first reply and records nothing. */
    id?: string;
}
export interface DeclaredKeys {
    keys?: readonly RedisArgument[];
    secrets?: readonly RedisArgument[];
}
export interface CheckOptions extends EventOptions, DeclaredKeys {
    dryRun?: boolean;
    withValues?: boolean;
}
export type ReserveOptions = Omit<CheckOptions, "id" | "withValues">;
export type ResolveOptions = CheckOptions & {
    ticket?: string;
    views?: readonly string[];
};
/** With no outcome, the reservation is taken back. */
export type SettleOptions = Omit<ReserveOptions, "dryRun"> & {
    outcome?: string;
};
export interface InlinePolicy {
    /** The key that it is stored under. */
    name: string;
    /** A document, its JSON or YAML, or what `get` returned. */
    policy: JsonInput;
}
/** A stored policy or, for a cluster, the policy itself and the subject's own key. */
export type SubjectSource = RuleId | (InlinePolicy & {
    key: string;
});
/** A list gives the fields of a subject that has several. */
export type SubjectId = string | number | bigint | readonly (string | number | bigint)[];
export interface EventKeys {
    /** In the policy's order. One that is left out of the event is null. */
    subjects: ({
        key: string;
        secrets: string[];
    } | null)[];
    id: string | null;
    log: string | null;
}
export interface SubjectLayout {
    name: string;
    by: {
        field: string;
        type: "string" | "caseless" | "username" | "int" | "ip";
    }[];
    v4: number;
    v6: number;
    secrets: string[];
}
export interface PolicyLayout {
    subjects: SubjectLayout[];
    log: boolean;
}
export interface LogEntry {
    id: string;
    /** Milliseconds since 1970. */
    time: number;
    event: string;
    input: Record<string, unknown>;
    action: string;
    rule: string | null;
    retryAfter: number;
    shadows: string[];
}
export declare function subjectIdText(id: SubjectId): string;
/** What a change at the help desk found. */
export interface DeskReport {
    /** The id of the subject that was changed. For an address, it may be a wider network than was given. */
    id: string;
    /** Whether the mark was on, or the subject had a state to forget. */
    found: boolean;
}
export declare const reporting: {
    mark: Definition<[source: SubjectSource, subject: string, id: SubjectId, mark: string, duration: Duration], DeskReport>;
    forget: Definition<[source: SubjectSource, subject: string, id: SubjectId], DeskReport>;
};
type LogOptions = {
    after?: string;
    count?: number;
};
export declare const policies: {
    check: Definition<[id: RuleId, input: JsonInput, options?: CheckOptions | undefined], Verdict>;
    subject: Definition<[source: SubjectSource, subject: string, id: SubjectId], Record<string, number | boolean>>;
    /** A duration of 0 lifts the mark. */
    mark: Definition<[source: SubjectSource, subject: string, id: SubjectId, mark: string, duration: Duration], "OK">;
    forget: Definition<[source: SubjectSource, subject: string, id: SubjectId], boolean>;
    /** `key` is the policy's, and then `:log`. */
    log: Definition<[key: string, options?: LogOptions | undefined], LogEntry[]>;
    layout: Definition<[policy: JsonInput], PolicyLayout>;
    keys: Definition<[source: InlinePolicy, input: JsonInput, options?: EventOptions | undefined], EventKeys>;
    reserve: Definition<[source: InlinePolicy, input: JsonInput, ticket: string, options: ReserveOptions], string>;
    resolve: Definition<[source: InlinePolicy, input: JsonInput, options?: ResolveOptions | undefined], Verdict & {
        outcome?: string;
    }>;
    settle: Definition<[source: InlinePolicy, input: JsonInput, ticket: string, options: SettleOptions], "OK">;
    setState: Definition<[states: readonly [key: string, state: Buffer<ArrayBufferLike>][]], "OK">;
};
