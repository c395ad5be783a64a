// This file reads the start of LMDB's data file, which says where its trees are. The layouts are those of mdb.c: data version 2, 64 bits.

import { fstatSync, readSync } from "node:fs";
import { endianness } from "node:os";

export const DATA_FILE = "data.mdb";
export const IS_LITTLE: boolean = endianness() === "LE";

/** Says where each field of a page's header is. `lower` and `upper` bound its free room, and count from `body`. */
export const PAGE = { number: 0, transaction: 8, kind: 18, lower: 20, upper: 22, length: 20, body: 24 } as const;
export const KIND = { branch: 1, leaf: 2, overflow: 4, meta: 8 } as const;
export const TREE = { flags: 4, depth: 6, entries: 32, root: 40, size: 48 } as const;
const META = { magic: 24, version: 28, pageSize: 48, free: 48, main: 96, last: 144, transaction: 152, size: 168 };

export const META_PAGES = 2;
export const LARGEST_PAGE = 0x10000;
const SMALLEST_PAGE = 512;
const MAGIC = 0xbeefc0de;
const VERSION = 2;
/** The free list's tree keeps the environment's flags too. Of those that change how the file is read, it has one. */
const [LAYOUT_FLAGS, INTEGER_KEYS] = [0x207f, 0x08];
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
  entries: number;
  /** It is negative if the tree is empty. */
  root: number;
}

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

export function treeAt(view: DataView, at: number): Tree {
  return {
    flags: view.getUint16(at + TREE.flags, IS_LITTLE),
    depth: view.getUint16(at + TREE.depth, IS_LITTLE),
    entries: wordAt(view, at + TREE.entries),
    root: wordAt(view, at + TREE.root),
  };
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

/** Returns the number of the last commit. The caller holds the writers' lock, so the headers stand still. */
export function lastTransaction(file: number, pageSize: number): number {
  const word = new DataView(new ArrayBuffer(8));
  const read = (page: number): number => {
    if (readSync(file, word, 0, word.byteLength, page * pageSize + META.transaction) < word.byteLength)
      throw cutShort();
    return wordAt(word, 0);
  };
  return Math.max(read(0), read(1));
}
