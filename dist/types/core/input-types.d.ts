import { INPUT_TYPES, type InputTypeName } from "../generated/language.js";
/** This is the JSON in which a field of some input type is given. */
export type JsonType = (typeof INPUT_TYPES)[InputTypeName]["json"];
/** Returns the JSON of an input type. A type that only a newer module knows is taken for text. */
export declare function jsonTypeOf(type: InputTypeName): JsonType;
export declare function isNumeric(type: InputTypeName): boolean;
