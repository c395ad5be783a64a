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
  generateKey: () => generateKey,
  readKeys: () => readKeys
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_node_util = require("node:util");
var import_errors = require("../core/errors.js");
var import_key_file = require("./key-file.js");
const LEAST_ENTROPY = 4;
function generateKey() {
  return (0, import_node_crypto.randomBytes)(import_key_file.KEY_SIZE).toString("hex");
}
function entropy(bytes) {
  const counts = /* @__PURE__ */ new Map();
  for (const byte of bytes)
    counts.set(byte, (counts.get(byte) ?? 0) + 1);
  return [...counts.values()].reduce((sum, count) => sum - count / bytes.length * Math.log2(count / bytes.length), 0);
}
function isWeak(key) {
  const steps = key.subarray(1).map((byte, i) => byte - key[i]);
  const text = key.toString("latin1");
  const kinds = [/[a-z]/, /[A-Z]/, /\d/, /[^a-zA-Z\d]/].filter((kind) => kind.test(text)).length;
  return entropy(key) < LEAST_ENTROPY || entropy(steps) < LEAST_ENTROPY - 0.5 || /^[ -~]+$/.test(text) && kinds < 3;
}
function readKeys(keys) {
  const sources = Array.isArray(keys) ? keys : [keys];
  if (!sources.length || !sources.every((source) => typeof source === "string" || import_node_util.types.isUint8Array(source)))
    throw new import_errors.ValidationError("keys must be a key, the contents of a key file, or a list of those");
  const all = sources.flatMap((source) => (0, import_key_file.parseKeys)(source));
  if (isWeak(all[0]))
    throw new import_errors.ValidationError("the first key is too weak; make one with weir keygen");
  return all;
}
