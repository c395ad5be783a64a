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
  INPUT_TYPES: () => INPUT_TYPES,
  KIND_NAMES: () => KIND_NAMES
});
module.exports = __toCommonJS(stdin_exports);
const KIND_NAMES = ["count", "sum", "distinct", "new", "last", "since"];
const INPUT_TYPES = {
  string: { json: "string", wanted: "a string", mostBytes: 0 },
  caseless: { json: "string", wanted: "a string", mostBytes: 0 },
  username: { json: "string", wanted: "a string of at most 4096 bytes", mostBytes: 4096 },
  bool: { json: "boolean", wanted: "true or false", mostBytes: 0 },
  list: { json: "array", wanted: "a list", mostBytes: 0 },
  map: { json: "object", wanted: "a map", mostBytes: 0 },
  int: { json: "integer", wanted: "a whole number of at most 64 bits", mostBytes: 0 },
  number: { json: "number", wanted: "a finite number", mostBytes: 0 },
  ip: { json: "string", wanted: "an IP address, with no port", mostBytes: 0 },
  timestamp: { json: "string", wanted: "a time in RFC 3339, such as 2026-01-31T09:00:00Z", mostBytes: 0 }
};
