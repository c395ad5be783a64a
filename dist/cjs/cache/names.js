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
  checkName: () => checkName,
  expiryKey: () => expiryKey,
  isTagKey: () => isTagKey,
  keyOfArguments: () => keyOfArguments,
  namespaceKey: () => namespaceKey,
  pathWithin: () => pathWithin,
  tagKey: () => tagKey,
  waitingKey: () => waitingKey
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_node_util = require("node:util");
var import_errors = require("../core/errors.js");
var import_json_objects = require("../core/json-objects.js");
const MAX_NAME = 16384;
const MAX_DEPTH = 64;
function checkName(name, what) {
  if (typeof name === "string" && name.length <= MAX_NAME && !/\p{Cs}/u.test(name))
    return name;
  throw new import_errors.ValidationError(`${what} must be a valid string of at most ${MAX_NAME} characters`);
}
function pathWithin(parent, name) {
  return `${parent}/${encodeURIComponent(checkName(name, "a namespace's name"))}`;
}
function tagKey(tag) {
  return `#:${checkName(tag, "a tag")}`;
}
function namespaceKey(path) {
  return `#${path}`;
}
function waitingKey(key) {
  return `?${key}`;
}
function expiryKey(key) {
  return `~${key}`;
}
function isTagKey(key) {
  return key.startsWith("#");
}
function canonical(value, depth) {
  if (typeof value === "string")
    return JSON.stringify(value);
  if (typeof value === "bigint")
    return `${value}n`;
  if (value === null || ["undefined", "number", "boolean"].includes(typeof value))
    return String(value);
  if (depth > MAX_DEPTH)
    throw new import_errors.ValidationError("an argument is circular, or too deep to make a key from");
  const each = (items) => Array.from(items, (item) => canonical(item, depth + 1));
  if (Array.isArray(value))
    return `[${each(value)}]`;
  if (import_node_util.types.isDate(value))
    return `Date(${value.getTime()})`;
  if (import_node_util.types.isUint8Array(value))
    return `Bytes(${Buffer.from(value).toString("base64")})`;
  if (import_node_util.types.isMap(value))
    return `Map(${each(value).sort()})`;
  if (import_node_util.types.isSet(value))
    return `Set(${each(value).sort()})`;
  const object = value;
  if ((0, import_json_objects.isPlainObject)(object))
    return `{${each(Object.entries(object)).sort()}}`;
  if (typeof object.toJSON === "function")
    return `JSON(${each([object.toJSON()])})`;
  throw new import_errors.ValidationError(`a key cannot be made from a ${object.constructor?.name ?? "value like this"}; give the key option`);
}
function keyOfArguments(args) {
  return (0, import_node_crypto.hash)("sha256", canonical(args, 0), "base64url");
}
