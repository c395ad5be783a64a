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
  refusalIn: () => refusalIn,
  remarkOfWarning: () => remarkOfWarning
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../generated/errors.js");
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const IN_TEXT = String.raw`(?:line (?<line>\d+), )?column (?<column>\d+)`;
const PATH = String.raw`(?<path>(?:\w+|\[(?:\d+|${QUOTED})\])(?:\.\w+|\[(?:\d+|${QUOTED})\])*)`;
const AT_PLACE = new RegExp(String.raw`^(?:[^"]|${QUOTED})*? at (?:byte offset (?<offset>\d+)|(?:${PATH}(?:, |(?=: )))?(?:${IN_TEXT})?): (?<detail>.*)`, "s");
const NAMED = new RegExp(`^(?:: (?=${QUOTED}:)|of )?(?<name>${QUOTED}):? ?(?<detail>.*)`, "s");
function remarkIn(rest) {
  const { detail, path, ...numbers } = AT_PLACE.exec(rest)?.groups ?? {};
  if (detail !== void 0) {
    const given = Object.entries(numbers).flatMap(([name, digits]) => digits ? [[name, Number(digits)]] : []);
    return { place: { ...path && { path }, ...Object.fromEntries(given) }, detail };
  }
  const named = NAMED.exec(rest)?.groups;
  if (!named)
    return { detail: rest.replace(/^[:;]? /, "") };
  return { place: { path: named.name.slice(1, -1).replace(/\\(["\\])/g, "$1") }, detail: named.detail };
}
function refusalIn(message) {
  const found = import_errors.REASONS.find(([, , opening2, ending]) => message.startsWith(opening2) && message.endsWith(ending));
  if (!found)
    return void 0;
  const [reason, code, opening] = found;
  return { reason, code, ...remarkIn(message.slice(opening.length)) };
}
function remarkOfWarning(warning) {
  return remarkIn(` at ${warning}`);
}
