// The one way out to JSON. docs/values.md says what each use accepts.

import { type Limits, type Use, writeJson } from "./json-writer.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json | undefined };

/** A rule or an input. A string is taken for JSON text, which keeps 64-bit integers exact. */
export type JsonInput = string | number | boolean | null | object;

const STORED: Use = { evaluated: false, mayOmit: () => true };
const INPUT: Use = { evaluated: true, mayOmit: () => false };
const CODE: Use = { ...INPUT, isCode: true };

/** A lookup whose name may be computed, in JsonLogic or the list syntax. */
const COMPUTED = /"var":(?!\[?")|"var",(?!")|"val"/;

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

/** False only if the rule surely does not. */
function mayRead(rule: string, name: string): boolean {
  try {
    const text = JSON.stringify(JSON.parse(rule));
    return COMPUTED.test(text) || text.includes(JSON.stringify(name).slice(1, -1));
  } catch {
    return true; // It is sealed.
  }
}

/**
 * A rule's input. A lax rule takes a missing member for null, which can let a request through. So one that is undefined
 * is left out only if the rule is at hand, and is strict or does not read it.
 */
export function inputText(input: JsonInput, what: string, rule?: { text: string; strict?: boolean }): string {
  if (typeof input === "string") return wellFormed(input);
  if (!rule) return writeJson(input, what, INPUT);
  let unread: Set<string> | undefined;
  const mayOmit = (name: string): boolean => {
    if (rule.strict || unread?.has(name)) return true;
    if (mayRead(rule.text, name)) return false;
    unread = (unread ?? new Set<string>()).add(name);
    return true;
  };
  return writeJson(input, what, { evaluated: true, mayOmit });
}
