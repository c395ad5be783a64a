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
  YamlError: () => YamlError,
  offsetAt: () => offsetAt,
  offsetInScalar: () => offsetInScalar,
  positionAt: () => positionAt
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../errors.js");
var import_library = require("./library.js");
function positionAt(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: [...lines.at(-1)].length + 1 };
}
function offsetAt(text, { line, column }) {
  const lines = text.split("\n", line);
  const last = [...lines.pop()].slice(0, column - 1).join("");
  return [...lines, last].join("\n").length;
}
class YamlError extends import_errors.ValidationError {
  detail;
  position;
  constructor(detail, text, offset) {
    const position = positionAt(text, offset);
    super(`line ${position.line}, column ${position.column}: ${detail}`);
    this.detail = detail;
    this.position = position;
  }
}
const BLANKS = /[ \t\r\n]/g;
const PIECES = {
  [import_library.Scalar.QUOTE_DOUBLE]: /\\(?:x..|u.{4}|U.{8}|.)|./gs,
  [import_library.Scalar.QUOTE_SINGLE]: /''|./gs
};
function meaningOf(piece) {
  if (piece.length === 1)
    return piece;
  if (piece === "''")
    return "'";
  return import_library.CST.resolveAsScalar({ type: "double-quoted-scalar", offset: 0, indent: 0, source: `"${piece}"` }).value;
}
function offsetInScalar(text, scalar, index) {
  const [start = 0, end = 0] = scalar.range ?? [];
  const pieces = PIECES[scalar.type ?? ""];
  const isBlock = scalar.type === import_library.Scalar.BLOCK_FOLDED || scalar.type === import_library.Scalar.BLOCK_LITERAL;
  const from = pieces ? start + 1 : isBlock ? text.indexOf("\n", start) + 1 || end : start;
  let left = String(scalar.value).slice(0, index).replace(BLANKS, "").length;
  let after = pieces ? from : start;
  for (const { 0: piece, index: at } of text.slice(from, pieces ? end - 1 : end).matchAll(pieces ?? /./gs)) {
    const size = meaningOf(piece).replace(BLANKS, "").length;
    if (size > left)
      return from + at;
    left -= size;
    if (size)
      after = from + at + piece.length;
  }
  return after;
}
