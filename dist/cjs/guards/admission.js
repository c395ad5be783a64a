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
  LIMITING_OPTIONS: () => LIMITING_OPTIONS,
  asError: () => asError,
  guarding: () => guarding,
  guardingCheck: () => guardingCheck,
  limiting: () => limiting,
  remembering: () => remembering
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_headers = require("./headers.js");
var import_quota = require("./quota.js");
const LIMITING_OPTIONS = { id: true, amount: true, name: true };
function guardingCheck(place) {
  return (0, import_options.optionCheck)(place, { input: true, pass: true, event: true });
}
function checkFunction(value, name) {
  if (typeof value !== "function")
    throw new import_errors.ValidationError(`${name} must be a function of the request`);
}
function asError(thrown, source) {
  if (thrown && typeof thrown === "object")
    return thrown;
  return new import_errors.ValidationError(`${source} failed, and gave ${thrown ? "no Error" : "no reason"}`, { cause: thrown });
}
function limiting(limiter, options) {
  const { id, amount, name } = options ?? {};
  if (name !== void 0)
    (0, import_quota.checkName)(name);
  checkFunction(id, "id");
  if (amount != null)
    checkFunction(amount, "amount");
  return async (args, existing) => {
    const caller = await id(...args);
    const limit = await (amount ? limiter.take(caller, await amount(...args)) : limiter.take(caller));
    return (0, import_headers.answerFor)(limiter, limit, { name, existing });
  };
}
function guarding(guard, options) {
  const { input, pass, event } = options ?? {};
  if (typeof guard?.check !== "function")
    throw new import_errors.ValidationError("the guard must come from createGuard");
  checkFunction(input, "input");
  if (!Array.isArray(pass) || !pass.length || !pass.every((action) => typeof action === "string"))
    throw new import_errors.ValidationError('pass must list the actions that go on to the handler, such as ["allow"]');
  const passing = new Set(pass);
  return async (args) => {
    const verdict = await guard.check(await input(...args), event === void 0 ? {} : { event });
    return { ...(0, import_headers.answerForVerdict)(verdict, passing.has(verdict.action)), verdict };
  };
}
function remembering(ask) {
  const verdicts = /* @__PURE__ */ new WeakMap();
  return {
    async judge(request) {
      const answer = await ask([request]);
      verdicts.set(request, answer.verdict);
      return answer;
    },
    verdictOf(request) {
      const verdict = verdicts.get(request);
      if (!verdict)
        throw new import_errors.ValidationError("this guard has not judged the request: put it before the handler");
      return verdict;
    }
  };
}
