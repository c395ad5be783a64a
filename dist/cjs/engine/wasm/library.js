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
  dropLibrary: () => dropLibrary,
  libraryImports: () => libraryImports,
  trimLibrary: () => trimLibrary
});
module.exports = __toCommonJS(stdin_exports);
var import_node_fs = require("node:fs");
var import_node_path = require("node:path");
var import_binaries = require("#binaries");
var import_budget = require("./budget.js");
var import_memory = require("./memory.js");
var import_webassembly = require("./webassembly.js");
const OUT_OF_TIME = -3;
const DOUBLE_TEXT_SIZE = 32;
const KEPT_MEMORY = 64 << 20;
const SHORT_NEEDLE = 16;
const NEAR = 128;
const SEARCH_WINDOW = 16 << 10;
let module2;
class Library {
  functions;
  /** These are the addresses of compiled patterns, by their text. */
  patterns = /* @__PURE__ */ new Map();
  #bytes = Buffer.alloc(0);
  #room = 0;
  #words = 0;
  constructor() {
    module2 ??= (0, import_webassembly.compile)((0, import_binaries.wasm)("library"));
    const host = { out_of_time: import_budget.outOfTime, seconds: () => Date.now() / 1e3, zone_file: this.#zoneFile.bind(this) };
    this.functions = (0, import_webassembly.instantiate)(module2, { host });
  }
  /** A view of a memory becomes empty when that grows. */
  get bytes() {
    if (!this.#bytes.length)
      this.#bytes = Buffer.from(this.functions.memory.buffer);
    return this.#bytes;
  }
  /** Copies bytes of the guest's, and returns their address. They have `more` bytes after them, until the next time. */
  take(start, length, more = 0) {
    const words = Math.ceil((length + more) / 8);
    if (words >= this.#words) {
      this.#room = this.functions.replace_room(this.#room, this.#words, 2 * words + 1);
      this.#words = 2 * words + 1;
    }
    import_memory.memory.bytes.copy(this.bytes, this.#room, start, start + length);
    return this.#room;
  }
  /** Copies a result to the guest, as far as it has room, and returns the whole length. */
  give(start, length, out, room) {
    this.bytes.copy(import_memory.memory.bytes, out, start, start + Math.min(length, room));
    return length;
  }
  #zoneFile(name, length, out, room) {
    const path = (0, import_node_path.join)(process.env.TZDIR || "/usr/share/zoneinfo", this.bytes.toString("utf8", name, name + length));
    try {
      const file = (0, import_node_fs.readFileSync)(path);
      if (file.length <= room)
        file.copy(this.bytes, out);
      return file.length;
    } catch {
      return -1;
    }
  }
}
let loaded;
function library() {
  loaded ??= new Library();
  return loaded;
}
function dropLibrary() {
  loaded = void 0;
}
function trimLibrary() {
  if (loaded && loaded.bytes.length > KEPT_MEMORY)
    dropLibrary();
}
function compiled(start, length, heedsClock) {
  const text = import_memory.memory.bytes.toString("latin1", start, start + length);
  const known = loaded?.patterns.get(text);
  if (known)
    return known;
  if (heedsClock && (0, import_budget.outOfTime)())
    return OUT_OF_TIME;
  trimLibrary();
  const regex = (0, import_budget.atEstimatedCost)(() => {
    const aligned = length + 3 & ~3;
    const pattern = library().take(start, length, 8);
    return library().functions.weir_regex_new(pattern, length, pattern + aligned) || library().bytes.readInt32LE(pattern + aligned);
  }, (regex2) => regex2 < 0 ? Number.POSITIVE_INFINITY : library().functions.weir_regex_weight(regex2));
  if (regex > 0)
    library().patterns.set(text, regex);
  return regex;
}
function findLong(haystack, length, needle, needleLength) {
  const step = Math.max(SEARCH_WINDOW, needleLength);
  for (let from = 0; from + needleLength <= length; from += step) {
    const size = Math.min(step + needleLength, length - from);
    const window = library().take(haystack + from, size, needleLength);
    library().bytes.set((0, import_memory.span)(needle, needleLength), window + size);
    const found = library().functions.bytes_find(window, size, window + size, needleLength);
    if (found >= 0)
      return from + found;
  }
  return -1;
}
function findShort(haystack, length, needle, needleLength) {
  const { bytes } = import_memory.memory;
  const places = length - needleLength + 1;
  for (let at = 0; at < Math.min(places, NEAR); at++) {
    let same = 0;
    while (same < needleLength && bytes[haystack + at + same] === bytes[needle + same])
      same++;
    if (same === needleLength)
      return at;
  }
  return places > NEAR ? (0, import_memory.span)(haystack, length).indexOf((0, import_memory.span)(needle, needleLength), NEAR) : -1;
}
const libraryImports = {
  double_parse: (text, length) => library().functions.weir_double_parse(library().take(text, length), length),
  double_print(value, out) {
    const text = library().take(0, 0, DOUBLE_TEXT_SIZE);
    return library().give(text, library().functions.weir_double_print(value, text), out, DOUBLE_TEXT_SIZE);
  },
  case_change(start, length, upper, out) {
    const text = library().take(start, length, 3 * length);
    const size = library().functions.weir_case_change(text, length, upper, text + length);
    return library().give(text + length, size, out, 3 * length);
  },
  name_fold(start, length, out, room) {
    const text = library().take(start, length, room);
    const size = library().functions.weir_name_fold(text, length, text + length, room);
    return library().give(text + length, size, out, room);
  },
  zone_offset: (name, length, seconds) => library().functions.weir_zone_offset(library().take(name, length), length, seconds),
  siphash: (key0, key1, bytes, length) => library().functions.weir_siphash(key0, key1, library().take(bytes, length), length),
  bytes_find: (haystack, length, needle, needleLength) => (needleLength > SHORT_NEEDLE ? findLong : findShort)(haystack, length, needle, needleLength),
  regex_match(pattern, patternLength, text, length) {
    const regex = compiled(pattern, patternLength, true);
    return regex < 0 ? regex : library().functions.regex_match(regex, library().take(text, length), length);
  },
  regex_weigh(pattern, length) {
    const regex = compiled(pattern, length, false);
    return regex < 0 ? regex : library().functions.weir_regex_weight(regex);
  }
};
