import { createReadStream, fstatSync, readFileSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ValidationError } from "../core/errors.js";
import { CHUNK_SIZE } from "../core/lines.js";
import { decodeText } from "../core/text.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENAMETOOLONG: "the name is too long for a path",
};

function unreadable(error: unknown, name: string): ValidationError {
  const { code = "" } = error as NodeJS.ErrnoException;
  return new ValidationError(`cannot read ${name}: ${CAUSES[code] ?? code}`);
}

export function unwritable(error: unknown, name: string): ValidationError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const cause = code === "ENOENT" ? "there is no such folder" : (CAUSES[code] ?? (code || message));
  return new ValidationError(`cannot write ${name}: ${cause}`);
}

/** Reads a file. Give `name` for a file of keys, since a key itself may have been given in place of its path. */
export function readBytes(path: string, name: string = path): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(error, name);
  }
}

/** Reads a file however it was saved, or for "-", standard input. */
export async function readText(path: string): Promise<string> {
  return path === "-" ? decodeText(await buffer(process.stdin), "standard input") : decodeText(readBytes(path), path);
}

/** Returns a file's size, or undefined for a pipe. */
export function sizeOf(path: string): number | undefined {
  try {
    const stats = path === "-" ? fstatSync(0) : statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch (error) {
    throw unreadable(error, path);
  }
}

/** Yields the bytes of a file, or for "-", of standard input. `onRead` is told the size of each chunk. */
export async function* bytesOf(path: string, name: string, onRead: (size: number) => void): AsyncIterable<Buffer> {
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_SIZE })) {
      onRead(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw unreadable(error, name);
  }
}
