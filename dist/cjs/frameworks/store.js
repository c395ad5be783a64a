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
  STORE_OPTIONS: () => STORE_OPTIONS,
  connectionOf: () => connectionOf,
  failRequest: () => failRequest,
  numberOf: () => numberOf,
  spanOf: () => spanOf
});
module.exports = __toCommonJS(stdin_exports);
var import_link = require("../connections/link.js");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
const STORE_OPTIONS = { client: true, prefix: true, deadline: true };
function connectionOf({ client, prefix, deadline = 250 }) {
  const link = new import_link.Link(client);
  if (typeof prefix !== "string")
    throw new import_errors.ValidationError("prefix must be a string");
  return { link, prefix, sending: { timeout: (0, import_duration.milliseconds)(deadline, "deadline", 1, import_duration.LONGEST_TIMER) } };
}
function numberOf(given, name) {
  const value = typeof given === "string" && given.trim() ? Number(given) : given;
  if (typeof value === "number" && !Number.isNaN(value))
    return value;
  throw new import_errors.ValidationError(`${name} must be a number`);
}
function spanOf(time, name) {
  return Math.min(Math.max(Math.ceil(numberOf(time, name)), 0), import_duration.LONGEST);
}
const SERVICE_UNAVAILABLE = { status: 503, statusCode: 503, expose: true };
function failRequest(error) {
  if (!(error instanceof import_errors.UnavailableError))
    throw error;
  throw Object.assign(new import_errors.UnavailableError("the rate limiter is unavailable", { cause: error }), SERVICE_UNAVAILABLE);
}
