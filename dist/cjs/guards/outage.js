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
  answeringOutages: () => answeringOutages
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
function answeringOutages(runner, whenUnavailable) {
  if (whenUnavailable !== "allow" && whenUnavailable !== "deny")
    throw new import_errors.ValidationError('whenUnavailable must be "allow" or "deny"');
  return async (work) => {
    try {
      return await runner.timed(work);
    } catch (error) {
      if (!(error instanceof import_errors.UnavailableError))
        throw error;
      return { status: "unavailable", allowed: whenUnavailable === "allow", error };
    }
  };
}
