import { type ParsedNode } from "./library.js";
export declare const IN_QUOTES = "put the whole value in quotes";
export declare const SPECIAL_SPACE = "a no-break or other special space, which YAML takes for text; use a plain one";
export declare const TOO_DEEP = "it is nested too deeply";
/** Parses a text, and returns null if there is nothing but comments. Repeated names and aliases are left to the caller. */
export declare function parseYaml(text: string): ParsedNode | null;
