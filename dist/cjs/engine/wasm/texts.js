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
  NO_TEXT: () => NO_TEXT,
  addText: () => addText,
  copy: () => copy,
  resetTexts: () => resetTexts,
  returnedText: () => returnedText,
  stringOf: () => stringOf,
  textAt: () => textAt,
  textImports: () => textImports,
  textOf: () => textOf,
  viewOf: () => viewOf
});
module.exports = __toCommonJS(stdin_exports);
var import_memory = require("./memory.js");
const NO_TEXT = -1;
const SLOT_SIZE = 32;
const SLOT_HEADER = 8;
const SHORT = 16;
const scratch = Buffer.allocUnsafeSlow(256 << 10);
let used = 0;
let texts = [];
let result;
function textOf(bytes) {
  return { bytes, start: 0, length: bytes.length };
}
function viewOf({ bytes, start, length }) {
  return bytes.subarray(start, start + length);
}
function stringOf({ bytes, start, length }, encoding) {
  return bytes.toString(encoding, start, start + length);
}
function resetTexts(args) {
  texts = args.slice();
  used = 0;
  result = void 0;
}
function returnedText() {
  if (!result)
    throw new Error("the guest returned nothing");
  return result;
}
function textAt(handle) {
  const text = texts[handle];
  if (!text)
    throw new Error("bad handle");
  return text;
}
function addText(text) {
  return texts.push(text) - 1;
}
function allocate(length) {
  if (length > scratch.length - used)
    return textOf(Buffer.allocUnsafe(length));
  used += length;
  return { bytes: scratch, start: used - length, length };
}
function copy(from, start, length, to, at) {
  if (length > SHORT)
    from.copy(to, at, start, start + length);
  else
    for (let i = 0; i < length; i++)
      to[at + i] = from[start + i];
}
function read({ bytes, start, length }, out, capacity) {
  copy(bytes, start, Math.min(length, capacity), import_memory.memory.bytes, out);
  return Math.min(length, 2 ** 31 - 1);
}
const textImports = {
  text_length: (handle) => BigInt(textAt(handle).length),
  text_read: (handle, out, capacity) => read(textAt(handle), out, capacity),
  text_read_heads(first, out, count) {
    for (let i = 0, slot = out; i < count; i++, slot += SLOT_SIZE)
      import_memory.memory.bytes.writeInt32LE(read(textAt(first + i), slot + SLOT_HEADER, SLOT_SIZE - SLOT_HEADER), slot + 4);
  },
  text_new(start, length) {
    const text = allocate(length);
    copy(import_memory.memory.bytes, start, length, text.bytes, text.start);
    return addText(text);
  },
  text_slice(handle, from, count) {
    const text = textAt(handle);
    const [offset, length] = [Number(from), Number(count)];
    if (offset < 0 || length < 0 || offset + length > text.length)
      throw new Error("slice out of bounds");
    return addText({ bytes: text.bytes, start: text.start + offset, length });
  },
  text_splice(base, offset, patch) {
    const [under, over] = [viewOf(textAt(base)), viewOf(textAt(patch))];
    const spliced = Buffer.concat([under], Math.max(under.length, Number(offset) + over.length));
    spliced.set(over, Number(offset));
    return addText(textOf(spliced));
  },
  text_equal: (left, right) => viewOf(textAt(left)).equals(viewOf(textAt(right))),
  text_return(handle) {
    result = textAt(handle);
  },
  // Nothing is wiped, as the garbage collector makes copies that no program can reach.
  text_conceal() {
  },
  // A mark is an empty text at the end of what has been used.
  text_mark: () => addText(allocate(0)),
  text_release(mark) {
    used = textAt(mark).start;
    texts.length = mark + 1;
  },
  memory_require(size) {
    if (size < 0)
      throw new Error("out of memory");
  }
};
