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
  parseTime: () => parseTime
});
module.exports = __toCommonJS(stdin_exports);
const RFC_3339 = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:?\d\d)$/i;
function parseTime(text) {
  const [, date, clock, fraction = "", offset = ""] = RFC_3339.exec(text) ?? [];
  const time = Date.parse(`${date}T${clock}${fraction}${offset.toUpperCase()}`);
  if (!date || Number.isNaN(time))
    return void 0;
  return (/* @__PURE__ */ new Date(`${date}T${clock}Z`)).toISOString().startsWith(date) ? time : void 0;
}
