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
  lru: () => lru,
  sized: () => sized
});
module.exports = __toCommonJS(stdin_exports);
var import_lru_cache = require("lru-cache");
var import_errors = require("../../core/errors.js");
var import_options = require("../../core/options.js");
var import_policy = require("./policy.js");
const checkLru = (0, import_policy.boundedCheck)("lru");
function lru(options) {
  checkLru(options);
  return new import_lru_cache.LRUCache({ max: (0, import_policy.checkBound)("max", options.max) });
}
const checkSized = (0, import_options.optionCheck)("sized", { maxSize: true, max: true, sizeOf: true });
function lengthOf(value) {
  const length = value.byteLength ?? value.length;
  if (length === void 0)
    throw new import_errors.ValidationError("this value has no length; give sizeOf");
  return length;
}
function sized(options) {
  checkSized(options);
  const { maxSize, max, sizeOf = lengthOf } = options;
  return new import_lru_cache.LRUCache({
    maxSize: (0, import_policy.checkBound)("maxSize", maxSize, Number.MAX_SAFE_INTEGER),
    max: max === void 0 ? void 0 : (0, import_policy.checkBound)("max", max),
    sizeCalculation: (value) => Math.max(1, Math.ceil(sizeOf(value)))
  });
}
