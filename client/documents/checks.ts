import { LimitError, ValidationError } from "../core/errors.js";
import { jsonText, stringify } from "../core/json.js";
import type { Limits } from "../core/json-writer.js";

/** This is what the server can parse. One document beyond it would fail every query of its collection. */
const DOCUMENT: Limits = { depth: 128, values: 4_000_000, error: LimitError };
export const MAX_SIZE: number = 16 << 20;
const QUERY: Limits = { ...DOCUMENT, error: ValidationError };

export function isId(id: unknown): id is string {
  return typeof id === "string" && /^[^\p{Cc}\p{Cs}]{1,512}$/u.test(id);
}

export function checkId(id: string): string {
  if (!isId(id))
    throw new ValidationError("an id is a string of 1 to 512 characters, none of them a control character");
  return id;
}

function objectText(text: string, what: string): string {
  if (!text.startsWith("{")) throw new ValidationError(`${what} must be an object`);
  return text;
}

export function documentText(document: unknown, what: string): string {
  const text = objectText(stringify(document, what, DOCUMENT), what);
  if (Buffer.byteLength(text) > MAX_SIZE) throw new LimitError(`${what} is more than 16 MiB`);
  return text;
}

export function queryText(where: object): string {
  return objectText(typeof where === "string" ? "" : jsonText(where, "the query", QUERY), "where");
}

/** Returns an update as text. Nothing in it may be undefined: a `$pull` that lost a condition would remove more than was meant. */
export function updateText(update: object): string {
  return objectText(typeof update === "string" ? "" : jsonText(update, "the update", DOCUMENT), "an update");
}
