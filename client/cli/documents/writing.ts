// This file writes rows to a file of JSON lines.

import { randomBytes } from "node:crypto";
import { createWriteStream, openSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { ValidationError } from "../../core/errors.js";
import { type Row, textOf } from "../../documents/json-lines.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such folder",
  EISDIR: "it is a folder; to copy into one, use --to-folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

function pour(pages: AsyncIterable<Row[]>, path: string, out: Writable): Promise<void> {
  const text = Readable.from(textOf(pages), { objectMode: false });
  return /\.gz$/i.test(path) ? pipeline(text, createGzip(), out) : pipeline(text, out, { end: path !== "-" });
}

/** It is plaintext, so it is a new file that only its owner can read. It takes the old one's place once it is whole. */
async function replaceFile(pages: AsyncIterable<Row[]>, path: string, target: string): Promise<void> {
  const draft = `${target}.${randomBytes(4).toString("hex")}.part`;
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    await pour(pages, path, createWriteStream(draft, { fd: openSync(draft, "wx", 0o600), flush: true }));
    renameSync(draft, target);
  } finally {
    for (const signal of SIGNALS) process.off(signal, abandon);
    rmSync(draft, { force: true });
  }
}

export async function writeLines(pages: AsyncIterable<Row[]>, path: string): Promise<void> {
  if (path === "-") return pour(pages, path, process.stdout);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) await pour(pages, path, createWriteStream(path));
    else await replaceFile(pages, path, old ? realpathSync(path) : path);
  } catch (error) {
    const { code = "", syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new ValidationError(`cannot write ${path}: ${CAUSES[code] ?? code}`) : error;
  }
}
