import { INPUT_TYPES } from "../generated/language.js";
/** Returns the JSON of an input type. A type that only a newer module knows is taken for text. */
export function jsonTypeOf(type) {
    return INPUT_TYPES[type]?.json ?? "string";
}
export function isNumeric(type) {
    const json = jsonTypeOf(type);
    return json === "integer" || json === "number";
}
