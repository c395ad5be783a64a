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
  decode: () => decode,
  encode: () => encode
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_check = require("../core/packing/check.js");
var import_read = require("../core/packing/read.js");
var import_write = require("../core/packing/write.js");
const VERSION = 1;
function encode(value, keepTypes) {
  if (!keepTypes)
    return (0, import_json.stringify)(value, "the value");
  try {
    const { holdsMap } = (0, import_check.checkValue)(value);
    return Buffer.concat([Buffer.of(VERSION, Number(holdsMap)), (0, import_write.write)(value, holdsMap)]);
  } catch (error) {
    throw new import_errors.ValidationError(`the value cannot be stored: ${(0, import_check.faultOf)(error)}`);
  }
}
function decode(key, stored) {
  const [version, records] = stored;
  const isPacked = version === VERSION && (records === 0 || records === 1);
  try {
    return isPacked ? (0, import_read.read)(stored.subarray(2), records === 1) : JSON.parse(stored.toString());
  } catch {
    throw new import_errors.ValidationError(`the value of ${JSON.stringify(key)} is ${isPacked ? "damaged" : "not JSON"}`);
  }
}
