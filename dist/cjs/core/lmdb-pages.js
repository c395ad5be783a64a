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
  NODE: () => NODE,
  OVERFLOW: () => OVERFLOW,
  PageCheck: () => PageCheck,
  VALUE: () => VALUE,
  childOf: () => childOf,
  flagsOf: () => flagsOf,
  keySizeOf: () => keySizeOf,
  nodeAt: () => nodeAt,
  nodeSize: () => nodeSize,
  u16: () => u16,
  u32: () => u32,
  valueAt: () => valueAt
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_node_os = require("node:os");
var import_lmdb_header = require("./lmdb-header.js");
const NODE = { flags: 4, keySize: 6, key: 8 };
const VALUE = { inline: 0, overflow: 1, table: 2 };
const OVERFLOW = { first: 0, length: 16, size: 24 };
const WORD = 8;
const DEEPEST = 32;
const READ_AHEAD = 1 << 20;
const u16 = (page, at) => page.getUint16(at, import_lmdb_header.IS_LITTLE);
const u32 = (page, at) => page.getUint32(at, import_lmdb_header.IS_LITTLE);
const nodeAt = (page, index) => import_lmdb_header.PAGE.body + u16(page, import_lmdb_header.PAGE.body + 2 * index);
const keySizeOf = (page, node) => u16(page, node + NODE.keySize);
const flagsOf = (page, node) => u16(page, node + NODE.flags);
const valueAt = (page, node) => node + NODE.key + keySizeOf(page, node);
const childOf = (page, node) => u32(page, node) + flagsOf(page, node) * 2 ** 32;
function nodeSize(page, node, isLeaf) {
  const valueSize = !isLeaf ? 0 : flagsOf(page, node) === VALUE.overflow ? OVERFLOW.size : u32(page, node);
  const size = NODE.key + keySizeOf(page, node) + valueSize;
  return size + size % 2;
}
function compareBytes(left, leftNode, right, rightNode) {
  const leftSize = keySizeOf(left, leftNode);
  const rightSize = keySizeOf(right, rightNode);
  for (let at = NODE.key, end = NODE.key + Math.min(leftSize, rightSize); at < end; at++) {
    const difference = left.getUint8(leftNode + at) - right.getUint8(rightNode + at);
    if (difference)
      return difference;
  }
  return leftSize - rightSize;
}
function compareWords(left, leftNode, right, rightNode) {
  if (keySizeOf(left, leftNode) !== WORD || keySizeOf(right, rightNode) !== WORD)
    return Number.NaN;
  return (0, import_lmdb_header.wordAt)(left, leftNode + NODE.key) - (0, import_lmdb_header.wordAt)(right, rightNode + NODE.key);
}
class PageCheck {
  #file;
  #snapshot;
  #fileSize;
  /** Holds a bit for each page that a tree or the free list has. */
  #claimed;
  #levels = [];
  #pageHeader = new DataView(new ArrayBuffer(import_lmdb_header.PAGE.body));
  /** Holds the size of the node at each offset of the page that is being checked. */
  #nodeSizes;
  /** The caller holds a read transaction that is no newer than the snapshot, so that no writer reuses its pages. */
  constructor(file, snapshot) {
    this.#file = file;
    this.#snapshot = snapshot;
    this.#fileSize = (0, import_node_fs.fstatSync)(file).size;
    this.#claimed = new Uint8Array(Math.floor(snapshot.lastPage / 8) + 1);
    this.#nodeSizes = new Uint32Array(snapshot.pageSize);
  }
  /** Checks the tree of tables, and gives each one's own tree. A key that is not a table has none. */
  tables() {
    const tables = /* @__PURE__ */ new Map();
    const accepts = (page, node) => {
      const key = Buffer.from(page.buffer, node + NODE.key, keySizeOf(page, node));
      const isTable = flagsOf(page, node) === VALUE.table && u32(page, node) === import_lmdb_header.TREE.size && key.at(-1) === 0;
      if (isTable)
        tables.set(key.toString("latin1", 0, key.length - 1), (0, import_lmdb_header.treeAt)(page, valueAt(page, node)));
      else
        tables.set(`${key.toString("latin1")}\0`, void 0);
      return true;
    };
    this.#tree(this.#snapshot.main, { name: "the list of tables", compare: compareBytes, fewestChildren: 2, accepts });
    return tables;
  }
  /** If a transaction's number is wrong by two, the headers are still in turn, but the older one passes for the newer. */
  headerOrder(formerRoot) {
    const { main, pageSize, transaction } = this.#snapshot;
    const writerOf = (page) => page < import_lmdb_header.META_PAGES || (page + 1) * pageSize > this.#fileSize ? 0 : (0, import_lmdb_header.wordAt)(this.#read(this.#pageHeader, page * pageSize), import_lmdb_header.PAGE.transaction);
    const former = writerOf(formerRoot);
    if (former > writerOf(main.root) && former <= transaction + 1)
      throw (0, import_lmdb_header.outOfTurn)();
  }
  /** A tree's pages lie in no order, and a disk gives them faster in its own. The system keeps them if it has room. */
  readAhead() {
    if (this.#fileSize > (0, import_node_os.freemem)() / 2)
      return;
    const bytes = Buffer.allocUnsafeSlow(READ_AHEAD);
    for (let at = 0; at < this.#fileSize; at += READ_AHEAD)
      (0, import_node_fs.readSync)(this.#file, bytes, 0, READ_AHEAD, at);
  }
  table(table, tree) {
    const name = `the table ${table}`;
    if (tree.flags)
      throw (0, import_lmdb_header.damaged)(`${name} has flags that Weir does not set`);
    const accepts = (page, node) => flagsOf(page, node) <= VALUE.overflow;
    this.#tree(tree, { name, compare: compareBytes, fewestChildren: 2, accepts });
  }
  freeList() {
    const accepts = (page, node) => {
      if (flagsOf(page, node) > VALUE.overflow || keySizeOf(page, node) !== WORD)
        return false;
      const transaction = (0, import_lmdb_header.wordAt)(page, node + NODE.key);
      return transaction > 0 && transaction <= this.#snapshot.transaction && this.#claimFree(this.#value(page, node));
    };
    this.#tree(this.#snapshot.free, { name: "the free list", compare: compareWords, fewestChildren: 1, accepts });
  }
  /** A list is a count and then words: a page, 0 for nothing, or minus the length of a run and then its first page. */
  #claimFree(list) {
    const words = list.byteLength / WORD;
    if (!Number.isInteger(words) || !words)
      return false;
    const count = (0, import_lmdb_header.wordAt)(list, 0);
    if (count < 0 || count >= words)
      return false;
    for (let i = 1; i <= count; i++) {
      const word = (0, import_lmdb_header.wordAt)(list, i * WORD);
      if (word > 0 && !this.#claim(word, 1))
        return false;
      if (word < 0 && !(++i < words && this.#claim((0, import_lmdb_header.wordAt)(list, i * WORD), -word)))
        return false;
    }
    return true;
  }
  /** Claims a run of pages. It returns false if one of the pages does not exist, or is claimed already. */
  #claim(first, length) {
    if (first < import_lmdb_header.META_PAGES || length < 1 || first + length - 1 > this.#snapshot.lastPage)
      return false;
    for (let number = first; number < first + length; number++) {
      const at = Math.floor(number / 8);
      const bits = this.#claimed[at];
      if (bits & 1 << number % 8)
        return false;
      this.#claimed[at] = bits | 1 << number % 8;
    }
    return true;
  }
  #read(into, position) {
    if ((0, import_node_fs.readSync)(this.#file, into, 0, into.byteLength, position) < into.byteLength)
      throw (0, import_lmdb_header.cutShort)();
    return into;
  }
  /** Claims a run of pages, and reads its start. It returns false if it is not what its parent says. */
  #load(into, first, length, kind) {
    const { pageSize, transaction } = this.#snapshot;
    if (!this.#claim(first, length))
      return false;
    if ((first + length) * pageSize > this.#fileSize)
      throw (0, import_lmdb_header.cutShort)();
    this.#read(into, first * pageSize);
    const written = (0, import_lmdb_header.wordAt)(into, import_lmdb_header.PAGE.transaction);
    const isOfSnapshot = written >= 0 && written <= transaction;
    return isOfSnapshot && (0, import_lmdb_header.wordAt)(into, import_lmdb_header.PAGE.number) === first && u16(into, import_lmdb_header.PAGE.kind) === kind;
  }
  #value(page, node) {
    const [at, size] = [valueAt(page, node), u32(page, node)];
    if (flagsOf(page, node) === VALUE.inline)
      return new DataView(page.buffer, at, size);
    const position = (0, import_lmdb_header.wordAt)(page, at + OVERFLOW.first) * this.#snapshot.pageSize + import_lmdb_header.PAGE.body;
    return this.#read(new DataView(new ArrayBuffer(size)), position);
  }
  #isOverflowSound(page, node) {
    const at = valueAt(page, node);
    const length = (0, import_lmdb_header.wordAt)(page, at + OVERFLOW.length);
    return import_lmdb_header.PAGE.body + u32(page, node) <= length * this.#snapshot.pageSize && this.#load(this.#pageHeader, (0, import_lmdb_header.wordAt)(page, at + OVERFLOW.first), length, import_lmdb_header.KIND.overflow) && u32(this.#pageHeader, import_lmdb_header.PAGE.length) === length;
  }
  /** Counts the page's nodes. The count is 0 unless they fill the end of the page exactly, as LMDB keeps them. */
  #countNodes(page, isLeaf) {
    const [end, sizes] = [page.byteLength, this.#nodeSizes];
    const [lower, upper] = [u16(page, import_lmdb_header.PAGE.lower), u16(page, import_lmdb_header.PAGE.upper)];
    if (lower % 2 || lower > upper || import_lmdb_header.PAGE.body + upper > end)
      return 0;
    for (let i = 0; i < lower / 2; i++) {
      const node = nodeAt(page, i);
      if (node + NODE.key > end)
        return 0;
      const size = nodeSize(page, node, isLeaf);
      if (size > end / 2)
        return 0;
      sizes[node] = size;
    }
    let [at, count] = [import_lmdb_header.PAGE.body + upper, 0];
    for (let size = sizes[at]; size; size = sizes[at], count++) {
      sizes[at] = 0;
      at += size;
    }
    return at === end && count === lower / 2 ? count : 0;
  }
  #tree({ root, depth, entries }, rules) {
    const isEmpty = root === -1 && !depth;
    if (!isEmpty && (depth < 1 || depth > DEEPEST))
      throw (0, import_lmdb_header.damaged)(`${rules.name} has no valid root`);
    if (entries !== (isEmpty ? 0 : this.#subtree(root, depth - 1, rules)))
      throw (0, import_lmdb_header.damaged)(`${rules.name} does not have as many entries as it says`);
  }
  /** Counts the entries under the page. Their keys must be from `least` to before `past`. A leaf's level is 0. */
  #subtree(number, level, rules, least, past) {
    const fail = (what) => {
      throw (0, import_lmdb_header.damaged)(`page ${number}, in ${rules.name}, ${what}`);
    };
    this.#levels[level] ??= new DataView(new ArrayBuffer(this.#snapshot.pageSize));
    const page = this.#levels[level];
    if (!this.#load(page, number, 1, level ? import_lmdb_header.KIND.branch : import_lmdb_header.KIND.leaf))
      fail("is not the page that belongs there");
    const count = this.#countNodes(page, !level);
    if (count < (level ? rules.fewestChildren : 1))
      fail("has entries that do not fit it");
    const first = level ? 1 : 0;
    let isInOrder = first === count || (!least || rules.compare(...least, page, nodeAt(page, first)) <= 0) && (!past || rules.compare(page, nodeAt(page, count - 1), ...past) < 0);
    for (let i = first + 1; isInOrder && i < count; i++)
      isInOrder = rules.compare(page, nodeAt(page, i - 1), page, nodeAt(page, i)) < 0;
    if (!isInOrder)
      fail("has keys out of order");
    let entries = level ? 0 : count;
    for (let i = 0; i < count; i++) {
      const node = nodeAt(page, i);
      if (level) {
        const next = i + 1 < count ? [page, nodeAt(page, i + 1)] : past;
        entries += this.#subtree(childOf(page, node), level - 1, rules, i ? [page, node] : least, next);
      } else if (flagsOf(page, node) === VALUE.overflow && !this.#isOverflowSound(page, node))
        fail("has a large value whose pages are not valid");
      else if (!keySizeOf(page, node) || !rules.accepts(page, node))
        fail("has an entry that is not valid");
    }
    return entries;
  }
}
