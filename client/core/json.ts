// The one way out to JSON. docs/values.md says what each use accepts.

import { needsOf } from "./json-lookups.js";
import { type Limits, type Use, writeJson } from "./json-writer.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json | undefined };

/** A rule or an input. A string is taken for JSON text, which keeps 64-bit integers exact. */
export type JsonInput = string | number | boolean | null | object;

const STORED: Use = { evaluated: false, mayOmit: () => true };
const INPUT: Use = { evaluated: true, mayOmit: () => false };
const CODE: Use = { ...INPUT, isCode: true };

/** A value to store, or a patch. A member that is undefined is left out, and so reads back as undefined. */
export function stringify(value: unknown, what: string, limits?: Limits): string {
  return writeJson(value, what, limits ? { ...STORED, limits } : STORED);
}

/** UTF-8 would turn every lone surrogate into the same character. */
function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, (unit) => JSON.stringify(unit).slice(1, -1));
}

/** A rule or a query, in which nothing may be undefined. */
export function jsonText(value: JsonInput, what: string, limits?: Limits): string {
  return typeof value === "string" ? wellFormed(value) : writeJson(value, what, limits ? { ...CODE, limits } : CODE);
}

/**
 * A rule's input. A lax rule takes a missing member for null, which can let a request through. So one that is undefined
 * is left out only if the rule is at hand, and is strict or does not need it.
 */
export function inputText(input: JsonInput, what: string, rule?: { text: string; strict?: boolean }): string {
  if (typeof input === "string") return wellFormed(input);
  if (!rule) return writeJson(input, what, INPUT);
  let needs: ((name: string) => boolean) | undefined;
  const mayOmit = (name: string): boolean => {
    if (rule.strict) return true;
    needs ??= needsOf(rule.text);
    return !needs(name);
  };
  return writeJson(input, what, { evaluated: true, mayOmit });
}
