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
  CheckedStorage: () => CheckedStorage,
  PAGE: () => PAGE,
  after: () => after,
  same: () => same
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("../../core/errors.js");
const ZERO = Buffer.of(0);
const EVERYTHING = [ZERO, Buffer.of(255)];
const PAGE = 256;
function broken(what) {
  throw new import_errors.ValidationError(`the storage is at fault: ${what}`);
}
function bufferOf(bytes) {
  if (Buffer.isBuffer(bytes))
    return bytes;
  if (!import_node_util.types.isUint8Array(bytes))
    broken("it gave a key or value that is not a Uint8Array");
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
function after(key) {
  return Buffer.concat([key, ZERO]);
}
function same(left, right) {
  return left && right ? Buffer.compare(left, right) === 0 : left === right;
}
class CheckedStorage {
  #storage;
  constructor(storage) {
    for (const name of ["get", "range", "write"])
      if (typeof storage?.[name] !== "function")
        throw new import_errors.ValidationError(`a storage needs the method ${name}`);
    this.#storage = storage;
  }
  async get(keys) {
    const values = await this.#storage.get(keys);
    if (!Array.isArray(values) || values.length !== keys.length)
      broken("get must give an item for each key");
    return Array.from(values, (value) => value === void 0 || value === null ? void 0 : bufferOf(value));
  }
  async range([start, end], limit) {
    const entries = await this.#storage.range(start, end, limit);
    if (!Array.isArray(entries))
      broken("range must give an array");
    const pairs = entries.map((entry) => [bufferOf(entry?.[0]), bufferOf(entry[1])]);
    const isInPlace = ([key], i) => key.compare(end) < 0 && (i ? key.compare(pairs[i - 1][0]) > 0 : key.compare(start) >= 0);
    if (!pairs.every(isInPlace))
      broken("range must give the keys from start to before end, in the order of their bytes");
    return pairs;
  }
  /** Yields a range in pages, none of them empty. Each is read when it is asked for, so no transaction stays open. */
  async *pages([start, end], limit) {
    for (let from = start; ; ) {
      const page = await this.range([from, end], limit);
      if (!page.length)
        return;
      from = after(page.at(-1)[0]);
      yield page;
    }
  }
  async write(expected, changes) {
    const isDone = await this.#storage.write(expected, changes);
    return typeof isDone === "boolean" ? isDone : broken("write must give true or false");
  }
  async count(range) {
    let count = 0;
    if (this.#storage.count)
      count = await this.#storage.count(...range);
    else
      for await (const page of this.pages(range, PAGE))
        count += page.length;
    return Number.isSafeInteger(count) ? count : broken("count must give a number");
  }
  changeCount() {
    const count = this.#storage.changeCount?.();
    return count === void 0 || typeof count === "number" ? count : broken("changeCount must give a number at once");
  }
  async flush() {
    await this.#storage.flush?.();
  }
  async compact() {
    await this.#storage.compact?.();
  }
  /** If the storage cannot say, its keys and values are added up. */
  async size() {
    if (typeof this.#storage.size === "function") {
      const { bytes: bytes2, reclaimable } = await this.#storage.size() ?? {};
      const isSound = [bytes2, reclaimable].every((count) => Number.isSafeInteger(count) && count >= 0);
      return isSound ? { bytes: bytes2, reclaimable } : broken("size must give bytes and reclaimable, as whole numbers");
    }
    let bytes = 0;
    for await (const page of this.pages(EVERYTHING, PAGE))
      for (const [key, value] of page)
        bytes += key.length + value.length;
    return { bytes, reclaimable: 0 };
  }
  async close() {
    await this.#storage.close?.();
  }
}
