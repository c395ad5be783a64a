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
  createMemoryGuard: () => createMemoryGuard
});
module.exports = __toCommonJS(stdin_exports);
var import_checked = require("../commands/checked.js");
var import_deadline = require("../core/deadline.js");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_engine = require("../engine/index.js");
var import_guard = require("../guards/guard.js");
var import_embedded = require("../policy/embedded.js");
const MAX_KEYS = 25e4;
const checkOptions = (0, import_options.optionCheck)("createMemoryGuard", {
  definition: true,
  now: true,
  whenUnavailable: true,
  deadline: true,
  policy: true,
  maxKeys: true
});
function createMemoryGuard(options) {
  checkOptions(options);
  const { definition, whenUnavailable, policy = "memory" } = (0, import_checked.objectOf)(options, "the options");
  const { now = () => Date.now(), maxKeys = MAX_KEYS } = options;
  const deadline = (0, import_duration.milliseconds)(options.deadline ?? 250, "deadline", 1, import_duration.LONGEST_TIMER);
  if (!definition)
    (0, import_checked.refuse)("definition", "a policy, or the text of its file", definition);
  if (typeof now !== "function")
    (0, import_checked.refuse)("now", "a function that gives the time", now);
  if (!Number.isSafeInteger(maxKeys) || maxKeys < 1)
    throw new import_errors.ValidationError("maxKeys must be a whole number of at least 1");
  const engine = new import_engine.Policy(definition);
  const operations = new import_embedded.EmbeddedPolicy(engine, { name: `${policy}`, now, maxKeys });
  const put = (source, how) => operations.put(source, how);
  function timed(work) {
    if (!operations.isAway)
      return work({});
    const late = new AbortController();
    return (0, import_deadline.within)(deadline, work({ abortSignal: late.signal }), () => late.abort());
  }
  return {
    // With no action there is no outage, so this one is never given.
    ...(0, import_guard.guardOver)({ operations, put, timed }, { policy, definition, whenUnavailable: whenUnavailable ?? "deny" }),
    startOutage() {
      if (!whenUnavailable)
        throw new import_errors.ValidationError("an outage needs a guard that was given whenUnavailable");
      operations.isAway = true;
    },
    endOutage() {
      operations.isAway = false;
    },
    push: put,
    setSecret: (subject, id, name, value) => engine.setSecret(subject, id, name, value)
  };
}
