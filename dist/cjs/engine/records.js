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
  Records: () => Records,
  flagsOf: () => flagsOf,
  timeOf: () => timeOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
const HEADER_SIZE = 24;
const LATEST = 253402300799999;
const MAX_LENGTH = 16 << 20;
const FIRST_SIZE = 1024;
const SHORT = 16;
function timeOf(time = Date.now()) {
  const value = typeof time !== "number" && import_node_util.types.isDate(time) ? time.getTime() : time;
  if (typeof value === "number" && value >= 0 && value <= LATEST)
    return Math.floor(value);
  throw new import_errors.ValidationError("the time must be a Date or Unix milliseconds, from 1970 to 9999");
}
function flagsOf({ dryRun, withValues, withSubjects }) {
  return (dryRun ? 1 : 0) | (withValues ? 2 : 0) | (withSubjects ? 4 : 0);
}
class Records {
  #buffer = Buffer.allocUnsafe(FIRST_SIZE);
  #view = new DataView(this.#buffer.buffer, this.#buffer.byteOffset);
  size = 0;
  /** Adds nothing if it throws. */
  add(given, flags = 0) {
    if (typeof given !== "object" || !given)
      throw new import_errors.ValidationError("an event must be an object with an input");
    const { event, id } = given;
    if (event !== void 0 && typeof event !== "string")
      throw new import_errors.ValidationError("an event's name must be a string");
    if (id !== void 0 && typeof id !== "string")
      throw new import_errors.ValidationError("an event's id must be a string");
    const time = timeOf(given.time);
    const input = (0, import_json.encodeInput)(given.input, "the input").text;
    const length = input.length + (event?.length ?? 0) + (id?.length ?? 0);
    if (length > 2 * MAX_LENGTH)
      throw new import_errors.LimitError("an event's input is at most 16 MiB");
    this.#makeRoom(HEADER_SIZE + 3 * length);
    const start = this.size;
    this.size += HEADER_SIZE;
    this.#view.setFloat64(start + 4, time, true);
    this.#view.setInt32(start + 12, flags, true);
    this.#view.setInt32(start + 16, event === void 0 ? -1 : this.#write(event), true);
    this.#view.setInt32(start + 20, id === void 0 ? -1 : this.#write(id), true);
    this.#write(input);
    this.#view.setUint32(start, this.size - start - 4, true);
    return this;
  }
  /** Returns all that was added since the last time. It is good until the next `add`. */
  take() {
    const bytes = this.#buffer.subarray(0, this.size);
    this.size = 0;
    return bytes;
  }
  /** Copies text if it is short ASCII, for which a loop is quicker than a call into Node. */
  #copyAscii(text) {
    if (text.length > SHORT)
      return false;
    const buffer = this.#buffer;
    const start = this.size;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 127)
        return false;
      buffer[start + i] = unit;
    }
    return true;
  }
  #write(text) {
    const size = this.#copyAscii(text) ? text.length : this.#buffer.write(text, this.size);
    this.size += size;
    return size;
  }
  #makeRoom(more) {
    if (this.size + more <= this.#buffer.length)
      return;
    const buffer = Buffer.allocUnsafe(2 * this.size + more);
    this.#buffer.copy(buffer, 0, 0, this.size);
    this.#buffer = buffer;
    this.#view = new DataView(buffer.buffer, buffer.byteOffset);
  }
}
