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
  change: () => change,
  search: () => search,
  termsOf: () => termsOf,
  total: () => total,
  valuesOf: () => valuesOf
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../../core/errors.js");
var import_host = require("../../engine/host.js");
const DOCUMENTS = Buffer.from("DOCUMENTS");
const LARGEST_BATCH = 256;
class Result {
  #bytes;
  #at = 0;
  constructor(args) {
    const engine = (0, import_host.host)();
    try {
      this.#bytes = engine.call(DOCUMENTS, ...args.map((arg) => Buffer.isBuffer(arg) ? arg : Buffer.from(arg)));
    } catch (error) {
      throw (0, import_errors.toWeirError)(error);
    }
  }
  count() {
    this.#at += 4;
    return this.#bytes.readInt32LE(this.#at - 4);
  }
  item() {
    const length = this.count();
    if (length < 0)
      return null;
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }
  values() {
    const count = this.count();
    return count < 0 ? null : Array.from({ length: count }, () => this.item());
  }
  rest(read) {
    const all = [];
    while (this.#at < this.#bytes.length)
      all.push(read());
    return all;
  }
}
function* batches(action, documents, args) {
  let done = 0;
  do {
    const batch = documents.slice(done, done + LARGEST_BATCH);
    const result = new Result([action, `${batch.length}`, ...batch.flat(), ...args]);
    done += result.count();
    yield result;
  } while (done < documents.length);
}
function search(documents, args) {
  return [...batches("FIND", documents, args)].flatMap((result) => result.rest(() => [result.item(), result.item()]));
}
function total(documents, args) {
  return Array.from(batches("TOTAL", documents, args), (result) => {
    const [count, numbers] = [result.count(), result.count()];
    const [sum, min = null, max = null] = result.rest(() => result.item()).map((text) => text && Number(`${text}`));
    return { count, numbers, sum, min, max };
  });
}
function change(action, key, id, source, text) {
  return new Result([action, key, id, source, ...text ? [text] : []]).item();
}
function termsOf(query) {
  const result = new Result(["TERMS", query]);
  return result.rest(() => ({ path: `${result.item()}`, values: result.values() }));
}
function valuesOf(key, documents, paths) {
  try {
    return [...batches("VALUES", documents, [key, ...paths])].flatMap((result) => result.rest(() => paths.map(() => result.values())));
  } catch (error) {
    if (!documents.length || !(error instanceof import_errors.LimitError || error instanceof import_errors.ValidationError))
      throw error;
    return documents.length > 1 ? documents.flatMap((one) => valuesOf(key, [one], paths)) : [paths.map(() => null)];
  }
}
