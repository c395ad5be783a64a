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
  markDurationText: () => markDurationText,
  subjectIdText: () => subjectIdText
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../core/duration.js");
var import_checked = require("./checked.js");
function refuseIdPart(part) {
  return (0, import_checked.refuse)("a subject's id", "a string or an exact whole number", part);
}
function subjectIdText(id, refusePart = refuseIdPart) {
  const parts = Array.from(Array.isArray(id) ? id : [id], (part) => typeof part === "string" || typeof part === "bigint" || Number.isSafeInteger(part) ? `${part}` : refusePart(part));
  return parts.length === 1 ? parts[0] : JSON.stringify(parts);
}
function markDurationText(duration) {
  const given = typeof duration === "boolean" ? Number.NaN : duration;
  const length = given === "0" ? 0 : (0, import_duration.milliseconds)(given, "the duration", 0);
  return length ? `${length}ms` : "0";
}
