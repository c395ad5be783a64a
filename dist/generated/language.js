// `make generate` writes this file from the guest's declarations.
/** The members that choose a feature's kind. Each is followed by an expression. */
export const KIND_NAMES = ["count", "sum", "distinct", "new", "last", "since"];
/** Each type's JSON, what an error says that it must be, and the most bytes that it has, or 0. */
export const INPUT_TYPES = {
    string: { json: "string", wanted: "a string", mostBytes: 0 },
    caseless: { json: "string", wanted: "a string", mostBytes: 0 },
    username: { json: "string", wanted: "a string of at most 4096 bytes", mostBytes: 4096 },
    bool: { json: "boolean", wanted: "true or false", mostBytes: 0 },
    list: { json: "array", wanted: "a list", mostBytes: 0 },
    map: { json: "object", wanted: "a map", mostBytes: 0 },
    int: { json: "integer", wanted: "a whole number of at most 64 bits", mostBytes: 0 },
    number: { json: "number", wanted: "a finite number", mostBytes: 0 },
    ip: { json: "string", wanted: "an IP address, with no port", mostBytes: 0 },
    timestamp: { json: "string", wanted: "a time in RFC 3339, such as 2026-01-31T09:00:00Z", mostBytes: 0 },
};
