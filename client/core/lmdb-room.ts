// This file finds out whether a folder's disk has room, which LMDB either does not ask or does not tell.

import { randomUUID } from "node:crypto";
import { closeSync, openSync, rmSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";

const SHORTAGES = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file has reached the largest size that the system allows",
} as const;

/** Returns the words for an error that means no room. Node's codes are names, and LMDB's are numbers. */
export function shortageOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  const names = Object.keys(SHORTAGES) as (keyof typeof SHORTAGES)[];
  const name = names.find((each) => code === each || code === constants.errno[each]);
  return name && SHORTAGES[name];
}

/** Writes zeros to a new file in the folder, from `position` on. The file is handed to `use`, and then removed. */
export function tryRoom(folder: string, position: number, size: number, use?: (path: string) => void): void {
  const path = join(folder, `room-${randomUUID()}`);
  // The mode is the one that LMDB gives its files, as this one may become the lock file.
  const file = openSync(path, "wx", 0o664);
  try {
    try {
      const zeros = Buffer.alloc(size);
      for (let done = 0; done < size;) done += writeSync(file, zeros, done, size - done, position + done);
    } finally {
      closeSync(file);
    }
    use?.(path);
  } finally {
    rmSync(path, { force: true });
  }
}
