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
  boundedCheck: () => boundedCheck,
  checkBound: () => checkBound,
  hashOf: () => hashOf
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../../core/errors.js");
var import_options = require("../../core/options.js");
function boundedCheck(place) {
  return (0, import_options.optionCheck)(place, { max: true });
}
function checkBound(name, bound, most = 2 ** 23) {
  if (Number.isInteger(bound) && bound >= 1 && bound <= most)
    return bound;
  throw new import_errors.ValidationError(`${name} must be a whole number from 1 to ${most}`);
}
function hashOf(text) {
  let hash = 2166136261;
  for (let i = 0; i < text.length; i++)
    hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
  return (hash ^ hash >>> 15) >>> 0;
}
