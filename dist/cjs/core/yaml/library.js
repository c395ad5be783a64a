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
  CST: () => import_yaml.CST,
  Lexer: () => import_yaml.Lexer,
  Scalar: () => import_yaml.Scalar,
  isAlias: () => import_yaml.isAlias,
  isMap: () => import_yaml.isMap,
  isSeq: () => import_yaml.isSeq,
  parseDocument: () => import_yaml.parseDocument
});
module.exports = __toCommonJS(stdin_exports);
var import_lent_require = require("./lent-require.js");
var import_yaml = require("yaml");
(0, import_lent_require.takeRequireBack)();
