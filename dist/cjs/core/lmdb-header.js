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
  DATA_FILE: () => DATA_FILE,
  Damage: () => Damage,
  IS_LITTLE: () => IS_LITTLE,
  KIND: () => KIND,
  LARGEST_PAGE: () => LARGEST_PAGE,
  META_PAGES: () => META_PAGES,
  NO_TREE: () => NO_TREE,
  PAGE: () => PAGE,
  TREE: () => TREE,
  cutShort: () => cutShort,
  damaged: () => damaged,
  hasCommitAfter: () => hasCommitAfter,
  lastTransaction: () => lastTransaction,
  outOfTurn: () => outOfTurn,
  readHeader: () => readHeader,
  setTree: () => setTree,
  setWord: () => setWord,
  treeAt: () => treeAt,
  wordAt: () => wordAt,
  writeHeader: () => writeHeader
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_node_os = require("node:os");
const DATA_FILE = "data.mdb";
const IS_LITTLE = (0, import_node_os.endianness)() === "LE";
const PAGE = { number: 0, transaction: 8, kind: 18, lower: 20, upper: 22, length: 20, body: 24 };
const KIND = { branch: 1, leaf: 2, overflow: 4, meta: 8 };
const TREE = { flags: 4, depth: 6, size: 48 };
const TREE_WORDS = { branchPages: 8, leafPages: 16, overflowPages: 24, entries: 32, root: 40 };
const META = { magic: 24, version: 28, pageSize: 48, free: 48, main: 96, last: 144, transaction: 152, size: 168 };
const META_PAGES = 2;
const LARGEST_PAGE = 65536;
const SMALLEST_PAGE = 512;
const MAGIC = 3203383518;
const VERSION = 2;
const [LAYOUT_FLAGS, INTEGER_KEYS] = [8319, 8];
const FLUSHED_LATER = 4096;
const MOST_UNWRITTEN = 2 ** 32;
class Damage extends Error {
}
function damaged(what) {
  return new Damage(`its ${DATA_FILE} is damaged: ${what}`);
}
function cutShort() {
  return new Damage(`its ${DATA_FILE} is cut short`);
}
function outOfTurn() {
  return damaged("its two headers disagree");
}
const NO_TREE = {
  flags: 0,
  depth: 0,
  branchPages: 0,
  leafPages: 0,
  overflowPages: 0,
  entries: 0,
  root: -1
};
function wordAt(view, at) {
  const [low, high] = IS_LITTLE ? [at, at + 4] : [at + 4, at];
  return view.getInt32(high, IS_LITTLE) * 2 ** 32 + view.getUint32(low, IS_LITTLE);
}
function setWord(view, at, word2) {
  view.setBigInt64(at, BigInt(word2), IS_LITTLE);
}
function treeAt(view, at) {
  const tree = { ...NO_TREE };
  tree.flags = view.getUint16(at + TREE.flags, IS_LITTLE);
  tree.depth = view.getUint16(at + TREE.depth, IS_LITTLE);
  for (const [name, offset] of Object.entries(TREE_WORDS))
    tree[name] = wordAt(view, at + offset);
  return tree;
}
function setTree(view, at, tree) {
  view.setUint16(at + TREE.flags, tree.flags, IS_LITTLE);
  view.setUint16(at + TREE.depth, tree.depth, IS_LITTLE);
  for (const [name, offset] of Object.entries(TREE_WORDS))
    setWord(view, at + offset, tree[name]);
}
function snapshotAt(view, at) {
  return {
    transaction: wordAt(view, at + META.transaction),
    pageSize: view.getUint32(at + META.pageSize, IS_LITTLE),
    lastPage: wordAt(view, at + META.last),
    free: treeAt(view, at + META.free),
    main: treeAt(view, at + META.main)
  };
}
function newestOf(view, fileSize, flushesLater) {
  const isMeta = (at) => view.getUint16(at + PAGE.kind, IS_LITTLE) === KIND.meta && view.getUint32(at + META.magic, IS_LITTLE) === MAGIC && view.getUint32(at + META.version, IS_LITTLE) === VERSION;
  if (view.byteLength < META.size)
    throw cutShort();
  if (!isMeta(0))
    throw new Damage(`its ${DATA_FILE} is damaged, or is not LMDB's`);
  const even = snapshotAt(view, 0);
  const { pageSize } = even;
  if (pageSize < SMALLEST_PAGE || pageSize > LARGEST_PAGE || pageSize & pageSize - 1)
    throw damaged("its header has no valid page size");
  if (view.byteLength < META_PAGES * pageSize)
    throw cutShort();
  if (!isMeta(pageSize))
    throw damaged("its second header is missing");
  const odd = snapshotAt(view, pageSize);
  const [newest, former] = odd.transaction > even.transaction ? [odd, even] : [even, odd];
  const isInTurn = even.transaction % 2 === 0 && Math.abs(even.transaction - odd.transaction) === 1;
  if (!isInTurn && (even.transaction || odd.transaction))
    throw outOfTurn();
  const flushed = snapshotAt(view, pageSize / 2);
  for (const each of flushesLater && flushed.transaction ? [even, odd, flushed] : [even, odd]) {
    const isSound = each.pageSize === pageSize && each.transaction >= 0 && each.transaction <= newest.transaction && each.lastPage >= META_PAGES - 1 && (each.free.flags & LAYOUT_FLAGS) === INTEGER_KEYS && each.main.flags === 0;
    if (!isSound)
      throw damaged("a header is not valid");
    if (each.lastPage * pageSize > fileSize + MOST_UNWRITTEN)
      throw new Damage(`its ${DATA_FILE} is cut short, or a header is damaged`);
  }
  return { ...newest, formerRoot: former.main.root };
}
function readStart(file) {
  const bytes = Buffer.allocUnsafeSlow(META_PAGES * LARGEST_PAGE);
  return bytes.subarray(0, (0, import_node_fs.readSync)(file, bytes, 0, bytes.length, 0));
}
function readHeader(file, flushesLater) {
  for (let bytes = readStart(file); bytes.length; ) {
    const view = new DataView(bytes.buffer, 0, bytes.length);
    const again = readStart(file);
    const pageSize = bytes.length < META.size ? LARGEST_PAGE : snapshotAt(view, 0).pageSize;
    const headers = (start) => start.subarray(0, META_PAGES * pageSize);
    if (headers(bytes).equals(headers(again)))
      return newestOf(view, (0, import_node_fs.fstatSync)(file).size, flushesLater);
    bytes = again;
  }
  return void 0;
}
const word = new DataView(new ArrayBuffer(8));
function positionOf(transaction, pageSize) {
  return transaction % META_PAGES * pageSize;
}
function transactionAt(file, position) {
  if ((0, import_node_fs.readSync)(file, word, 0, 8, position + META.transaction) < 8)
    throw cutShort();
  return wordAt(word, 0);
}
function lastTransaction(file, pageSize) {
  return Math.max(transactionAt(file, 0), transactionAt(file, pageSize));
}
function hasCommitAfter(file, pageSize, transaction) {
  return transactionAt(file, positionOf(transaction + 1, pageSize)) > transaction;
}
function writeHeader(file, { transaction, pageSize, lastPage, free, main }) {
  const [own, third] = [positionOf(transaction, pageSize), pageSize / 2];
  const view = new DataView(new ArrayBuffer(META.size));
  (0, import_node_fs.readSync)(file, view, 0, META.size, own);
  setTree(view, META.free, { ...free, flags: free.flags & ~FLUSHED_LATER });
  setTree(view, META.main, main);
  setWord(view, META.last, lastPage);
  setWord(view, META.transaction, transaction);
  for (const at of transactionAt(file, third) ? [own, third] : [own]) {
    (0, import_node_fs.writeSync)(file, view, META.free, META.size - META.free, at + META.free);
    (0, import_node_fs.fdatasyncSync)(file);
  }
}
