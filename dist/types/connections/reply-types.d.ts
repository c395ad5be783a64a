import type { RESP_TYPES } from "redis";
/** These are the first bytes of Redis's replies, by which node-redis maps them. Importing its own would load all of it. */
export declare const ReplyType: Pick<typeof RESP_TYPES, "SIMPLE_STRING" | "BLOB_STRING" | "MAP">;
