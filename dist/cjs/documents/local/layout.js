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
  FORMAT: () => FORMAT,
  HEADS: () => HEADS,
  KeySpan: () => KeySpan,
  NOTHING: () => NOTHING,
  ROOT_KEY: () => ROOT_KEY,
  collectionOf: () => collectionOf,
  headKey: () => headKey,
  newSpace: () => newSpace,
  wholeSpace: () => wholeSpace
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
const FORMAT = { sealed: 1, plaintext: 2 };
const ROOT_KEY = Buffer.from("v");
const NOTHING = Buffer.alloc(0);
const HEAD = "c";
const SPACE = Buffer.from("s");
const PAST = Buffer.of(255);
const HEADS = [Buffer.from(HEAD), Buffer.concat([Buffer.from(HEAD), PAST])];
function headKey(collection) {
  return Buffer.from(HEAD + collection);
}
function collectionOf(key) {
  return key.toString("utf8", HEAD.length);
}
function newSpace() {
  return (0, import_node_crypto.randomBytes)(8).toString("hex");
}
class KeySpan {
  #prefix;
  constructor(prefix) {
    this.#prefix = prefix;
  }
  static of(space, hash = NOTHING) {
    return new KeySpan(Buffer.concat([SPACE, Buffer.from(space, "hex"), hash]));
  }
  keyOf(id) {
    return Buffer.concat([this.#prefix, typeof id === "string" ? Buffer.from(id) : id]);
  }
  idOf(key) {
    return key.subarray(this.#prefix.length);
  }
  /** Returns the range from that id on. */
  range(first = NOTHING) {
    return [this.keyOf(first), this.keyOf(PAST)];
  }
}
function wholeSpace(space) {
  return [KeySpan.of(space).keyOf(NOTHING), KeySpan.of(space).keyOf(Buffer.alloc(64, 255))];
}
