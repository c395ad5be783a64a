import { type ParsedNode } from "yaml";
export declare const IN_QUOTES = "put the whole value in quotes";
export declare const TOO_DEEP = "it is nested too deeply";
/** Null if there is nothing but comments. Repeated names and aliases are left to the caller. */
export declare function parseYaml(text: string): ParsedNode | null;
