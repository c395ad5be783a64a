// This file shrinks LMDB's data file where it lies. LMDB can only make a compact copy, and a process that had the old
// file open would go on writing to it. Here the file stays the same one, and other processes see only ordinary commits.
//
// Under the writers' lock, the data is packed past the end of the file, then packed again at its start, and the rest is
// cut off. As in LMDB itself, pages are on the disk before a header points to them, and no page is overwritten while a
// header or a reader has it. So the file is whole at every moment.

import { fdatasyncSync, fstatSync, ftruncateSync, writeSync } from "node:fs";
import { type Header, META_PAGES, readHeader, type Snapshot, setWord, writeHeader } from "./lmdb-header.js";
import { countPacked, pack } from "./lmdb-packing.js";
import { PageCheck } from "./lmdb-pages.js";

/** This is where the lock file has the number of the last commit, by which every transaction chooses its header. */
const LOCK_TRANSACTION = 8;

/** Checks every page of a snapshot's tables, and gives the snapshot. */
function checked(file: number, snapshot: Snapshot): Snapshot {
  const check = new PageCheck(file, snapshot);
  for (const [name, tree] of check.tables()) if (tree) check.table(name, tree);
  return snapshot;
}

/** Gives the file's size in bytes once it is compacted. The caller holds a read transaction, or the writers' lock. */
export function compactedSize(file: number): number {
  const newest = checked(file, readHeader(file, false) as Header);
  return (META_PAGES + countPacked(file, newest)) * newest.pageSize;
}

/** The caller holds the writers' lock. `outwait` returns once no reader is older than that transaction, or throws. */
export function compact(file: number, lock: number, outwait: (transaction: number) => void): void {
  const original = readHeader(file, false) as Header;
  const { pageSize, lastPage } = original;
  const [oldSize, newSize] = [fstatSync(file).size, compactedSize(file)];
  let { transaction } = original;

  function commit(snapshot: Snapshot): void {
    fdatasyncSync(file);
    writeHeader(file, { ...snapshot, transaction: ++transaction });
    const word = new DataView(new ArrayBuffer(8));
    setWord(word, 0, transaction);
    writeSync(lock, word, 0, word.byteLength, LOCK_TRANSACTION);
  }

  /** Afterwards, both headers and every reader have that snapshot, so any other page can be overwritten. */
  function adopt(snapshot: Snapshot): void {
    commit(snapshot);
    outwait(transaction);
    commit(snapshot);
  }

  let aside: Snapshot;
  try {
    aside = checked(file, pack(file, original, Math.max(lastPage + 1, newSize / pageSize)));
    // This finds a reader that will not end, while the copy can still be taken back.
    adopt(original);
  } catch (error) {
    ftruncateSync(file, oldSize);
    throw error;
  }
  adopt(aside);
  const packed = checked(file, pack(file, aside, META_PAGES));
  // Writers take new pages from after the last, so should this be cut short, that must still be past what readers have.
  adopt({ ...packed, lastPage: aside.lastPage });
  adopt(packed);
  ftruncateSync(file, newSize);
  fdatasyncSync(file);
}
