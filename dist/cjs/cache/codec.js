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
var import_check = require("../core/packing/check.js");
var import_read = require("../core/packing/read.js");
var import_write = require("../core/packing/write.js");
var import_lz4 = require("./lz4.js");
var import_serializers = require("./serializers.js");
const VERSIONS = { packed: 1, serialized: 2 };
const COMPRESSED = 1;
const RECORDS = 2;
const HEADER_SIZE = 6;
const MAX_SIZE = 256 << 20;
function pack({ freshUntil, ttl, stale, stamps, value }, serializer) {
  try {
    if (serializer)
      return {
        packed: (0, import_write.write)([freshUntil, ttl, stale, stamps, (0, import_serializers.serialized)(serializer, value), serializer.name], false),
        flags: 0
      };
    const { holdsMap } = (0, import_check.checkValue)(value);
    return { packed: (0, import_write.write)([freshUntil, ttl, stale, stamps, value], holdsMap), flags: holdsMap ? RECORDS : 0 };
  } catch (error) {
    throw new import_errors.ValidationError(`the value cannot be cached: ${(0, import_check.faultOf)(error)}`);
  }
}
function checksum(frame) {
  return (0, import_node_zlib.crc32)(frame.subarray(HEADER_SIZE), frame.readUInt16BE(0));
}
class Codec {
  compressAbove;
  keyring;
  serializer;
  constructor(compressAbove, keyring, serializer) {
    this.compressAbove = compressAbove;
    this.keyring = keyring;
    this.serializer = serializer;
  }
  get #version() {
    return this.serializer ? VERSIONS.serialized : VERSIONS.packed;
  }
  get seals() {
    return this.keyring !== void 0;
  }
  encode(key, entry) {
    const { packed, flags } = pack(entry, this.serializer);
    if (packed.length > MAX_SIZE)
      throw new import_errors.LimitError("a cached value is at most 256 MiB");
    const squeezed = packed.length > this.compressAbove ? (0, import_lz4.compress)(packed) : packed;
    const body = squeezed.length < packed.length ? squeezed : packed;
    const frame = Buffer.allocUnsafe(HEADER_SIZE + body.length);
    frame[0] = this.#version;
    frame[1] = body === packed ? flags : flags | COMPRESSED;
    body.copy(frame, HEADER_SIZE);
    frame.writeUInt32BE(checksum(frame), 2);
    return this.keyring?.seal(frame, { key }) ?? frame;
  }
  /** Reads an entry. It returns undefined if it is damaged, is another serializer's, or no key opens it. `size` is before compression. */
  decode(key, bytes) {
    try {
      const stored = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      const frame = this.keyring?.open(stored, { key }) ?? stored;
      const flags = frame.readUInt8(1);
      if (frame[0] !== this.#version || flags > (COMPRESSED | RECORDS) || frame.readUInt32BE(2) !== checksum(frame))
        return void 0;
      const body = frame.subarray(HEADER_SIZE);
      const packed = flags & COMPRESSED ? (0, import_lz4.decompress)(body, MAX_SIZE) : body;
      const [freshUntil, ttl, stale, stamps, held, name] = (0, import_read.read)(packed, (flags & RECORDS) !== 0);
      if (!Array.isArray(stamps) || name !== this.serializer?.name)
        return void 0;
      const value = this.serializer ? this.serializer.deserialize(held) : held;
      return { freshUntil, ttl, stale, stamps, value, size: packed.length };
    } catch {
      return void 0;
    }
  }
}
