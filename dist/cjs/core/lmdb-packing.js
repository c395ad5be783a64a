"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  countPacked: () => countPacked,
  pack: () => pack
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_lmdb_header = require("./lmdb-header.js");
var import_lmdb_pages = require("./lmdb-pages.js");
const OFFSET = 2;
const NO_KEY = Buffer.alloc(0);
function viewOf(size) {
  return new DataView(new ArrayBuffer(size));
}
function bytesOf(view, at, size) {
  return new Uint8Array(view.buffer, at, size);
}
function branchNode(key, page) {
  const node = viewOf(import_lmdb_pages.NODE.key + key.length + key.length % 2);
  node.setUint32(0, page % 2 ** 32, import_lmdb_header.IS_LITTLE);
  node.setUint16(import_lmdb_pages.NODE.flags, Math.floor(page / 2 ** 32), import_lmdb_header.IS_LITTLE);
  node.setUint16(import_lmdb_pages.NODE.keySize, key.length, import_lmdb_header.IS_LITTLE);
  bytesOf(node, import_lmdb_pages.NODE.key, key.length).set(key);
  return new Uint8Array(node.buffer);
}
class Packer {
  #file;
  #from;
  #writes;
  next;
  constructor(file, from, first, writes) {
    this.#file = file;
    this.#from = from;
    this.#writes = writes;
    this.next = first;
  }
  /** Writes a page, or a large value's run of pages, and gives its number. */
  #write(pages, kind) {
    const [number, { pageSize, transaction }] = [this.next, this.#from];
    (0, import_lmdb_header.setWord)(pages, import_lmdb_header.PAGE.number, number);
    (0, import_lmdb_header.setWord)(pages, import_lmdb_header.PAGE.transaction, transaction);
    pages.setUint16(import_lmdb_header.PAGE.kind, kind, import_lmdb_header.IS_LITTLE);
    for (let done = 0; done < pages.byteLength; )
      done += (0, import_node_fs.writeSync)(this.#file, pages, done, pages.byteLength - done, number * pageSize + done);
    this.next += pages.byteLength / pageSize;
    return number;
  }
  #writeNodes(nodes, kind) {
    if (!this.#writes)
      return this.next++;
    const page = viewOf(this.#from.pageSize);
    const body = new Uint8Array(page.buffer, import_lmdb_header.PAGE.body);
    let upper = body.length;
    for (const [i, node] of nodes.entries()) {
      upper -= node.length;
      body.set(node, upper);
      page.setUint16(import_lmdb_header.PAGE.body + OFFSET * i, upper, import_lmdb_header.IS_LITTLE);
    }
    page.setUint16(import_lmdb_header.PAGE.lower, OFFSET * nodes.length, import_lmdb_header.IS_LITTLE);
    page.setUint16(import_lmdb_header.PAGE.upper, upper, import_lmdb_header.IS_LITTLE);
    return this.#write(page, kind);
  }
  /** Copies a value that has pages of its own, points its node at the copy, and gives the count of pages. */
  #moveValue(leaf, node) {
    const [at, { pageSize }] = [(0, import_lmdb_pages.valueAt)(leaf, node), this.#from];
    const length = (0, import_lmdb_header.wordAt)(leaf, at + import_lmdb_pages.OVERFLOW.length);
    if (this.#writes) {
      const pages = viewOf(length * pageSize);
      (0, import_node_fs.readSync)(this.#file, pages, import_lmdb_header.PAGE.body, (0, import_lmdb_pages.u32)(leaf, node), (0, import_lmdb_header.wordAt)(leaf, at + import_lmdb_pages.OVERFLOW.first) * pageSize + import_lmdb_header.PAGE.body);
      pages.setUint32(import_lmdb_header.PAGE.length, length, import_lmdb_header.IS_LITTLE);
      (0, import_lmdb_header.setWord)(leaf, at + import_lmdb_pages.OVERFLOW.first, this.#write(pages, import_lmdb_header.KIND.overflow));
    } else
      this.next += length;
    return length;
  }
  /** Visits each node of the leaves under a page, in order. The leaf is a copy, which the visitor may change and keep. */
  #walk(number, visit) {
    const page = viewOf(this.#from.pageSize);
    (0, import_node_fs.readSync)(this.#file, page, 0, page.byteLength, number * page.byteLength);
    const isLeaf = (0, import_lmdb_pages.u16)(page, import_lmdb_header.PAGE.kind) === import_lmdb_header.KIND.leaf;
    for (let i = 0; i < (0, import_lmdb_pages.u16)(page, import_lmdb_header.PAGE.lower) / OFFSET; i++)
      if (isLeaf)
        visit(page, (0, import_lmdb_pages.nodeAt)(page, i));
      else
        this.#walk((0, import_lmdb_pages.childOf)(page, (0, import_lmdb_pages.nodeAt)(page, i)), visit);
  }
  /** Writes one level of branches. A branch has at least two children, and no key for its first. */
  #writeBranches(children) {
    const parents = [];
    for (let at = 0; at < children.length; ) {
      const nodes = [];
      for (let used = import_lmdb_header.PAGE.body; at + nodes.length < children.length; ) {
        const [key, page] = children[at + nodes.length];
        const node = branchNode(nodes.length ? key : NO_KEY, page);
        used += OFFSET + node.length;
        if (used > this.#from.pageSize)
          break;
        nodes.push(node);
      }
      if (at + nodes.length === children.length - 1)
        nodes.pop();
      parents.push([children[at][0], this.#writeNodes(nodes, import_lmdb_header.KIND.branch)]);
      at += nodes.length;
    }
    return parents;
  }
  tree(from) {
    if (from.root < 0)
      return from;
    const tree = { ...from, depth: 1, branchPages: 0, overflowPages: 0 };
    let [level, nodes, used] = [[], [], 0];
    let least = NO_KEY;
    const endLeaf = () => {
      level.push([least, this.#writeNodes(nodes, import_lmdb_header.KIND.leaf)]);
      [nodes, used] = [[], 0];
    };
    this.#walk(from.root, (leaf, node) => {
      const [at, size] = [(0, import_lmdb_pages.valueAt)(leaf, node), (0, import_lmdb_pages.nodeSize)(leaf, node, true)];
      if ((0, import_lmdb_pages.flagsOf)(leaf, node) === import_lmdb_pages.VALUE.overflow)
        tree.overflowPages += this.#moveValue(leaf, node);
      if ((0, import_lmdb_pages.flagsOf)(leaf, node) === import_lmdb_pages.VALUE.table)
        (0, import_lmdb_header.setTree)(leaf, at, this.tree((0, import_lmdb_header.treeAt)(leaf, at)));
      if (import_lmdb_header.PAGE.body + used + OFFSET + size > leaf.byteLength)
        endLeaf();
      if (!nodes.length)
        least = bytesOf(leaf, node + import_lmdb_pages.NODE.key, (0, import_lmdb_pages.keySizeOf)(leaf, node)).slice();
      nodes.push(bytesOf(leaf, node, size));
      used += OFFSET + size;
    });
    endLeaf();
    tree.leafPages = level.length;
    for (; level.length > 1; tree.depth++) {
      level = this.#writeBranches(level);
      tree.branchPages += level.length;
    }
    return { ...tree, root: level[0][1] };
  }
}
function countPacked(file, from) {
  const packer = new Packer(file, from, 0, false);
  packer.tree(from.main);
  return packer.next;
}
function pack(file, from, first) {
  const packer = new Packer(file, from, first, true);
  const main = packer.tree(from.main);
  return { ...from, main, free: { ...import_lmdb_header.NO_TREE, flags: from.free.flags }, lastPage: packer.next - 1 };
}
