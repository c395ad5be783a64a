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
  encodeInput: () => encodeInput,
  jsonText: () => jsonText,
  ruleText: () => ruleText,
  stringify: () => stringify
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("./errors.js");
var import_json_writer = require("./json-writer.js");
const STORED = { evaluated: false, omits: true };
const CODE = { evaluated: true, omits: false, isCode: true };
const MAX_PATHS_SIZE = 16 << 20;
function stringify(value, what, limits) {
  return (0, import_json_writer.writeJson)(value, what, limits ? { ...STORED, limits } : STORED);
}
function wellFormed(text) {
  if (!/[\ud800-\udfff]/.test(text))
    return text;
  return text.replace(/\p{Cs}/gu, (unit) => JSON.stringify(unit).slice(1, -1));
}
function jsonText(value, what, limits) {
  return typeof value === "string" ? wellFormed(value) : (0, import_json_writer.writeJson)(value, what, limits ? { ...CODE, limits } : CODE);
}
function ruleText(rule, { dialect }) {
  if (dialect === "cel" && typeof rule !== "string")
    throw new import_errors.ValidationError("a CEL rule must be a string");
  return jsonText(rule, "the rule");
}
function encodeInput(input, what) {
  if (typeof input === "string")
    return { text: wellFormed(input), leftOut: [] };
  let paths = "";
  const onOmit = (path) => {
    paths += `${paths ? "," : ""}${JSON.stringify(path)}`;
    if (paths.length > MAX_PATHS_SIZE)
      throw new import_errors.LimitError(`the paths of undefined members in ${what} exceed 16 MiB`);
  };
  const text = (0, import_json_writer.writeJson)(input, what, { evaluated: true, omits: true, onOmit });
  return { text, leftOut: paths ? ["UNDEFINED", `[${paths}]`] : [] };
}
