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
  guardOver: () => guardOver
});
module.exports = __toCommonJS(stdin_exports);
var import_promises = require("node:timers/promises");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_diagnostics = require("./diagnostics.js");
var import_input_validator = require("./input-validator.js");
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 200;
async function persist(attempt, { abortSignal }) {
  for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof import_errors.UnavailableError))
        throw error;
    }
    await (0, import_promises.setTimeout)(pause * (1 - Math.random() / 2), void 0, { signal: abortSignal });
  }
}
function guardOver({ operations, put, timed }, { policy, definition, whenUnavailable }) {
  if (!(typeof policy === "string" && policy) && typeof policy !== "bigint" && !Number.isSafeInteger(policy))
    throw new import_errors.ValidationError("policy must be the name that it is stored under; give a document as definition");
  if (typeof whenUnavailable !== "string" || !/^\S+$/.test(whenUnavailable))
    throw new import_errors.ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
  const validator = new import_input_validator.InputValidator(definition);
  const name = `${policy}`;
  async function decide(input, how, report) {
    const mayRepeat = how.id !== void 0 || how.dryRun;
    const { text } = (0, import_json.encodeInput)(input, "the input");
    const onLoss = (error, lost) => report?.loss(error, lost);
    try {
      const verdict = await timed((sending) => {
        const attempt = () => operations.check(text, how, { sending, onLoss });
        return mayRepeat ? persist(attempt, sending) : attempt();
      }, text.length);
      return { ...verdict, unavailable: false };
    } catch (error) {
      if (!(error instanceof import_errors.UnavailableError))
        throw error;
      validator.inspect(text, how.event);
      report?.outage(error);
      return { action: whenUnavailable, rule: null, retryAfter: 0, shadows: [], unavailable: true };
    }
  }
  return {
    async check(input, given) {
      const report = import_diagnostics.Report.start(name);
      try {
        const how = given === void 0 ? {} : (0, import_input_validator.checkedOptions)(given);
        const verdict = await decide(input, how, report);
        report?.verdict(verdict, how);
        return verdict;
      } catch (error) {
        report?.error(error);
        throw error;
      }
    },
    show: (subject, id) => timed((sending) => operations.show(subject, id, sending)),
    async mark(subject, id, mark, duration) {
      await timed((sending) => operations.mark(subject, id, mark, duration, sending));
    },
    forget: async (subject, id) => (await timed((sending) => operations.forget(subject, id, sending))).found,
    async put(how) {
      if (!definition)
        throw new import_errors.ValidationError("put needs a guard that was given a definition");
      await put(definition, how);
    }
  };
}
