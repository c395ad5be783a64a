// This file makes the backend's keys. The first character tells their kinds apart.
import { hash } from "node:crypto";
import { types } from "node:util";
import { ValidationError } from "../core/errors.js";
import { isPlainObject } from "../core/json-objects.js";
const MAX_NAME = 16_384;
const MAX_DEPTH = 64;
export function checkName(name, what) {
    if (typeof name === "string" && name.length <= MAX_NAME && !/\p{Cs}/u.test(name))
        return name;
    throw new ValidationError(`${what} must be a valid string of at most ${MAX_NAME} characters`);
}
/** An entry's key is its namespace's path, a colon and its own name. The root's path is empty. */
export function pathWithin(parent, name) {
    return `${parent}/${encodeURIComponent(checkName(name, "a namespace's name"))}`;
}
export function tagKey(tag) {
    return `#:${checkName(tag, "a tag")}`;
}
/** A namespace is a tag that all of its entries have. */
export function namespaceKey(path) {
    return `#${path}`;
}
/** Its lease is held while some cache waits for the key's. */
export function waitingKey(key) {
    return `?${key}`;
}
/** Holds when a tag's key expires, on a backend that cannot tell. */
export function expiryKey(key) {
    return `~${key}`;
}
export function isTagKey(key) {
    return key.startsWith("#");
}
/** Equal values give equal text, whatever the order of members, and values of different types never do. */
function canonical(value, depth) {
    if (typeof value === "string")
        return JSON.stringify(value);
    if (typeof value === "bigint")
        return `${value}n`;
    if (value === null || ["undefined", "number", "boolean"].includes(typeof value))
        return String(value);
    if (depth > MAX_DEPTH)
        throw new ValidationError("an argument is circular, or too deep to make a key from");
    const each = (items) => Array.from(items, (item) => canonical(item, depth + 1));
    if (Array.isArray(value))
        return `[${each(value)}]`;
    if (types.isDate(value))
        return `Date(${value.getTime()})`;
    if (types.isUint8Array(value))
        return `Bytes(${Buffer.from(value).toString("base64")})`;
    if (types.isMap(value))
        return `Map(${each(value).sort()})`;
    if (types.isSet(value))
        return `Set(${each(value).sort()})`;
    const object = value;
    if (isPlainObject(object))
        return `{${each(Object.entries(object)).sort()}}`;
    if (typeof object.toJSON === "function")
        return `JSON(${each([object.toJSON()])})`;
    throw new ValidationError(`a key cannot be made from a ${object.constructor?.name ?? "value like this"}; give the key option`);
}
export function keyOfArguments(args) {
    return hash("sha256", canonical(args, 0), "base64url");
}
