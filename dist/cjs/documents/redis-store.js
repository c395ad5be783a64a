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
  RedisStore: () => RedisStore
});
module.exports = __toCommonJS(stdin_exports);
var import_define = require("../commands/define.js");
var import_documents = require("../commands/documents.js");
var import_errors = require("../core/errors.js");
var import_reply_code = require("../core/reply-code.js");
var import_order = require("./order.js");
var import_paths = require("./paths.js");
var import_totals = require("./totals.js");
const RETRIES = 100;
const RETRY_MS = 100;
async function onceSettled(call) {
  for (let retry = 0; ; retry++) {
    try {
      return await call();
    } catch (error) {
      if (retry === RETRIES || !(0, import_reply_code.hasReplyCode)(error, "TRYAGAIN"))
        throw error;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
}
class RedisStore {
  key;
  repeats = true;
  #link;
  constructor(link, key) {
    this.#link = link;
    this.key = key;
  }
  async set(entries) {
    await this.#link.callWith("CRYPTO.HSET", this.key, entries.flat());
  }
  get(ids) {
    return this.#link.callWith("CRYPTO.HMGET", this.key, [...ids]);
  }
  patch(id, patch) {
    return (0, import_define.execute)(this.#link, import_documents.documents.hPatch, [this.key, id, patch]);
  }
  update(id, update) {
    return (0, import_define.execute)(this.#link, import_documents.documents.hUpdate, [this.key, id, update]);
  }
  async delete(id) {
    return await this.#link.call("HDEL", this.key, id) === 1;
  }
  async drop() {
    await this.#link.call("UNLINK", this.key);
  }
  size() {
    return this.#link.call("HLEN", this.key);
  }
  async createIndex(path) {
    const step = () => onceSettled(() => (0, import_define.execute)(this.#link, import_documents.documents.hIndex, [this.key, path]));
    if (await step())
      return;
    try {
      while (!await step())
        ;
    } catch (error) {
      if ((0, import_errors.reasonOf)(error) === "no-room-for-index")
        await this.dropIndex(path).catch(() => {
        });
      throw error;
    }
  }
  dropIndex(path) {
    return onceSettled(() => (0, import_define.execute)(this.#link, import_documents.documents.hUnindex, [this.key, path]));
  }
  async listIndexes() {
    const indexes = await (0, import_define.execute)(this.#link, import_documents.documents.hIndexes, [this.key]);
    return indexes.flatMap(({ path, automatic, state }) => path === null ? [] : { path, automatic, ready: state === "ready" });
  }
  async explain(query) {
    return { index: await (0, import_define.execute)(this.#link, import_documents.documents.hExplain, [this.key, query]) };
  }
  async *find(query, options) {
    let cursor = "0";
    do {
      const page = await (0, import_define.execute)(this.#link, import_documents.documents.hFind, [this.key, cursor, query, options]);
      cursor = page.cursor;
      if (page.documents.length)
        yield page.documents;
    } while (cursor !== "0");
  }
  /** Totals the matches in the client. That is slower, as it fetches each match's numbers, but it can leave out a repeat. */
  async #totalOneByOne(query, path) {
    let totals = import_totals.NO_TOTALS;
    for await (const page of (0, import_order.withoutRepeats)(this.find(query, { fields: [(0, import_paths.beforeIndex)(path)] })))
      for (const { document } of page)
        totals = (0, import_totals.add)(totals, (0, import_totals.totalsOf)(document, path));
    return totals;
  }
  async total(query, path) {
    const pages = [];
    let totals = import_totals.NO_TOTALS;
    let cursor = "0";
    do {
      const page = await (0, import_define.execute)(this.#link, import_documents.documents.hAggregate, [
        this.key,
        cursor,
        query,
        path,
        { fingerprints: true }
      ]);
      cursor = page.cursor;
      totals = (0, import_totals.add)(totals, page);
      pages.push(page.fingerprints);
    } while (cursor !== "0");
    const sorted = Float64Array.from(pages.flat()).sort();
    if (sorted.some((fingerprint, index) => fingerprint === sorted[index - 1]))
      totals = await this.#totalOneByOne(query, path);
    return totals;
  }
}
