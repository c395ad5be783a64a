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
  Codec: () => Codec
});
module.exports = __toCommonJS(stdin_exports);
var import_node_zlib = require("node:zlib");
var import_errors = require("../core/errors.js");
var import_lz4 = require("./packing/lz4.js");
var import_read = require("./packing/read.js");
var import_write = require("./packing/write.js");
var import_values = require("./values.js");
const VERSION = 1;
const COMPRESSED = 1;
const RECORDS = 2;
const HEADER_SIZE = 6;
const MAX_SIZE = 256 << 20;
function pack({ freshUntil, ttl, stale, stamps, value }) {
  try {
    const { holdsMap } = (0, import_values.checkValue)(value);
    return { packed: (0, import_write.write)([freshUntil, ttl, stale, stamps, value], holdsMap), flags: holdsMap ? RECORDS : 0 };
  } catch (error) {
    const cause = error instanceof RangeError ? "it is circular, or too deep" : (0, import_errors.messageOf)(error);
    throw new import_errors.ValidationError(`the value cannot be cached: ${cause}`);
  }
}
function checksum(frame) {
  return (0, import_node_zlib.crc32)(frame.subarray(HEADER_SIZE), frame.readUInt16BE(0));
}
class Codec {
  compressAbove;
  keyring;
  constructor(compressAbove, keyring) {
    this.compressAbove = compressAbove;
    this.keyring = keyring;
  }
  get seals() {
    return this.keyring !== void 0;
  }
  encode(key, entry) {
    const { packed, flags } = pack(entry);
    if (packed.length > MAX_SIZE)
      throw new import_errors.LimitError("a cached value is at most 256 MiB");
    const squeezed = packed.length > this.compressAbove ? (0, import_lz4.compress)(packed) : packed;
    const body = squeezed.length < packed.length ? squeezed : packed;
    const frame = Buffer.allocUnsafe(HEADER_SIZE + body.length);
    frame[0] = VERSION;
    frame[1] = body === packed ? flags : flags | COMPRESSED;
    body.copy(frame, HEADER_SIZE);
    frame.writeUInt32BE(checksum(frame), 2);
    return this.keyring?.seal(frame, { key }) ?? frame;
  }
  /** Reads an entry. It returns undefined if it is damaged, or no key opens it. `size` is before compression. */
  decode(key, bytes) {
    try {
      const stored = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      const frame = this.keyring?.open(stored, { key }) ?? stored;
      const flags = frame.readUInt8(1);
      if (frame[0] !== VERSION || flags > (COMPRESSED | RECORDS) || frame.readUInt32BE(2) !== checksum(frame))
        return void 0;
      const body = frame.subarray(HEADER_SIZE);
      const packed = flags & COMPRESSED ? (0, import_lz4.decompress)(body, MAX_SIZE) : body;
      const [freshUntil, ttl, stale, stamps, value] = (0, import_read.read)(packed, (flags & RECORDS) !== 0);
      return Array.isArray(stamps) ? { freshUntil, ttl, stale, stamps, value, size: packed.length } : void 0;
    } catch {
      return void 0;
    }
  }
}
