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
  flatten: () => flatten,
  keysAndValues: () => keysAndValues,
  pushExpiration: () => pushExpiration
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_checked = require("./checked.js");
var import_define = require("./define.js");
function flatten(pairs) {
  const entries = Array.isArray(pairs) ? pairs : import_node_util.types.isMap(pairs) ? [...pairs] : (0, import_checked.membersOf)((0, import_checked.objectOf)(pairs, "the pairs"), "the pairs");
  return Array.from(entries).flat().map(import_define.argument);
}
function keysAndValues(parser, pairs) {
  for (const [index, word] of flatten(pairs).entries())
    if (index % 2)
      parser.push(word);
    else
      parser.pushKey(word);
}
function pushExpiration(parser, expiration) {
  const { type, value } = typeof expiration === "string" ? { type: expiration, value: void 0 } : (0, import_checked.objectOf)(expiration, "the expiration");
  parser.push(type);
  if (import_node_util.types.isDate(value))
    parser.push((0, import_checked.numberText)(Math.floor(value.getTime() / (type === "EXAT" ? 1e3 : 1)), type));
  else if (value !== void 0 || /^[EP]X/i.test(type))
    parser.push((0, import_checked.numberText)(value, type));
}
