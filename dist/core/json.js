// The one way out to JSON. docs/values.md says what each use accepts.
import { needsOf } from "./json-lookups.js";
import { writeJson } from "./json-writer.js";
const STORED = { evaluated: false, mayOmit: () => true };
const INPUT = { evaluated: true, mayOmit: () => false };
const CODE = { ...INPUT, isCode: true };
/** A value to store, or a patch. A member that is undefined is left out, and so reads back as undefined. */
export function stringify(value, what, limits) {
    return writeJson(value, what, limits ? { ...STORED, limits } : STORED);
}
/** UTF-8 would turn every lone surrogate into the same character. */
function wellFormed(text) {
    return text.replace(/\p{Cs}/gu, (unit) => JSON.stringify(unit).slice(1, -1));
}
/** A rule or a query, in which nothing may be undefined. */
export function jsonText(value, what, limits) {
    return typeof value === "string" ? wellFormed(value) : writeJson(value, what, limits ? { ...CODE, limits } : CODE);
}
/**
 * A rule's input. A lax rule takes a missing member for null, which can let a request through. So one that is undefined
 * is left out only if the rule is at hand, and is strict or does not need it.
 */
export function inputText(input, what, rule) {
    if (typeof input === "string")
        return wellFormed(input);
    if (!rule)
        return writeJson(input, what, INPUT);
    let needs;
    const mayOmit = (name) => {
        if (rule.strict)
            return true;
        needs ??= needsOf(rule.text);
        return !needs(name);
    };
    return writeJson(input, what, { evaluated: true, mayOmit });
}
