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
  Collection: () => Collection
});
module.exports = __toCommonJS(stdin_exports);
var import_checked = require("../commands/checked.js");
var import_documents = require("../commands/documents.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_checks = require("./checks.js");
var import_order = require("./order.js");
var import_paths = require("./paths.js");
const checkJoin = (0, import_options.optionCheck)("a join", { from: true, on: true });
function checkPath(path) {
  return typeof path === "string" ? path : (0, import_checked.refuse)("a path", "a string", path);
}
async function lookUp(page, { from, on }) {
  const references = page.map(({ document }) => (0, import_paths.reach)(document, on));
  const idOf = (value) => typeof value === "number" ? `${value}` : value;
  const ids = [
    ...new Set(references.flatMap(({ values }) => values).map(idOf).filter(import_checks.isId))
  ];
  const others = await from.getMany(ids);
  const byId = new Map(ids.map((id, index) => [id, others[index]]));
  const resolve = (value) => byId.get(idOf(value)) ?? null;
  return references.map(({ values, isList }) => isList || values.length > 1 ? values.map(resolve) : resolve(values[0]));
}
class Collection {
  key;
  #store;
  constructor(store) {
    this.#store = store;
    this.key = store.key;
  }
  async set(id, document) {
    await this.setMany([[id, document]]);
  }
  /** Stores all the documents, or none. */
  async setMany(entries) {
    const pairs = [...entries].map(([id, document]) => [(0, import_checks.checkId)(id), (0, import_checks.documentText)(document, "a document")]);
    if (pairs.length)
      await this.#store.set(pairs);
  }
  async get(id) {
    return this.#store.hot?.peek(id) ?? (await this.getMany([id]))[0] ?? null;
  }
  async getMany(ids) {
    if (!ids.length)
      return [];
    const checked = (0, import_checked.listOf)(ids, "the ids").map(import_checks.checkId);
    if (this.#store.hot)
      return this.#store.hot.get(checked);
    const texts = await this.#store.get(checked);
    return texts.map((text, index) => text && (0, import_documents.parseDocument)(checked[index], text));
  }
  /** Applies a JSON Merge Patch, atomically. Nothing in it acts as an operator. It gives false if there is no such document. */
  async update(id, patch) {
    return this.#store.patch((0, import_checks.checkId)(id), (0, import_checks.documentText)(patch, "a patch"));
  }
  /** Applies MongoDB's update operators, all or none. It gives false if there is no such document. */
  async modify(id, update) {
    return this.#store.update((0, import_checks.checkId)(id), (0, import_checks.updateText)(update));
  }
  async delete(id) {
    return this.#store.delete((0, import_checks.checkId)(id));
  }
  async drop() {
    await this.#store.drop();
  }
  /** Makes queries that test the path for equality fast. Resolves once the index is ready. */
  async createIndex(path) {
    await this.#store.createIndex(checkPath(path));
  }
  /** Drops an index, and gives false if there was none. */
  async dropIndex(path) {
    return this.#store.dropIndex(checkPath(path));
  }
  async listIndexes() {
    return this.#store.listIndexes();
  }
  /** Says which index a query would use now. */
  async explain(where) {
    return this.#store.explain((0, import_checks.queryText)(where));
  }
  async *#rows(query, { fields, exclude, sort = {}, offset = 0, limit = Infinity, join = {} }) {
    const joins = Object.entries(join);
    const needed = [...Object.keys(sort), ...joins.map(([, { on }]) => on)];
    const pages = this.#store.find(query, (0, import_paths.widened)({ fields, exclude }, needed));
    const ordered = Object.keys(sort).length ? (0, import_order.firstInOrder)(pages, sort, offset + limit) : this.#store.repeats ? (0, import_order.withoutRepeats)(pages) : pages;
    for await (const page of (0, import_order.sliced)(ordered, offset, offset + limit)) {
      const others = await Promise.all(joins.map(([, each]) => lookUp(page, each)));
      for (let [index, { id, document }] of page.entries()) {
        if (needed.length)
          document = (0, import_paths.project)(document, { fields, exclude });
        yield { id, document, joined: Object.fromEntries(joins.map(([name], at) => [name, others[at]?.[index]])) };
      }
    }
  }
  /** Scans the collection as the results are read. Without `sort` they come in no order. */
  find(query = {}) {
    const { where = {}, fields, exclude, sort = {}, offset, limit, join, ...rest } = query;
    for (const [name, record] of Object.entries({ "the options of find": query, sort, join }))
      (0, import_checked.membersOf)(record, name);
    for (const [name, paths] of Object.entries({ fields, exclude }))
      if (paths)
        (0, import_checked.listOf)(paths, name);
    const [stray] = Object.keys(rest);
    if (stray !== void 0)
      throw new import_errors.ValidationError(`find has no option ${JSON.stringify(stray)}; conditions go in where`);
    for (const [name, count] of Object.entries({ offset, limit }))
      if (count !== void 0 && !(Number.isSafeInteger(count) && count >= 0))
        throw new import_errors.ValidationError(`${name} must be a whole number, and not negative`);
    if (Object.values(sort).some((direction) => direction !== "asc" && direction !== "desc"))
      throw new import_errors.ValidationError('a sort direction is "asc" or "desc"');
    for (const each of Object.values(join ?? {}))
      checkJoin(each);
    const text = (0, import_checks.queryText)(where);
    const rows = () => this.#rows(text, { fields, exclude, sort, offset, limit, join });
    return {
      [Symbol.asyncIterator]: rows,
      async toArray() {
        const all = [];
        for await (const row of rows())
          all.push(row);
        return all;
      }
    };
  }
  /** Totals the numbers at the path, and leaves other values out. No document is counted twice. */
  async aggregate(path, where) {
    const totals = await this.#store.total((0, import_checks.queryText)(where ?? {}), path);
    return { ...totals, average: totals.numbers ? totals.sum / totals.numbers : null };
  }
  async count(where) {
    return where === void 0 ? this.#store.size() : (await this.aggregate("", where)).count;
  }
  async sum(path, where) {
    return (await this.aggregate(path, where)).sum;
  }
  async average(path, where) {
    return (await this.aggregate(path, where)).average;
  }
  async min(path, where) {
    return (await this.aggregate(path, where)).min;
  }
  async max(path, where) {
    return (await this.aggregate(path, where)).max;
  }
}
