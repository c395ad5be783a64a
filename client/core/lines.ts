// This file turns a file's bytes, however it was saved, into batches of lines.

import { isUtf8 } from "node:buffer";
import { messageOf, ValidationError } from "./errors.js";
import { gunzipped } from "./gunzip.js";
import { encodingOf } from "./text.js";

/** A file is best read, and unpacked, in pieces of this many bytes. */
export const CHUNK_SIZE = 64 << 10;
const LONGEST_LINE = 32 << 20;
const LF = 10;
const CR = 13;
const OTHER_FORMATS: Record<string, string> = {
  "504b0304": "a ZIP archive or a workbook",
  d0cf11e0: "a workbook",
  "28b52ffd": "compressed with Zstandard",
  fd377a58: "compressed with xz",
  "50415231": "Parquet",
  fffe0000: "UTF-32",
  "0000feff": "UTF-32",
};

type Chunks = AsyncIterable<Buffer>;

/** Returns the first four bytes, and all the chunks still. */
async function peek(chunks: Chunks): Promise<[Buffer, Chunks]> {
  const rest = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return [head.subarray(0, 4), all()];
}

async function* gunzip(chunks: Chunks, name: string): Chunks {
  try {
    yield* gunzipped(chunks, CHUNK_SIZE);
  } catch (error) {
    if (error instanceof ValidationError) throw error;
    throw new ValidationError(`${name} is a gzip file that is damaged or cut short: ${messageOf(error)}`);
  }
}

async function* fromUtf16(chunks: Chunks, encoding: string, name: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new ValidationError(`${name} starts as UTF-16, but is damaged or cut short`);
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

/** Yields chunks that each end where a line does. A last CR waits, as its LF may be in the next chunk. */
async function* wholeLines(chunks: Chunks, name: string): Chunks {
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const end = Math.max(chunk.lastIndexOf(LF), chunk.subarray(0, -1).lastIndexOf(CR)) + 1;
    if (end) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      [held, size] = [[], 0];
    }
    held.push(chunk.subarray(end));
    size += chunk.length - end;
    if (size > LONGEST_LINE)
      throw new ValidationError(`${name} has a line of over 32 MiB; give one record on each line`);
  }
  if (size) yield Buffer.concat(held);
}

function split(text: string): string[] {
  const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Yields a file's lines in batches. Errors call the file `name`, and `warn` is told if its encoding had to be guessed. */
export async function* linesOf(file: Chunks, name: string, warn: (message: string) => void): AsyncGenerator<string[]> {
  let [head, chunks] = await peek(file);
  if (head[0] === 0x1f && head[1] === 0x8b) [head, chunks] = await peek(gunzip(chunks, name));
  const format = OTHER_FORMATS[head.toString("hex")];
  if (format) throw new ValidationError(`${name} is ${format}; give text in UTF-8, plain or gzipped`);
  if (encodingOf(head) !== "utf-8") chunks = fromUtf16(chunks, encodingOf(head), name);

  let count = 0;
  let windows: InstanceType<typeof TextDecoder> | undefined;
  const decodeLine = (binary: string, index: number): string => {
    const bytes = Buffer.from(binary, "latin1");
    if (isUtf8(bytes)) return bytes.toString();
    if (!windows) warn(`line ${count + index + 1} is not UTF-8, so it and others like it are read as Windows-1252`);
    windows ??= new TextDecoder("windows-1252");
    // Unless they stream, some versions of Node read this encoding as Latin-1.
    return windows.decode(bytes, { stream: true });
  };
  for await (const bytes of wholeLines(chunks, name)) {
    const lines = isUtf8(bytes) ? split(bytes.toString()) : split(bytes.toString("latin1")).map(decodeLine);
    count += lines.length;
    // Files that were joined have a byte-order mark each.
    yield lines.map((line) => (line.charCodeAt(0) === 0xfeff ? line.slice(1) : line));
  }
}
