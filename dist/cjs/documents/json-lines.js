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
  rowOf: () => rowOf,
  storedRow: () => storedRow,
  textOf: () => textOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_buffer = require("node:buffer");
var import_errors = require("../core/errors.js");
var import_checks = require("./checks.js");
function storedRow([idBytes, textBytes]) {
  const [id, text] = [idBytes.toString(), textBytes.toString().trim()];
  if (!(0, import_node_buffer.isUtf8)(idBytes) || !(0, import_checks.isId)(id))
    throw new Error(`the field ${JSON.stringify(id.slice(0, 128))} is no id: 1 to 512 characters, with no control character`);
  if (!(0, import_node_buffer.isUtf8)(textBytes) || !text.startsWith("{"))
    throw new Error(`the document ${JSON.stringify(id)} is not a JSON object`);
  return [id, text];
}
function lineOf([id, text]) {
  return `{"id":${JSON.stringify(id)},"document":${text.replace(/[\r\n]+/g, " ")}}
`;
}
async function* textOf(pages) {
  for await (const rows of pages)
    if (rows.length)
      yield Buffer.from(rows.map(lineOf).join(""));
}
function closingQuote(json, opening) {
  let at = opening + 1;
  while (json[at] !== '"')
    at += json[at] === "\\" ? 2 : 1;
  return at;
}
function membersOf(json) {
  const members = [];
  let [depth, start, colon] = [0, json.indexOf("{") + 1, 0];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"')
      at = closingQuote(json, at);
    else if (character === "{" || character === "[")
      depth++;
    else if (character === "}" || character === "]")
      depth--;
    else if (character === ":" && depth === 1)
      colon = at;
    if (colon > start && (depth === 0 || character === "," && depth === 1)) {
      members.push([JSON.parse(json.slice(start, colon)), json.slice(colon + 1, at).trim()]);
      start = at + 1;
    }
  }
  return members;
}
function only(members, name, hint) {
  const [first, second] = members.filter(([each]) => each === name);
  if (!first)
    throw new import_errors.ValidationError(`it has no member ${JSON.stringify(name)}${hint}`);
  if (second)
    throw new import_errors.ValidationError(`it has the member ${JSON.stringify(name)} twice`);
  return first[1];
}
function idOf(text) {
  if (/^-?\d+$/.test(text))
    return (0, import_checks.checkId)(text);
  const value = JSON.parse(text);
  const id = value?.$oid ?? value;
  if (typeof id !== "string")
    throw new import_errors.ValidationError("its id is not a string or a whole number");
  return (0, import_checks.checkId)(id);
}
function parseObject(line) {
  let value;
  try {
    value = JSON.parse(line);
  } catch {
    const isPart = /^\s*[[{]\s*$|^\s*\[|,\s*$/.test(line);
    throw new import_errors.ValidationError(`it is not JSON${isPart ? "; give one whole object on each line, with no commas between" : ""}`);
  }
  if (typeof value === "object" && value && !Array.isArray(value))
    return value;
  throw new import_errors.ValidationError(`it is not an object${Array.isArray(value) ? "; jq -c '.[]' makes lines of an array" : ""}`);
}
function rowOf(line, idField, option) {
  const value = parseObject(line);
  const members = membersOf(line);
  const isWrapped = idField === void 0;
  const hint = isWrapped ? `; if each line is a document, name the member with its id in ${option}` : "";
  const text = isWrapped ? only(members, "document", hint) : line.trim();
  const id = idOf(only(members, idField ?? "id", hint));
  if (isWrapped && members.length > 2)
    throw new import_errors.ValidationError(`it has members besides "id" and "document"${hint}`);
  (0, import_checks.documentText)(isWrapped ? value.document : value, "the document");
  if (Buffer.byteLength(text) > import_checks.MAX_SIZE)
    throw new import_errors.LimitError("the document is more than 16 MiB");
  return [id, text];
}
