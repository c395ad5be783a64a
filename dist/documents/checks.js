import { LimitError, ValidationError } from "../core/errors.js";
import { jsonText, stringify } from "../core/json.js";
/** This is what the server can parse. One document beyond it would fail every query of its collection. */
const DOCUMENT = { depth: 128, values: 4_000_000, error: LimitError };
export const MAX_SIZE = 16 << 20;
const QUERY = { ...DOCUMENT, error: ValidationError };
export function isId(id) {
    return typeof id === "string" && /^[^\p{Cc}\p{Cs}]{1,512}$/u.test(id);
}
export function checkId(id) {
    if (!isId(id))
        throw new ValidationError("an id is a string of 1 to 512 characters, none of them a control character");
    return id;
}
function objectText(text, what) {
    if (!text.startsWith("{"))
        throw new ValidationError(`${what} must be an object`);
    return text;
}
export function documentText(document, what) {
    const text = objectText(stringify(document, what, DOCUMENT), what);
    if (Buffer.byteLength(text) > MAX_SIZE)
        throw new LimitError(`${what} is more than 16 MiB`);
    return text;
}
export function queryText(where) {
    return objectText(typeof where === "string" ? "" : jsonText(where, "the query", QUERY), "where");
}
/** Returns an update as text. Nothing in it may be undefined: a `$pull` that lost a condition would remove more than was meant. */
export function updateText(update) {
    return objectText(typeof update === "string" ? "" : jsonText(update, "the update", DOCUMENT), "an update");
}
