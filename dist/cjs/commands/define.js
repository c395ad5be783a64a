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
  argument: () => argument,
  execute: () => execute,
  flag: () => flag,
  keyAnd: () => keyAnd,
  manyKeys: () => manyKeys,
  oneKey: () => oneKey,
  parsed: () => parsed,
  read: () => read,
  recordOf: () => recordOf,
  routedBy: () => routedBy,
  same: () => same,
  write: () => write
});
module.exports = __toCommonJS(stdin_exports);
var import_pairs = require("../core/pairs.js");
function routedBy(link, route) {
  return { fullName: (key) => link.fullName(key), send: (_route, args, options) => link.send(route, args, options) };
}
function definer(readOnly) {
  return (name, parse, transformReply) => ({
    IS_READ_ONLY: readOnly,
    parseCommand(parser, ...args) {
      parser.push(name);
      parse(parser, ...args);
    },
    transformReply
  });
}
const read = definer(true);
const write = definer(false);
function oneKey(parser, key) {
  parser.pushKey(key);
}
function manyKeys(parser, keys) {
  for (const key of keys)
    parser.pushKey(key);
}
function keyAnd() {
  return (parser, key, ...operands) => {
    parser.pushKey(key);
    for (const operand of operands)
      parser.push(argument(operand));
  };
}
function argument(value) {
  return typeof value === "number" ? `${value}` : value;
}
function same(reply) {
  return reply;
}
function flag(reply) {
  return Number(reply) === 1;
}
function parsed(reply) {
  return JSON.parse(reply.toString());
}
function recordOf(reply) {
  if (!Array.isArray(reply) && !(reply instanceof Map))
    return reply;
  return Object.fromEntries(reply instanceof Map ? reply : (0, import_pairs.pairsOf)(reply));
}
async function execute(link, { IS_READ_ONLY, parseCommand, transformReply }, args, options) {
  const words = [];
  let route;
  const pushKey = (key, applyPrefix = true) => {
    const name = applyPrefix ? link.fullName(key.toString()) : key;
    route ??= name;
    words.push(name);
  };
  parseCommand({ push: (...items) => words.push(...items), pushKey }, ...args);
  return transformReply(await link.send(route, words, IS_READ_ONLY ? { ...options, repeatable: true } : options));
}
