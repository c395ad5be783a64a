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
  expiring: () => expiring
});
module.exports = __toCommonJS(stdin_exports);
var import_options = require("../core/options.js");
var import_checked = require("./checked.js");
var import_crypto_arguments = require("./crypto-arguments.js");
var import_define = require("./define.js");
const checkOptions = (0, import_options.optionCheck)("crypto.mSetEx, hSetEx or hGetEx", {
  mode: true,
  expiration: true
});
function pushOptions(parser, options = {}) {
  checkOptions(options);
  const { mode, expiration } = options;
  if (mode)
    parser.push(mode);
  if (expiration)
    (0, import_crypto_arguments.pushExpiration)(parser, expiration);
}
function pushFields(parser, words, width) {
  parser.push("FIELDS", `${Math.ceil(words.length / width)}`);
  for (const word of words)
    parser.push(word);
}
const expiring = {
  mSetEx: (0, import_checked.write)("CRYPTO.MSETEX", (parser, pairs, options) => {
    parser.push(`${Math.ceil((0, import_crypto_arguments.flatten)(pairs).length / 2)}`);
    (0, import_crypto_arguments.keysAndValues)(parser, pairs);
    pushOptions(parser, options);
  }, import_define.same),
  hSetEx: (0, import_checked.write)("CRYPTO.HSETEX", (parser, key, pairs, options) => {
    parser.pushKey(key);
    pushOptions(parser, options);
    pushFields(parser, (0, import_crypto_arguments.flatten)(pairs), 2);
  }, import_define.same),
  hGetEx: (0, import_checked.write)("CRYPTO.HGETEX", (parser, key, fields, options) => {
    parser.pushKey(key);
    pushOptions(parser, options);
    pushFields(parser, [fields].flat(), 1);
  }, import_define.same),
  hGetDel: (0, import_checked.write)("CRYPTO.HGETDEL", (parser, key, fields) => {
    parser.pushKey(key);
    pushFields(parser, [fields].flat(), 1);
  }, import_define.same)
};
