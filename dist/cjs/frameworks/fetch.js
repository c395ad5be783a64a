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
  guardRequests: () => guardRequests,
  limitRequests: () => limitRequests
});
module.exports = __toCommonJS(stdin_exports);
var import_options = require("../core/options.js");
var import_admission = require("../guards/admission.js");
var import_headers = require("../guards/headers.js");
const checkLimitRequests = (0, import_options.optionCheck)("limitRequests", import_admission.LIMITING_OPTIONS);
const checkGuardRequests = (0, import_admission.guardingCheck)("guardRequests");
function admissionOf({ refusal: status, headers }) {
  if (!status)
    return { refusal: void 0, headers };
  const refusal = new Response(import_headers.REFUSALS[status], { status, headers: { ...headers, "Content-Type": "text/plain" } });
  return { refusal, headers };
}
function limitRequests(limiter, options) {
  checkLimitRequests(options);
  const judge = (0, import_admission.limiting)(limiter, options);
  return async (...args) => admissionOf(await judge(args));
}
function guardRequests(guard, options) {
  checkGuardRequests(options);
  const judge = (0, import_admission.guarding)(guard, options);
  return async (...args) => {
    const answer = await judge(args);
    return { ...admissionOf(answer), verdict: answer.verdict };
  };
}
