import { ValidationError } from "../core/errors.js";
import { stringify } from "../core/json.js";
const MAX_DEPTH = 128;
export function isId(id) {
    return typeof id === "string" && /^[^\p{Cc}\p{Cs}]{1,512}$/u.test(id);
}
export function checkId(id) {
    if (!isId(id))
        throw new ValidationError("an id is a string of 1 to 512 characters, none of them a control character");
    return id;
}
export function documentText(document, what) {
    const text = stringify(document, what);
    if (!text.startsWith("{"))
        throw new ValidationError(`${what} must be an object`);
    return text;
}
/** JSON would drop or change any other value, and the query would match what it should not. */
function checkFaithful(value, name, depth) {
    if (depth > MAX_DEPTH)
        throw new ValidationError(`the query is nested deeper than ${MAX_DEPTH} levels`);
    if (value === null || typeof value === "string" || typeof value === "boolean")
        return;
    if (Number.isFinite(value) || value instanceof Date)
        return;
    const prototypes = [Array.prototype, Object.prototype, null];
    if (typeof value !== "object" || !prototypes.includes(Object.getPrototypeOf(value))) {
        const what = value instanceof RegExp ? "a RegExp; give $regex a string" : "a value that JSON lacks";
        throw new ValidationError(`in the query, ${JSON.stringify(name)} has ${what}`);
    }
    for (const [inner, item] of Object.entries(value))
        checkFaithful(item, inner, depth + 1);
}
export function queryText(where) {
    checkFaithful(where, "where", 0);
    return documentText(where, "where");
}
