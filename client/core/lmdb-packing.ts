// This file writes a snapshot's trees afresh, with full pages that follow each other. It trusts the pages that it reads,
// so the snapshot must have passed a `PageCheck`.

import { readSync, writeSync } from "node:fs";
import {
  IS_LITTLE,
  KIND,
  NO_TREE,
  PAGE,
  type Snapshot,
  setTree,
  setWord,
  type Tree,
  treeAt,
  wordAt,
} from "./lmdb-header.js";
import {
  childOf,
  flagsOf,
  keySizeOf,
  NODE,
  nodeAt,
  nodeSize,
  OVERFLOW,
  u16,
  u32,
  VALUE,
  valueAt,
} from "./lmdb-pages.js";

/** This is the size of a node's offset, in the list at the start of a page. */
const OFFSET = 2;
const NO_KEY = Buffer.alloc(0);

/** This is a page that has been written, and the least key under it. */
type Child = readonly [key: Uint8Array, page: number];

function viewOf(size: number): DataView {
  return new DataView(new ArrayBuffer(size));
}

function bytesOf(view: DataView, at: number, size: number): Uint8Array {
  return new Uint8Array(view.buffer, at, size);
}

function branchNode(key: Uint8Array, page: number): Uint8Array {
  const node = viewOf(NODE.key + key.length + (key.length % 2));
  node.setUint32(0, page % 2 ** 32, IS_LITTLE);
  node.setUint16(NODE.flags, Math.floor(page / 2 ** 32), IS_LITTLE);
  node.setUint16(NODE.keySize, key.length, IS_LITTLE);
  bytesOf(node, NODE.key, key.length).set(key);
  return new Uint8Array(node.buffer);
}

/** Makes one packed copy of a snapshot, in its own file. */
class Packer {
  readonly #file: number;
  readonly #from: Snapshot;
  readonly #writes: boolean;
  next: number;

  constructor(file: number, from: Snapshot, first: number, writes: boolean) {
    this.#file = file;
    this.#from = from;
    this.#writes = writes;
    this.next = first;
  }

  /** Writes a page, or a large value's run of pages, and gives its number. */
  #write(pages: DataView, kind: number): number {
    const [number, { pageSize, transaction }] = [this.next, this.#from];
    setWord(pages, PAGE.number, number);
    setWord(pages, PAGE.transaction, transaction);
    pages.setUint16(PAGE.kind, kind, IS_LITTLE);
    for (let done = 0; done < pages.byteLength;)
      done += writeSync(this.#file, pages, done, pages.byteLength - done, number * pageSize + done);
    this.next += pages.byteLength / pageSize;
    return number;
  }

  #writeNodes(nodes: readonly Uint8Array[], kind: number): number {
    if (!this.#writes) return this.next++;
    const page = viewOf(this.#from.pageSize);
    const body = new Uint8Array(page.buffer, PAGE.body);
    let upper = body.length;
    for (const [i, node] of nodes.entries()) {
      upper -= node.length;
      body.set(node, upper);
      page.setUint16(PAGE.body + OFFSET * i, upper, IS_LITTLE);
    }
    page.setUint16(PAGE.lower, OFFSET * nodes.length, IS_LITTLE);
    page.setUint16(PAGE.upper, upper, IS_LITTLE);
    return this.#write(page, kind);
  }

  /** Copies a value that has pages of its own, points its node at the copy, and gives the count of pages. */
  #moveValue(leaf: DataView, node: number): number {
    const [at, { pageSize }] = [valueAt(leaf, node), this.#from];
    const length = wordAt(leaf, at + OVERFLOW.length);
    if (this.#writes) {
      const pages = viewOf(length * pageSize);
      readSync(this.#file, pages, PAGE.body, u32(leaf, node), wordAt(leaf, at + OVERFLOW.first) * pageSize + PAGE.body);
      pages.setUint32(PAGE.length, length, IS_LITTLE);
      setWord(leaf, at + OVERFLOW.first, this.#write(pages, KIND.overflow));
    } else this.next += length;
    return length;
  }

  /** Visits each node of the leaves under a page, in order. The leaf is a copy, which the visitor may change and keep. */
  #walk(number: number, visit: (leaf: DataView, node: number) => void): void {
    const page = viewOf(this.#from.pageSize);
    readSync(this.#file, page, 0, page.byteLength, number * page.byteLength);
    const isLeaf = u16(page, PAGE.kind) === KIND.leaf;
    for (let i = 0; i < u16(page, PAGE.lower) / OFFSET; i++)
      if (isLeaf) visit(page, nodeAt(page, i));
      else this.#walk(childOf(page, nodeAt(page, i)), visit);
  }

  /** Writes one level of branches. A branch has at least two children, and no key for its first. */
  #writeBranches(children: readonly Child[]): Child[] {
    const parents: Child[] = [];
    for (let at = 0; at < children.length;) {
      const nodes: Uint8Array[] = [];
      for (let used = PAGE.body; at + nodes.length < children.length;) {
        const [key, page] = children[at + nodes.length] as Child;
        const node = branchNode(nodes.length ? key : NO_KEY, page);
        used += OFFSET + node.length;
        if (used > this.#from.pageSize) break;
        nodes.push(node);
      }
      // Three children always fit, so this branch can spare one for the last.
      if (at + nodes.length === children.length - 1) nodes.pop();
      parents.push([(children[at] as Child)[0], this.#writeNodes(nodes, KIND.branch)]);
      at += nodes.length;
    }
    return parents;
  }

  tree(from: Tree): Tree {
    if (from.root < 0) return from;
    const tree = { ...from, depth: 1, branchPages: 0, overflowPages: 0 };
    let [level, nodes, used] = [[] as Child[], [] as Uint8Array[], 0];
    let least: Uint8Array = NO_KEY;
    const endLeaf = (): void => {
      level.push([least, this.#writeNodes(nodes, KIND.leaf)]);
      [nodes, used] = [[], 0];
    };
    this.#walk(from.root, (leaf, node) => {
      const [at, size] = [valueAt(leaf, node), nodeSize(leaf, node, true)];
      if (flagsOf(leaf, node) === VALUE.overflow) tree.overflowPages += this.#moveValue(leaf, node);
      if (flagsOf(leaf, node) === VALUE.table) setTree(leaf, at, this.tree(treeAt(leaf, at)));
      if (PAGE.body + used + OFFSET + size > leaf.byteLength) endLeaf();
      if (!nodes.length) least = bytesOf(leaf, node + NODE.key, keySizeOf(leaf, node)).slice();
      nodes.push(bytesOf(leaf, node, size));
      used += OFFSET + size;
    });
    endLeaf();
    tree.leafPages = level.length;
    for (; level.length > 1; tree.depth++) {
      level = this.#writeBranches(level);
      tree.branchPages += level.length;
    }
    return { ...tree, root: (level[0] as Child)[1] };
  }
}

/** Counts the pages that a packed copy would have. */
export function countPacked(file: number, from: Snapshot): number {
  const packer = new Packer(file, from, 0, false);
  packer.tree(from.main);
  return packer.next;
}

/** Writes a packed copy from that page on, and describes it. It has no free pages, and no header points to it yet. */
export function pack(file: number, from: Snapshot, first: number): Snapshot {
  const packer = new Packer(file, from, first, true);
  const main = packer.tree(from.main);
  return { ...from, main, free: { ...NO_TREE, flags: from.free.flags }, lastPage: packer.next - 1 };
}
