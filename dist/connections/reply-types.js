/** These are the first bytes of Redis's replies, by which node-redis maps them. Importing its own would load all of it. */
export const ReplyType = {
    SIMPLE_STRING: 43,
    BLOB_STRING: 36,
    MAP: 37,
};
