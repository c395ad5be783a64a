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
  CHUNK_SIZE: () => CHUNK_SIZE,
  linesOf: () => linesOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_buffer = require("node:buffer");
var import_errors = require("./errors.js");
var import_gunzip = require("./gunzip.js");
var import_text = require("./text.js");
const CHUNK_SIZE = 64 << 10;
const LONGEST_LINE = 32 << 20;
const LF = 10;
const CR = 13;
const OTHER_FORMATS = {
  "504b0304": "a ZIP archive or a workbook",
  d0cf11e0: "a workbook",
  "28b52ffd": "compressed with Zstandard",
  fd377a58: "compressed with xz",
  "50415231": "Parquet",
  fffe0000: "UTF-32",
  "0000feff": "UTF-32"
};
async function peek(chunks) {
  const rest = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const next = await rest.next();
    if (next.done)
      break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all() {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return [head.subarray(0, 4), all()];
}
async function* gunzip(chunks, name) {
  try {
    yield* (0, import_gunzip.gunzipped)(chunks, CHUNK_SIZE);
  } catch (error) {
    if (error instanceof import_errors.ValidationError)
      throw error;
    throw new import_errors.ValidationError(`${name} is a gzip file that is damaged or cut short: ${(0, import_errors.messageOf)(error)}`);
  }
}
async function* fromUtf16(chunks, encoding, name) {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== void 0 }));
    } catch {
      throw new import_errors.ValidationError(`${name} starts as UTF-16, but is damaged or cut short`);
    }
  };
  for await (const chunk of chunks)
    yield decode(chunk);
  yield decode();
}
async function* wholeLines(chunks, name) {
  let held = [];
  let size = 0;
  for await (const chunk of chunks) {
    const end = Math.max(chunk.lastIndexOf(LF), chunk.subarray(0, -1).lastIndexOf(CR)) + 1;
    if (end) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      [held, size] = [[], 0];
    }
    held.push(chunk.subarray(end));
    size += chunk.length - end;
    if (size > LONGEST_LINE)
      throw new import_errors.ValidationError(`${name} has a line of over 32 MiB; give one record on each line`);
  }
  if (size)
    yield Buffer.concat(held);
}
function split(text) {
  const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
  if (lines.at(-1) === "")
    lines.pop();
  return lines;
}
async function* linesOf(file, name, warn) {
  let [head, chunks] = await peek(file);
  if (head[0] === 31 && head[1] === 139)
    [head, chunks] = await peek(gunzip(chunks, name));
  const format = OTHER_FORMATS[head.toString("hex")];
  if (format)
    throw new import_errors.ValidationError(`${name} is ${format}; give text in UTF-8, plain or gzipped`);
  if ((0, import_text.encodingOf)(head) !== "utf-8")
    chunks = fromUtf16(chunks, (0, import_text.encodingOf)(head), name);
  let count = 0;
  let windows;
  const decodeLine = (binary, index) => {
    const bytes = Buffer.from(binary, "latin1");
    if ((0, import_node_buffer.isUtf8)(bytes))
      return bytes.toString();
    if (!windows)
      warn(`line ${count + index + 1} is not UTF-8, so it and others like it are read as Windows-1252`);
    windows ??= new TextDecoder("windows-1252");
    return windows.decode(bytes, { stream: true });
  };
  for await (const bytes of wholeLines(chunks, name)) {
    const lines = (0, import_node_buffer.isUtf8)(bytes) ? split(bytes.toString()) : split(bytes.toString("latin1")).map(decodeLine);
    count += lines.length;
    yield lines.map((line) => line.charCodeAt(0) === 65279 ? line.slice(1) : line);
  }
}
