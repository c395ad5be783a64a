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
  MAX_SIZE: () => MAX_SIZE,
  checkId: () => checkId,
  documentText: () => documentText,
  isId: () => isId,
  queryText: () => queryText,
  updateText: () => updateText
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
const DOCUMENT = { depth: 128, values: 4e6, error: import_errors.LimitError };
const MAX_SIZE = 16 << 20;
const QUERY = { ...DOCUMENT, error: import_errors.ValidationError };
function isId(id) {
  return typeof id === "string" && /^[^\p{Cc}\p{Cs}]{1,512}$/u.test(id);
}
function checkId(id) {
  if (!isId(id))
    throw new import_errors.ValidationError("an id is a string of 1 to 512 characters, none of them a control character");
  return id;
}
function objectText(text, what) {
  if (!text.startsWith("{"))
    throw new import_errors.ValidationError(`${what} must be an object`);
  return text;
}
function documentText(document, what) {
  const text = objectText((0, import_json.stringify)(document, what, DOCUMENT), what);
  if (Buffer.byteLength(text) > MAX_SIZE)
    throw new import_errors.LimitError(`${what} is more than 16 MiB`);
  return text;
}
function queryText(where) {
  return objectText(typeof where === "string" ? "" : (0, import_json.jsonText)(where, "the query", QUERY), "where");
}
function updateText(update) {
  return objectText(typeof update === "string" ? "" : (0, import_json.jsonText)(update, "the update", DOCUMENT), "an update");
}
