import { messageOf, ValidationError } from "./errors.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json | undefined };

/** A rule or an input. A string is taken for JSON text, which keeps 64-bit integers exact. */
export type JsonInput = string | number | boolean | null | object;

export function stringify(value: unknown, what: string): string {
  try {
    const text = JSON.stringify(value);
    if (text === undefined) throw new Error(`it is ${typeof value}`);
    return text;
  } catch (error) {
    throw new ValidationError(`${what} cannot be written as JSON: ${messageOf(error).split("\n")[0]}`);
  }
}

export function jsonText(value: JsonInput, what: string): string {
  return typeof value === "string" ? value : stringify(value, what);
}
