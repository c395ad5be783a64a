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
  NO_TOTALS: () => NO_TOTALS,
  add: () => add,
  totalsOf: () => totalsOf
});
module.exports = __toCommonJS(stdin_exports);
var import_paths = require("./paths.js");
const NO_TOTALS = { count: 0, numbers: 0, sum: 0, min: null, max: null };
function add(left, right) {
  const pick = (choose, a, b) => a === null || b === null ? a ?? b : choose(a, b);
  return {
    count: left.count + right.count,
    numbers: left.numbers + right.numbers,
    sum: left.sum + right.sum,
    min: pick(Math.min, left.min, right.min),
    max: pick(Math.max, left.max, right.max)
  };
}
function totalsOf(document, path) {
  return (0, import_paths.reach)(document, path).values.filter((value) => typeof value === "number").reduce((totals, value) => add(totals, { count: 0, numbers: 1, sum: value, min: value, max: value }), {
    ...NO_TOTALS,
    count: 1
  });
}
