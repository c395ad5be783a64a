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
  LONGEST: () => LONGEST,
  LONGEST_TIMER: () => LONGEST_TIMER,
  milliseconds: () => milliseconds
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("./errors.js");
const UNITS = { ms: 1, s: 1e3, sec: 1e3, m: 6e4, min: 6e4, h: 36e5, d: 864e5 };
const LONGEST = 36500 * UNITS.d;
const LONGEST_TIMER = 2 ** 31 - 1;
const parsed = /* @__PURE__ */ new Map();
function parse(text) {
  const [, count, unit = ""] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  const value = Number(count) * UNITS[unit];
  if (parsed.size < 100)
    parsed.set(text, value);
  return value;
}
function milliseconds(duration, name, least = 1, most = LONGEST) {
  const value = Math.round(typeof duration === "string" ? parsed.get(duration) ?? parse(duration) : duration);
  if (value >= least && value <= most && duration !== null)
    return value;
  throw new import_errors.ValidationError(`${name} must be milliseconds, or a number and a unit such as "10min", from ${least}ms to ${Math.floor(most / UNITS.d)}d`);
}
