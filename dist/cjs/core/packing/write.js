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
  write: () => write
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("../errors.js");
var import_json_objects = require("../json-objects.js");
var import_format = require("./format.js");
const SHORT_TEXT = 31;
const FIXED_SIZES = [1, 2, 4, 8, 16];
class Writer {
  #bytes = Buffer.allocUnsafe(512);
  #end = 0;
  /** Holds the number of each list of names that has been written. */
  #records;
  constructor(withRecords) {
    this.#records = withRecords ? /* @__PURE__ */ new Map() : void 0;
  }
  get written() {
    return this.#bytes.subarray(0, this.#end);
  }
  /** Makes room for more bytes, and returns where they go. It may replace `#bytes`. */
  #claim(size) {
    const start = this.#end;
    this.#end += size;
    if (this.#end > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(this.#end + this.#bytes.length);
      this.#bytes.copy(larger, 0, 0, start);
      this.#bytes = larger;
    }
    return start;
  }
  #byte(byte) {
    const at = this.#claim(1);
    this.#bytes[at] = byte;
  }
  /** Writes the low bytes of a 32-bit integer of either sign, the highest first. */
  #integer(value, size) {
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8)
      this.#byte(value >>> shift);
  }
  #raw(bytes) {
    const at = this.#claim(bytes.length);
    this.#bytes.set(bytes, at);
  }
  /** Writes the narrowest of a family's forms of 8, 16 and 32 bits that holds `magnitude`. */
  #sized(token8, value, magnitude = value) {
    const form = magnitude < 256 ? 0 : magnitude < 65536 ? 1 : 2;
    this.#byte(token8 + form);
    this.#integer(value, 1 << form);
  }
  /** Arrays and maps have no form of 8 bits. */
  #count(fixed, token16, count) {
    if (count < 16)
      this.#byte(fixed + count);
    else
      this.#sized(token16 - 1, count, Math.max(count, 256));
  }
  #extension(type, size) {
    const form = FIXED_SIZES.indexOf(size);
    if (form < 0)
      this.#sized(import_format.Token.extension8, size);
    else
      this.#byte(import_format.Token.fixExtension1 + form);
    this.#byte(type);
  }
  #marker(type, data = 0) {
    this.#extension(type, 1);
    this.#byte(data);
  }
  #number(value) {
    if (value >>> 0 === value) {
      if (value < (this.#records ? import_format.FIRST_RECORD : import_format.Token.fixMap))
        this.#byte(value);
      else
        this.#sized(import_format.Token.unsigned8, value);
    } else if (value >> 0 !== value) {
      this.#byte(import_format.Token.double);
      const at = this.#claim(8);
      this.#bytes.writeDoubleBE(value, at);
    } else if (value >= import_format.Token.fixNegative - 256)
      this.#byte(value);
    else
      this.#sized(import_format.Token.signed8, value, 2 * ~value);
  }
  #bigint(value) {
    let size = 8;
    if (BigInt.asIntN(64, value) === value)
      this.#byte(import_format.Token.signed64);
    else if (BigInt.asUintN(64, value) === value)
      this.#byte(import_format.Token.unsigned64);
    else {
      size = 8 * Math.ceil(((value < 0 ? ~value : value).toString(16).length + 1) / 16);
      this.#extension(import_format.Extension.bigint, size);
    }
    const digits = BigInt.asUintN(8 * size, value).toString(16);
    this.#raw(Uint8Array.fromHex(digits.padStart(2 * size, "0")));
  }
  /** Writes nothing, and returns false, unless the text is ASCII. */
  #shortText(text) {
    const start = this.#claim(1 + text.length);
    const bytes = this.#bytes;
    let bits = 0;
    bytes[start] = import_format.Token.fixText + text.length;
    for (let index = 0; index < text.length; index++)
      bits |= bytes[start + 1 + index] = text.charCodeAt(index);
    if (bits >= 128)
      this.#end = start;
    return bits < 128;
  }
  #text(text) {
    if (text.length <= SHORT_TEXT && this.#shortText(text))
      return;
    const size = Buffer.byteLength(text);
    if (size <= SHORT_TEXT)
      this.#byte(import_format.Token.fixText + size);
    else
      this.#sized(import_format.Token.text8, size);
    const at = this.#claim(size);
    this.#bytes.write(text, at);
  }
  #array(items) {
    this.#count(import_format.Token.fixArray, import_format.Token.array16, items.length);
    for (let index = 0; index < items.length; index++)
      this.value(items[index]);
  }
  #marked(type, items) {
    this.#marker(type);
    this.#array(items);
  }
  /** Uses MessagePack's timestamp of 96 bits, which holds any date. An invalid one has a single byte. */
  #date(time) {
    if (Number.isNaN(time))
      return void this.#marker(import_format.Extension.date, 255);
    const seconds = Math.floor(time / 1e3);
    this.#extension(import_format.Extension.date, 12);
    this.#integer((time - 1e3 * seconds) * 1e6, 4);
    this.#integer(Math.floor(seconds / 2 ** 32), 4);
    this.#integer(seconds, 4);
  }
  #binary(value) {
    const bytes = ArrayBuffer.isView(value) ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : new Uint8Array(value);
    if (Buffer.isBuffer(value))
      this.#sized(import_format.Token.bytes8, bytes.length);
    else {
      this.#extension(import_format.Extension.binary, 1 + bytes.length);
      this.#byte(import_format.BINARY_CODES[Reflect.get(value, Symbol.toStringTag)]);
    }
    this.#raw(bytes);
  }
  #names(records, names) {
    const key = JSON.stringify(names);
    const known = records.get(key);
    if (known)
      return void this.#byte(known);
    if (import_format.FIRST_RECORD + records.size === import_format.Token.fixMap)
      records.clear();
    const number = import_format.FIRST_RECORD + records.size;
    records.set(key, number);
    this.#marker(import_format.Extension.record, number);
    this.#array(names);
  }
  #members(object) {
    const names = Object.keys(object);
    if (this.#records)
      this.#names(this.#records, names);
    else
      this.#count(import_format.Token.fixMap, import_format.Token.map16, names.length);
    for (const name of names) {
      if (!this.#records)
        this.#text(name);
      this.value(object[name]);
    }
  }
  #object(value) {
    if (Array.isArray(value))
      this.#array(value);
    else if ((0, import_json_objects.isPlainObject)(value))
      this.#members(value);
    else if (import_node_util.types.isDate(value))
      this.#date(value.getTime());
    else if (import_node_util.types.isMap(value)) {
      this.#count(import_format.Token.fixMap, import_format.Token.map16, value.size);
      for (const pair of value)
        for (const item of pair)
          this.value(item);
    } else if (import_node_util.types.isSet(value))
      this.#marked(import_format.Extension.set, [...value]);
    else if (import_node_util.types.isRegExp(value))
      this.#marked(import_format.Extension.pattern, [value.source, value.flags]);
    else if (ArrayBuffer.isView(value) || import_node_util.types.isArrayBuffer(value))
      this.#binary(value);
    else if ((0, import_errors.isError)(value)) {
      const parts = [value.name, value.message, value.cause];
      this.#marked(import_format.Extension.error, (0, import_errors.isAggregate)(value) ? [...parts, value.errors] : parts);
    } else
      this.#members(value);
  }
  value(value) {
    if (typeof value === "string")
      this.#text(value);
    else if (typeof value === "number")
      this.#number(value);
    else if (typeof value === "boolean")
      this.#byte(value ? import_format.Token.true : import_format.Token.false);
    else if (typeof value === "bigint")
      this.#bigint(value);
    else if (value === void 0)
      this.#marker(import_format.Extension.undefined);
    else if (value === null)
      this.#byte(import_format.Token.null);
    else
      this.#object(value);
  }
}
function write(value, withRecords) {
  const writer = new Writer(withRecords);
  writer.value(value);
  return writer.written;
}
