// This file reads and writes the start of LMDB's data file, which says where its trees are. The layouts are those of mdb.c: data version 2, 64 bits.

import { fdatasyncSync, fstatSync, readSync, writeSync } from "node:fs";
import { endianness } from "node:os";

export const DATA_FILE = "data.mdb";
export const IS_LITTLE: boolean = endianness() === "LE";

/** Says where each field of a page's header is. `lower` and `upper` bound its free room, and count from `body`. */
export const PAGE = { number: 0, transaction: 8, kind: 18, lower: 20, upper: 22, length: 20, body: 24 } as const;
export const KIND = { branch: 1, leaf: 2, overflow: 4, meta: 8 } as const;
export const TREE = { flags: 4, depth: 6, size: 48 } as const;
const TREE_WORDS = { branchPages: 8, leafPages: 16, overflowPages: 24, entries: 32, root: 40 } as const;
const META = { magic: 24, version: 28, pageSize: 48, free: 48, main: 96, last: 144, transaction: 152, size: 168 };

export const META_PAGES = 2;
export const LARGEST_PAGE = 0x10000;
const SMALLEST_PAGE = 512;
const MAGIC = 0xbeefc0de;
const VERSION = 2;
/** The free list's tree keeps the environment's flags too. Of those that change how the file is read, it has one. */
const [LAYOUT_FLAGS, INTEGER_KEYS] = [0x207f, 0x08];
/** This flag of the free list's tree says that the header was written before its pages were flushed. */
const FLUSHED_LATER = 0x1000;
/** Pages that a transaction took and gave back are never written, so a sound file can end before its last page. */
const MOST_UNWRITTEN = 2 ** 32;

/** This error's message says what is wrong with a folder, and holds nothing that was read from it. */
export class Damage extends Error {}

export function damaged(what: string): Damage {
  return new Damage(`its ${DATA_FILE} is damaged: ${what}`);
}

export function cutShort(): Damage {
  return new Damage(`its ${DATA_FILE} is cut short`);
}

export function outOfTurn(): Damage {
  return damaged("its two headers disagree");
}

/** Describes one B-tree of the file. */
export interface Tree {
  flags: number;
  depth: number;
  branchPages: number;
  leafPages: number;
  overflowPages: number;
  entries: number;
  /** It is negative if the tree is empty. */
  root: number;
}

export const NO_TREE: Tree = {
  flags: 0,
  depth: 0,
  branchPages: 0,
  leafPages: 0,
  overflowPages: 0,
  entries: 0,
  root: -1,
};

/** This is the file as one transaction left it. */
export interface Snapshot {
  transaction: number;
  pageSize: number;
  lastPage: number;
  /** Lists of pages that can be used again, by the transaction that freed them. */
  free: Tree;
  /** Holds each table's tree, by its name. */
  main: Tree;
}

/** This is the newest snapshot, and the root that `main` had one transaction before. */
export type Header = Snapshot & { formerRoot: number };

/** Reads a signed 64-bit number. One that is too large to be exact is still too large for any check. */
export function wordAt(view: DataView, at: number): number {
  const [low, high] = IS_LITTLE ? [at, at + 4] : [at + 4, at];
  return view.getInt32(high, IS_LITTLE) * 2 ** 32 + view.getUint32(low, IS_LITTLE);
}

export function setWord(view: DataView, at: number, word: number): void {
  view.setBigInt64(at, BigInt(word), IS_LITTLE);
}

export function treeAt(view: DataView, at: number): Tree {
  const tree = { ...NO_TREE };
  tree.flags = view.getUint16(at + TREE.flags, IS_LITTLE);
  tree.depth = view.getUint16(at + TREE.depth, IS_LITTLE);
  for (const [name, offset] of Object.entries(TREE_WORDS)) tree[name as keyof Tree] = wordAt(view, at + offset);
  return tree;
}

export function setTree(view: DataView, at: number, tree: Tree): void {
  view.setUint16(at + TREE.flags, tree.flags, IS_LITTLE);
  view.setUint16(at + TREE.depth, tree.depth, IS_LITTLE);
  for (const [name, offset] of Object.entries(TREE_WORDS)) setWord(view, at + offset, tree[name as keyof Tree]);
}

function snapshotAt(view: DataView, at: number): Snapshot {
  return {
    transaction: wordAt(view, at + META.transaction),
    pageSize: view.getUint32(at + META.pageSize, IS_LITTLE),
    lastPage: wordAt(view, at + META.last),
    free: treeAt(view, at + META.free),
    main: treeAt(view, at + META.main),
  };
}

function newestOf(view: DataView, fileSize: number, flushesLater: boolean): Header {
  const isMeta = (at: number): boolean =>
    view.getUint16(at + PAGE.kind, IS_LITTLE) === KIND.meta &&
    view.getUint32(at + META.magic, IS_LITTLE) === MAGIC &&
    view.getUint32(at + META.version, IS_LITTLE) === VERSION;
  if (view.byteLength < META.size) throw cutShort();
  if (!isMeta(0)) throw new Damage(`its ${DATA_FILE} is damaged, or is not LMDB's`);
  const even = snapshotAt(view, 0);
  const { pageSize } = even;
  if (pageSize < SMALLEST_PAGE || pageSize > LARGEST_PAGE || pageSize & (pageSize - 1))
    throw damaged("its header has no valid page size");
  if (view.byteLength < META_PAGES * pageSize) throw cutShort();
  if (!isMeta(pageSize)) throw damaged("its second header is missing");

  // Transactions write the two headers in turn. Any other pair could bring back an older state with no sign.
  const odd = snapshotAt(view, pageSize);
  const [newest, former] = odd.transaction > even.transaction ? [odd, even] : [even, odd];
  const isInTurn = even.transaction % 2 === 0 && Math.abs(even.transaction - odd.transaction) === 1;
  if (!isInTurn && (even.transaction || odd.transaction)) throw outOfTurn();

  // Where flushes come after commits, half a page in is a third header, to which LMDB goes back after a power cut.
  const flushed = snapshotAt(view, pageSize / 2);
  for (const each of flushesLater && flushed.transaction ? [even, odd, flushed] : [even, odd]) {
    const isSound =
      each.pageSize === pageSize &&
      each.transaction >= 0 &&
      each.transaction <= newest.transaction &&
      each.lastPage >= META_PAGES - 1 &&
      (each.free.flags & LAYOUT_FLAGS) === INTEGER_KEYS &&
      each.main.flags === 0;
    if (!isSound) throw damaged("a header is not valid");
    if (each.lastPage * pageSize > fileSize + MOST_UNWRITTEN)
      throw new Damage(`its ${DATA_FILE} is cut short, or a header is damaged`);
  }
  return { ...newest, formerRoot: former.main.root };
}

function readStart(file: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(META_PAGES * LARGEST_PAGE);
  return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, 0));
}

/** It is undefined if the file is empty. It throws a `Damage` if LMDB could not safely open the file. */
export function readHeader(file: number, flushesLater: boolean): Header | undefined {
  for (let bytes = readStart(file); bytes.length;) {
    const view = new DataView(bytes.buffer, 0, bytes.length);
    // A read is not atomic, so what another process may have been writing is read again.
    const again = readStart(file);
    const pageSize = bytes.length < META.size ? LARGEST_PAGE : snapshotAt(view, 0).pageSize;
    const headers = (start: Buffer): Buffer => start.subarray(0, META_PAGES * pageSize);
    if (headers(bytes).equals(headers(again))) return newestOf(view, fstatSync(file).size, flushesLater);
    bytes = again;
  }
  return undefined;
}

const word = new DataView(new ArrayBuffer(8));

/** Gives where the header is whose turn it is in that transaction. */
function positionOf(transaction: number, pageSize: number): number {
  return (transaction % META_PAGES) * pageSize;
}

/** Reads the transaction's number from the header that starts there. */
function transactionAt(file: number, position: number): number {
  if (readSync(file, word, 0, 8, position + META.transaction) < 8) throw cutShort();
  return wordAt(word, 0);
}

/** Returns the number of the last commit. Unless the caller holds the writers' lock, readers may not see it yet. */
export function lastTransaction(file: number, pageSize: number): number {
  return Math.max(transactionAt(file, 0), transactionAt(file, pageSize));
}

/** Returns whether any commit has followed that one, with a single read. */
export function hasCommitAfter(file: number, pageSize: number, transaction: number): boolean {
  return transactionAt(file, positionOf(transaction + 1, pageSize)) > transaction;
}

/** Commits a snapshot whose pages are on the disk, in the header whose turn it is. The caller holds the writers' lock. */
export function writeHeader(file: number, { transaction, pageSize, lastPage, free, main }: Snapshot): void {
  const [own, third] = [positionOf(transaction, pageSize), pageSize / 2];
  const view = new DataView(new ArrayBuffer(META.size));
  readSync(file, view, 0, META.size, own);
  setTree(view, META.free, { ...free, flags: free.flags & ~FLUSHED_LATER });
  setTree(view, META.main, main);
  setWord(view, META.last, lastPage);
  setWord(view, META.transaction, transaction);
  for (const at of transactionAt(file, third) ? [own, third] : [own]) {
    writeSync(file, view, META.free, META.size - META.free, at + META.free);
    fdatasyncSync(file);
  }
}
