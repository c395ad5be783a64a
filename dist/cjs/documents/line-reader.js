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
  LineReader: () => LineReader
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_lines = require("../core/lines.js");
var import_json_lines = require("./json-lines.js");
const MOST_NAMED = 20;
class LineReader {
  badCount = 0;
  /** These are the first few bad lines. */
  bad = [];
  #reading;
  constructor(reading) {
    this.#reading = reading;
  }
  get name() {
    return this.#reading.name;
  }
  get complaint() {
    const more = this.badCount > this.bad.length ? [`  and ${this.badCount - this.bad.length} more`] : [];
    const title = `${this.name} has ${this.badCount === 1 ? "a bad line" : `${this.badCount} bad lines`}:`;
    return [title, ...this.bad.map(({ line, reason }) => `  line ${line}: ${reason}`), ...more].join("\n");
  }
  /** Yields the rows. Unless it `skips` a bad line, it gives the rows before it and throws. */
  async *rows(file, skips) {
    const { name, idField, idOption, warn } = this.#reading;
    let number = 0;
    for await (const lines of (0, import_lines.linesOf)(file, name, warn)) {
      const rows = [];
      for (const line of lines) {
        number++;
        try {
          if (line.trim())
            rows.push((0, import_json_lines.rowOf)(line, idField, idOption));
        } catch (error) {
          if (!(error instanceof import_errors.WeirError))
            throw error;
          if (this.badCount++ < MOST_NAMED)
            this.bad.push({ line: number, reason: error.message });
          if (!skips)
            break;
        }
      }
      yield rows;
      if (this.badCount && !skips)
        throw new import_errors.ValidationError(this.complaint);
    }
  }
}
