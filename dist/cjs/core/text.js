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
  decodeText: () => decodeText,
  encodingOf: () => encodingOf
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("./errors.js");
function encodingOf(bytes) {
  const [first, second] = bytes;
  if (first === 255 && second === 254 || first && second === 0)
    return "utf-16le";
  return first === 254 && second === 255 || first === 0 && second ? "utf-16be" : "utf-8";
}
function decodeText(bytes, name, { lenient = false, keepLineEndings = false } = {}) {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: !lenient }).decode(bytes);
    return keepLineEndings ? text : text.replace(/\r\n?/g, "\n");
  } catch {
    throw new import_errors.ValidationError(`${name} is neither UTF-8 nor UTF-16; save it as UTF-8`);
  }
}
