import type { RedisArgument } from "redis";
import { type PolicyLayout } from "../../commands/policies.js";
/** These are the keys that an event's calls declare. */
export interface EventKeys {
    /** A subject that is left out of the event is null. */
    subjects: ({
        key: RedisArgument;
        secrets: RedisArgument[];
    } | null)[];
    id: RedisArgument | null;
    log: RedisArgument | null;
}
/** This is REDISRULE.KEYS with its reply left as bytes, since an id that has half of a surrogate pair is not UTF-8. */
export declare const listKeys: {
    IS_READ_ONLY: boolean;
    parseCommand(this: void, parser: import("../../commands/define.js").Parser, source: import("../../commands/policies.js").InlinePolicy, input: import("../../index.js").JsonInput, options?: (import("../../commands/policies.js").EventOptions & import("../../commands/policies.js").TextOption) | undefined): void;
    transformReply(reply: unknown): EventKeys;
};
/** Returns the keys for an input in JSON, or undefined for anything unusual, such as an integer beyond 2^53 or a field of the wrong type. */
export declare function eventKeys(name: string, layout: PolicyLayout, input: string, id?: string): EventKeys | undefined;
