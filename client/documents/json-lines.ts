// A line is {"id":...,"document":...}. A document travels as its own text, so that its numbers keep their spelling.

import { isUtf8 } from "node:buffer";
import { LimitError, ValidationError } from "../core/errors.js";
import { checkId, documentText, isId, MAX_SIZE } from "./checks.js";

/** This is a document's id and its JSON text. */
export type Row = readonly [id: string, text: string];

/** Checks a stored document. CRYPTO.HSET takes any bytes, but what is exported must be fit to import. */
export function storedRow([idBytes, textBytes]: readonly [Buffer, Buffer]): Row {
  const [id, text] = [idBytes.toString(), textBytes.toString().trim()];
  if (!isUtf8(idBytes) || !isId(id))
    throw new Error(
      `the field ${JSON.stringify(id.slice(0, 128))} is no id: 1 to 512 characters, with no control character`,
    );
  if (!isUtf8(textBytes) || !text.startsWith("{"))
    throw new Error(`the document ${JSON.stringify(id)} is not a JSON object`);
  return [id, text];
}

function lineOf([id, text]: Row): string {
  // In JSON, a line break can only be white space.
  return `{"id":${JSON.stringify(id)},"document":${text.replace(/[\r\n]+/g, " ")}}\n`;
}

export async function* textOf(pages: AsyncIterable<Row[]>): AsyncGenerator<Buffer> {
  for await (const rows of pages) if (rows.length) yield Buffer.from(rows.map(lineOf).join(""));
}

function closingQuote(json: string, opening: number): number {
  let at = opening + 1;
  while (json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at;
}

/** Returns the names and texts of the members of an object, which is known to be JSON. */
function membersOf(json: string): [name: string, text: string][] {
  const members: [string, string][] = [];
  let [depth, start, colon] = [0, json.indexOf("{") + 1, 0];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') at = closingQuote(json, at);
    else if (character === "{" || character === "[") depth++;
    else if (character === "}" || character === "]") depth--;
    else if (character === ":" && depth === 1) colon = at;
    if (colon > start && (depth === 0 || (character === "," && depth === 1))) {
      members.push([JSON.parse(json.slice(start, colon)), json.slice(colon + 1, at).trim()]);
      start = at + 1;
    }
  }
  return members;
}

function only(members: [string, string][], name: string, hint: string): string {
  const [first, second] = members.filter(([each]) => each === name);
  if (!first) throw new ValidationError(`it has no member ${JSON.stringify(name)}${hint}`);
  if (second) throw new ValidationError(`it has the member ${JSON.stringify(name)} twice`);
  return first[1];
}

/** Reads an id, which is a string, a whole number, or an ObjectId as mongoexport writes it. */
function idOf(text: string): string {
  if (/^-?\d+$/.test(text)) return checkId(text);
  const value = JSON.parse(text);
  const id = value?.$oid ?? value;
  if (typeof id !== "string") throw new ValidationError("its id is not a string or a whole number");
  return checkId(id);
}

function parseObject(line: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    // The parser's message would quote the plaintext.
    const isPart = /^\s*[[{]\s*$|^\s*\[|,\s*$/.test(line);
    throw new ValidationError(
      `it is not JSON${isPart ? "; give one whole object on each line, with no commas between" : ""}`,
    );
  }
  if (typeof value === "object" && value && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new ValidationError(
    `it is not an object${Array.isArray(value) ? "; jq -c '.[]' makes lines of an array" : ""}`,
  );
}

/** Reads a line. With `idField`, the whole line is the document, and has its id in that member. `option` is what the user calls that. */
export function rowOf(line: string, idField: string | undefined, option: string): Row {
  const value = parseObject(line);
  const members = membersOf(line);
  const isWrapped = idField === undefined;
  const hint = isWrapped ? `; if each line is a document, name the member with its id in ${option}` : "";
  const text = isWrapped ? only(members, "document", hint) : line.trim();
  const id = idOf(only(members, idField ?? "id", hint));
  if (isWrapped && members.length > 2) throw new ValidationError(`it has members besides "id" and "document"${hint}`);
  documentText(isWrapped ? value.document : value, "the document");
  if (Buffer.byteLength(text) > MAX_SIZE) throw new LimitError("the document is more than 16 MiB");
  return [id, text];
}
