"use strict";
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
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
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(
  // If the importer is in node compatibility mode or this is not an ESM
  // file that has been converted to a CommonJS file using a Babel-
  // compatible transform (i.e. "__esModule" has not been set), then set
  // "default" to the CommonJS "module.exports" for node compatibility.
  isNodeMode || !mod || !mod.__esModule ? __defProp(target, "default", { value: mod, enumerable: true }) : target,
  mod
));
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  amountText: () => amountText,
  lastAmount: () => lastAmount,
  listOf: () => listOf,
  manyKeys: () => manyKeys,
  membersOf: () => membersOf,
  numberText: () => numberText,
  objectOf: () => objectOf,
  read: () => read,
  refuse: () => refuse,
  write: () => write
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var define = __toESM(require("./define.js"));
const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
function kindOf(value) {
  if (value === void 0 || value === null || Number.isNaN(value))
    return `${value}`;
  return Array.isArray(value) ? "an array" : `of type ${typeof value}`;
}
function refuse(name, wanted, value) {
  throw new import_errors.ValidationError(`${name} must be ${wanted}, but is ${kindOf(value)}`);
}
function numberText(value, name) {
  if (typeof value === "number")
    return `${value}`;
  const text = Array.isArray(value) ? "" : value?.toString?.() ?? "";
  return NUMERAL.test(text) ? text : refuse(name, "a number", value);
}
function amountText(options) {
  return "amount" in objectOf(options, "the options") ? numberText(options.amount, "amount") : "1";
}
function lastAmount(given) {
  return given.length ? numberText(given[0], "amount") : "1";
}
function objectOf(value, name) {
  return typeof value === "object" && value ? value : refuse(name, "an object", value);
}
function listOf(items, name) {
  return typeof items === "object" && items && Symbol.iterator in items ? [...items] : refuse(name, "an array", items);
}
function membersOf(record, name) {
  if (!record)
    return [];
  const isRecord = Object.prototype.toString.call(record) === "[object Object]" || Array.isArray(record);
  return isRecord ? Object.entries(record) : refuse(name, "a plain object", record);
}
function manyKeys(parser, keys) {
  define.manyKeys(parser, listOf(keys, "the keys"));
}
function word(value, name) {
  if (typeof value === "string" || Buffer.isBuffer(value))
    return value;
  return Number.isFinite(value) || typeof value === "bigint" ? `${value}` : refuse(name, "a string or a Buffer", value);
}
function checking(definer) {
  return (name, parse, transformReply) => {
    const [key, argument] = [`a key of ${name}`, `an argument of ${name}`];
    const checked = (parser) => ({
      pushKey: (value, applyPrefix) => parser.pushKey(word(value, key), applyPrefix),
      push(...values) {
        for (const value of values)
          parser.push(word(value, argument));
      }
    });
    return definer(name, (parser, ...args) => parse(checked(parser), ...args), transformReply);
  };
}
const read = checking(define.read);
const write = checking(define.write);
