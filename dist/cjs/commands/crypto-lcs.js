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
  subsequences: () => subsequences
});
module.exports = __toCommonJS(stdin_exports);
var import_options = require("../core/options.js");
var import_checked = require("./checked.js");
var import_define = require("./define.js");
const checkOptions = (0, import_options.optionCheck)("crypto.lcsIdx", { MINMATCHLEN: true });
function keysThen(...words) {
  return (parser, key1, key2) => {
    (0, import_checked.manyKeys)(parser, [key1, key2]);
    parser.push(...words);
  };
}
function indexes(...words) {
  return (0, import_checked.read)("CRYPTO.LCS", (parser, key1, key2, options = {}) => {
    checkOptions(options);
    keysThen("IDX", ...words)(parser, key1, key2);
    if (options.MINMATCHLEN)
      parser.push("MINMATCHLEN", (0, import_checked.numberText)(options.MINMATCHLEN, "MINMATCHLEN"));
  }, (reply) => (0, import_define.recordOf)(reply));
}
const subsequences = {
  lcs: (0, import_checked.read)("CRYPTO.LCS", keysThen(), import_define.same),
  lcsLen: (0, import_checked.read)("CRYPTO.LCS", keysThen("LEN"), import_define.same),
  lcsIdx: indexes(),
  lcsIdxWithMatchLen: indexes("WITHMATCHLEN")
};
