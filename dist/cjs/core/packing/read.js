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
  read: () => read
});
module.exports = __toCommonJS(stdin_exports);
var import_format = require("./format.js");
const SHORT_TEXT = 64;
const RUN = 1024;
const BINARY_CLASSES = new Map(Object.entries(import_format.BINARY_CODES).map(([name, code]) => [code, name]));
const ERRORS = new Map([EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError].map((maker) => [maker.name, maker]));
function damaged() {
  throw new Error("the bytes are no packed value");
}
function errorOf([name, message, cause, errors]) {
  if (name === "AggregateError")
    return new AggregateError(errors ?? [], message, { cause });
  const error = new (ERRORS.get(name) ?? Error)(message, { cause });
  if (error.name !== name)
    error.name = name;
  return error;
}
function dateOf(data) {
  const at = (seconds, nanoseconds) => new Date(seconds * 1e3 + nanoseconds / 1e6);
  if (data.length === 4)
    return at(data.readUInt32BE(0), 0);
  if (data.length === 8)
    return at(data.readUIntBE(3, 5) % 2 ** 34, data.readUInt32BE(0) >>> 2);
  return data.length === 12 ? at(data.readIntBE(6, 6), data.readUInt32BE(0)) : new Date(Number.NaN);
}
function binaryOf(data) {
  const name = BINARY_CLASSES.get(data.readUInt8(0)) ?? damaged();
  const { buffer } = new Uint8Array(data.subarray(1));
  return name === "ArrayBuffer" ? buffer : Reflect.construct(globalThis[name], [buffer]);
}
function memberName(name) {
  return typeof name === "string" && name !== "__proto__" ? name : damaged();
}
class Reader {
  #at = 0;
  #run = "";
  #runStart = 0;
  #bytes;
  /** Holds the names that each record's number stands for. */
  #records;
  constructor(bytes, withRecords) {
    this.#bytes = bytes;
    this.#records = withRecords ? /* @__PURE__ */ new Map() : void 0;
  }
  get isDone() {
    return this.#at === this.#bytes.length;
  }
  /** Moves past some bytes, and returns where they start. */
  #pass(size) {
    const start = this.#at;
    this.#at += size;
    return this.#at <= this.#bytes.length ? start : damaged();
  }
  #byte() {
    return this.#bytes[this.#at++] ?? damaged();
  }
  /** Forms 0, 1 and 2 have 8, 16 and 32 bits. */
  #unsigned(form) {
    return this.#bytes.readUIntBE(this.#pass(1 << form), 1 << form);
  }
  #raw(size) {
    return this.#bytes.subarray(this.#pass(size), this.#at);
  }
  #text(size) {
    const bytes = this.#bytes;
    const start = this.#pass(size);
    const end = this.#at;
    let bits = size > SHORT_TEXT ? 128 : 0;
    for (let at = start; at < end && bits < 128; at++)
      bits |= bytes[at];
    if (bits >= 128)
      return bytes.toString("utf8", start, end);
    if (end > this.#runStart + this.#run.length) {
      this.#run = bytes.toString("latin1", start, start + RUN);
      this.#runStart = start;
    }
    return this.#run.slice(start - this.#runStart, end - this.#runStart);
  }
  #array(count) {
    const items = [];
    while (items.length < count)
      items.push(this.value());
    return items;
  }
  #list() {
    const items = this.value();
    return Array.isArray(items) ? items : damaged();
  }
  #map(count) {
    if (this.#records) {
      const map = /* @__PURE__ */ new Map();
      for (let left = count; left > 0; left--)
        map.set(this.value(), this.value());
      return map;
    }
    const object = {};
    for (let left = count; left > 0; left--)
      object[memberName(this.value())] = this.value();
    return object;
  }
  #record(number) {
    const object = {};
    for (const name of this.#records?.get(number) ?? damaged())
      object[name] = this.value();
    return object;
  }
  #extension(size) {
    const type = this.#byte();
    const data = this.#raw(size);
    switch (type) {
      case import_format.Extension.undefined:
        return void 0;
      case import_format.Extension.date:
        return dateOf(data);
      case import_format.Extension.bigint:
        return BigInt.asIntN(8 * size, BigInt(`0x${data.toString("hex")}`));
      case import_format.Extension.binary:
        return binaryOf(data);
      case import_format.Extension.set:
        return new Set(this.#list());
      case import_format.Extension.pattern:
        return new RegExp(...this.#list());
      case import_format.Extension.error:
        return errorOf(this.#list());
      case import_format.Extension.record:
        this.#records?.set(data.readUInt8(0), this.#list().map(memberName));
        return this.#record(data.readUInt8(0));
      default:
        return damaged();
    }
  }
  /** The tests go up through the tokens, so each has only to bound its family from above. */
  value() {
    const token = this.#byte();
    if (token < import_format.Token.fixMap)
      return this.#records && token >= import_format.FIRST_RECORD ? this.#record(token) : token;
    if (token < import_format.Token.fixArray)
      return this.#map(token - import_format.Token.fixMap);
    if (token < import_format.Token.fixText)
      return this.#array(token - import_format.Token.fixArray);
    if (token < import_format.Token.null)
      return this.#text(token - import_format.Token.fixText);
    if (token === import_format.Token.null)
      return null;
    if (token < import_format.Token.bytes8)
      return token < import_format.Token.false ? damaged() : token === import_format.Token.true;
    if (token < import_format.Token.extension8)
      return Buffer.from(this.#raw(this.#unsigned(token - import_format.Token.bytes8)));
    if (token < import_format.Token.float)
      return this.#extension(this.#unsigned(token - import_format.Token.extension8));
    if (token < import_format.Token.unsigned8)
      return token === import_format.Token.double ? this.#bytes.readDoubleBE(this.#pass(8)) : damaged();
    if (token < import_format.Token.unsigned64)
      return this.#unsigned(token - import_format.Token.unsigned8);
    if (token === import_format.Token.unsigned64)
      return this.#bytes.readBigUInt64BE(this.#pass(8));
    if (token < import_format.Token.signed64) {
      const size = 1 << token - import_format.Token.signed8;
      return this.#bytes.readIntBE(this.#pass(size), size);
    }
    if (token === import_format.Token.signed64)
      return this.#bytes.readBigInt64BE(this.#pass(8));
    if (token < import_format.Token.text8)
      return this.#extension(1 << token - import_format.Token.fixExtension1);
    if (token < import_format.Token.array16)
      return this.#text(this.#unsigned(token - import_format.Token.text8));
    if (token < import_format.Token.map16)
      return this.#array(this.#unsigned(1 + token - import_format.Token.array16));
    if (token < import_format.Token.fixNegative)
      return this.#map(this.#unsigned(1 + token - import_format.Token.map16));
    return token - 256;
  }
}
function read(bytes, withRecords) {
  const reader = new Reader(bytes, withRecords);
  const value = reader.value();
  return reader.isDone ? value : damaged();
}
