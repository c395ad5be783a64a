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
  firstInOrder: () => firstInOrder,
  sliced: () => sliced,
  withoutRepeats: () => withoutRepeats
});
module.exports = __toCommonJS(stdin_exports);
var import_paths = require("./paths.js");
const TYPES = ["undefined", "number", "string", "object", "boolean"];
const LEAST_BUFFER = 256;
function compare(left, right) {
  const rank = (value) => TYPES.indexOf(typeof (value ?? void 0));
  if (rank(left) !== rank(right) || typeof (left ?? {}) === "object")
    return rank(left) - rank(right);
  return left < right ? -1 : Number(left !== right);
}
function keyAt(document, path, sign) {
  const { values } = (0, import_paths.reach)(document, path);
  return values.reduce((first, value) => sign * compare(value, first) < 0 ? value : first, values[0]);
}
async function* firstInOrder(pages, sort, wanted) {
  const signs = Object.values(sort).map((direction) => direction === "desc" ? -1 : 1);
  const order = (left, right) => signs.reduce((result, sign, i) => result || sign * compare(left.keys[i], right.keys[i]), 0) || compare(left.found.id, right.found.id);
  const best = () => [...held.values()].sort(order).slice(0, wanted);
  let held = /* @__PURE__ */ new Map();
  for await (const page of pages) {
    for (const found of page)
      held.set(found.id, {
        found,
        keys: Object.keys(sort).map((path, i) => keyAt(found.document, path, signs[i]))
      });
    if (held.size > Math.max(2 * wanted, LEAST_BUFFER))
      held = new Map(best().map((ranked) => [ranked.found.id, ranked]));
  }
  const sorted = best().map(({ found }) => found);
  for (let from = 0; from < sorted.length; from += LEAST_BUFFER)
    yield sorted.slice(from, from + LEAST_BUFFER);
}
async function* withoutRepeats(pages) {
  const seen = /* @__PURE__ */ new Set();
  for await (const page of pages)
    yield page.filter(({ id }) => !seen.has(id) && seen.add(id));
}
async function* sliced(pages, from, to) {
  if (from >= to)
    return;
  let passed = 0;
  for await (const page of pages) {
    yield page.slice(Math.max(from - passed, 0), to - passed);
    passed += page.length;
    if (passed >= to)
      return;
  }
}
