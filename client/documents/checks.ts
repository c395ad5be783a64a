import { ValidationError } from "../errors.js";
import { stringify } from "../json.js";

const MAX_DEPTH = 128;

export function isId(id: unknown): id is string {
  return typeof id === "string" && /^[^\p{Cc}\p{Cs}]{1,512}$/u.test(id);
}

export function checkId(id: string): string {
  if (!isId(id))
    throw new ValidationError("an id is a string of 1 to 512 characters, none of them a control character");
  return id;
}

export function documentText(document: unknown, what: string): string {
  const text = stringify(document, what);
  if (!text.startsWith("{")) throw new ValidationError(`${what} must be an object`);
  return text;
}

/** JSON would drop or change these, and the query would match what it should not. */
function checkFaithful(value: unknown, name: string, depth: number): void {
  if (depth > MAX_DEPTH) throw new ValidationError(`the query is nested deeper than ${MAX_DEPTH} levels`);
  const isPlain =
    Array.isArray(value) ||
    (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype) ||
    (typeof value === "object" && value !== null && !Object.getPrototypeOf(value));
  if (isPlain) for (const [inner, item] of Object.entries(value as object)) checkFaithful(item, inner, depth + 1);
  else if (
    !(
      value === null ||
      typeof value === "string" ||
      typeof value === "boolean" ||
      Number.isFinite(value) ||
      value instanceof Date
    )
  )
    throw new ValidationError(
      `in the query, ${JSON.stringify(name)} has ${value instanceof RegExp ? "a RegExp; give $regex a string" : "a value that JSON lacks"}`,
    );
}

export function queryText(where: unknown): string {
  checkFaithful(where, "where", 0);
  return documentText(where, "where");
}
