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
  KEY_SIZE: () => KEY_SIZE,
  decodeKey: () => decodeKey,
  parseKeys: () => parseKeys
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_text = require("../core/text.js");
const KEY_SIZE = 32;
function decodeKey(word) {
  if (/^[0-9a-f]{64}$/i.test(word))
    return Buffer.from(word, "hex");
  return /^[\w+/-]{42}[AEIMQUYcgkosw048]=?$/.test(word) ? Buffer.from(word, "base64") : void 0;
}
function isRawKey(bytes) {
  const text = bytes.toString("latin1");
  return bytes.length === KEY_SIZE && (/[^\t-\r -~]/.test(text) || !/^#|[\r\n]|^[0-9a-f]+$/i.test(text));
}
function parseKeys(contents) {
  const bytes = Buffer.from(contents);
  if (isRawKey(bytes))
    return [bytes];
  const text = (0, import_text.decodeText)(bytes, "the key file", { lenient: true });
  if (text.trimStart().startsWith("{")) {
    const key = decodeKey(/"hexkey"\s*:\s*"([^"]*)"/i.exec(text)?.[1]?.trim() ?? "");
    if (!key)
      throw new import_errors.ValidationError('the key file is JSON with no "hexkey" of 64 hex digits');
    return [key];
  }
  const keys = text.split("\n").flatMap((line, index) => {
    const word = line.replace(/#.*/s, "").trim();
    const key = decodeKey(word);
    if (word && !key)
      throw new import_errors.ValidationError(`line ${index + 1} is not a key of 64 hex digits or 44 base64 characters`);
    return key ? [key] : [];
  });
  if (!keys.length)
    throw new import_errors.ValidationError("the key file holds no key");
  return keys;
}
