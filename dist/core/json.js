// This is the one way out to JSON. docs/values.md says what each use accepts.
import { LimitError, ValidationError } from "./errors.js";
import { writeJson } from "./json-writer.js";
const STORED = { evaluated: false, omits: true };
const CODE = { evaluated: true, omits: false, isCode: true };
/** This is the module's limit. Paths repeat their parents' names, so they can be far longer than the input. */
const MAX_PATHS_SIZE = 16 << 20;
/** Writes a value to store, or a patch. A member that is undefined is left out, and so reads back as undefined. */
export function stringify(value, what, limits) {
    return writeJson(value, what, limits ? { ...STORED, limits } : STORED);
}
/** Escapes lone surrogates. UTF-8 would turn every one into the same character. */
function wellFormed(text) {
    if (!/[\ud800-\udfff]/.test(text))
        return text;
    return text.replace(/\p{Cs}/gu, (unit) => JSON.stringify(unit).slice(1, -1));
}
/** Writes a rule or a query, in which nothing may be undefined. */
export function jsonText(value, what, limits) {
    return typeof value === "string" ? wellFormed(value) : writeJson(value, what, limits ? { ...CODE, limits } : CODE);
}
/** Returns a rule's text. Most JSON is also CEL, in which a rule of another dialect would quietly be a constant. */
export function ruleText(rule, { dialect }) {
    if (dialect === "cel" && typeof rule !== "string")
        throw new ValidationError("a CEL rule must be a string");
    return jsonText(rule, "the rule");
}
/**
 * Returns a rule's input, and the arguments that must go with it. A lax rule takes a missing member for null, which can let a
 * request through. So those that are undefined are left out and named, for the module to judge.
 */
export function encodeInput(input, what) {
    if (typeof input === "string")
        return { text: wellFormed(input), leftOut: [] };
    let paths = "";
    const onOmit = (path) => {
        paths += `${paths ? "," : ""}${JSON.stringify(path)}`;
        if (paths.length > MAX_PATHS_SIZE)
            throw new LimitError(`the paths of undefined members in ${what} exceed 16 MiB`);
    };
    const text = writeJson(input, what, { evaluated: true, omits: true, onOmit });
    return { text, leftOut: paths ? ["UNDEFINED", `[${paths}]`] : [] };
}
