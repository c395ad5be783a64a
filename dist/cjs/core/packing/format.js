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
  BINARY_CODES: () => BINARY_CODES,
  Extension: () => Extension,
  FIRST_RECORD: () => FIRST_RECORD,
  Token: () => Token
});
module.exports = __toCommonJS(stdin_exports);
const Token = {
  fixMap: 128,
  fixArray: 144,
  fixText: 160,
  null: 192,
  false: 194,
  true: 195,
  bytes8: 196,
  extension8: 199,
  float: 202,
  double: 203,
  unsigned8: 204,
  unsigned64: 207,
  signed8: 208,
  signed64: 211,
  fixExtension1: 212,
  text8: 217,
  array16: 220,
  map16: 222,
  fixNegative: 224
};
const Extension = {
  undefined: 0,
  bigint: 66,
  error: 101,
  record: 114,
  set: 115,
  binary: 116,
  pattern: 120,
  date: 255
};
const FIRST_RECORD = 64;
const BINARY_CODES = {
  Int8Array: 0,
  Uint8Array: 1,
  Uint8ClampedArray: 2,
  Int16Array: 3,
  Uint16Array: 4,
  Int32Array: 5,
  Uint32Array: 6,
  Float32Array: 7,
  Float64Array: 8,
  BigInt64Array: 9,
  BigUint64Array: 10,
  Float16Array: 11,
  ArrayBuffer: 16,
  DataView: 17
};
