import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ValidationError } from "../core/errors.js";
import { decodeText } from "../core/text.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENAMETOOLONG: "the name is too long for a path",
};

export function unreadable(error: unknown, name: string): ValidationError {
  const { code = "" } = error as NodeJS.ErrnoException;
  return new ValidationError(`cannot read ${name}: ${CAUSES[code] ?? code}`);
}

/** Give `name` for a file of keys, since a key itself may have been given in place of its path. */
export function readBytes(path: string, name: string = path): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(error, name);
  }
}

/** A file however it was saved, or for "-", standard input. */
export async function readText(path: string): Promise<string> {
  return path === "-" ? decodeText(await buffer(process.stdin), "standard input") : decodeText(readBytes(path), path);
}
