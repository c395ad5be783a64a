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
  documents: () => documents,
  parseDocument: () => parseDocument
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_options = require("../core/options.js");
var import_pairs = require("../core/pairs.js");
var import_checked = require("./checked.js");
var import_define = require("./define.js");
function indexStateOf(reply) {
  const { path, automatic, state, entries, bytes } = (0, import_define.recordOf)(reply);
  return {
    path: path === null ? null : `${path}`,
    automatic: Number(automatic) === 1,
    state: `${state}`,
    entries: Number(entries),
    bytes: Number(bytes)
  };
}
function pushPath(parser, key, path) {
  parser.pushKey(key);
  parser.push(path);
}
function parseDocument(id, text) {
  try {
    return JSON.parse(text.toString().replace(/^\ufeff/, ""));
  } catch {
    throw new import_errors.ValidationError(`the document ${JSON.stringify(id)} is not JSON`);
  }
}
function pushScan(parser, key, cursor, query) {
  parser.pushKey(key);
  parser.push(cursor, (0, import_json.jsonText)(query, "the query"));
}
function pushPaths(parser, keyword, paths) {
  parser.push(keyword, `${paths.length}`);
  for (const path of paths)
    parser.push(path);
}
const checkFind = (0, import_options.optionCheck)("crypto.hFind", { fields: true, exclude: true, count: true });
const checkAggregate = (0, import_options.optionCheck)("crypto.hAggregate", {
  count: true,
  fingerprints: true
});
const documents = {
  hFind: (0, import_checked.read)("CRYPTO.HFIND", (parser, key, cursor, query, options = {}) => {
    checkFind(options);
    const { fields, exclude, count } = options;
    pushScan(parser, key, cursor, query);
    if (fields)
      pushPaths(parser, "FIELDS", (0, import_checked.listOf)(fields, "fields"));
    if (exclude)
      pushPaths(parser, "EXCLUDE", (0, import_checked.listOf)(exclude, "exclude"));
    if (count !== void 0)
      parser.push("COUNT", (0, import_checked.numberText)(count, "count"));
  }, ([cursor, flat]) => ({
    cursor: `${cursor}`,
    documents: (0, import_pairs.pairsOf)(flat).map(([id, text]) => ({
      id: `${id}`,
      document: parseDocument(`${id}`, text)
    }))
  })),
  hAggregate: (0, import_checked.read)("CRYPTO.HAGGREGATE", (parser, key, cursor, query, path, options = {}) => {
    pushScan(parser, key, cursor, query);
    checkAggregate(options);
    parser.push(path);
    if (options.count !== void 0)
      parser.push("COUNT", (0, import_checked.numberText)(options.count, "count"));
    if (options.fingerprints)
      parser.push("FINGERPRINTS");
  }, ([cursor, count, numbers, sum, min, max, fingerprints = ""]) => ({
    cursor: `${cursor}`,
    count: Number(count),
    numbers: Number(numbers),
    sum: Number(sum),
    min: min === null ? null : Number(min),
    max: max === null ? null : Number(max),
    fingerprints: `${fingerprints}`.match(/.{13}/g)?.map((digits) => Number.parseInt(digits, 16)) ?? []
  })),
  hIndex: (0, import_checked.read)("CRYPTO.HINDEX", pushPath, import_define.flag),
  hUnindex: (0, import_checked.read)("CRYPTO.HUNINDEX", pushPath, import_define.flag),
  hIndexes: (0, import_checked.read)("CRYPTO.HINDEXES", import_define.oneKey, (reply) => reply.map(indexStateOf)),
  hExplain: (0, import_checked.read)("CRYPTO.HEXPLAIN", (parser, key, query) => {
    parser.pushKey(key);
    parser.push((0, import_json.jsonText)(query, "the query"));
  }, (path) => path === null ? null : `${path}`),
  hPatch: (0, import_checked.write)("CRYPTO.HPATCH", (parser, key, id, patch) => {
    parser.pushKey(key);
    parser.push(id, (typeof patch === "string" ? import_json.jsonText : import_json.stringify)(patch, "the patch"));
  }, import_define.flag),
  hUpdate: (0, import_checked.write)("CRYPTO.HUPDATE", (parser, key, id, update) => {
    parser.pushKey(key);
    parser.push(id, (0, import_json.jsonText)(update, "the update"));
  }, import_define.flag)
};
