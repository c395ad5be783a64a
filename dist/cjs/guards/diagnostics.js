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
  Report: () => Report
});
module.exports = __toCommonJS(stdin_exports);
var import_node_diagnostics_channel = require("node:diagnostics_channel");
var import_errors = require("../core/errors.js");
const verdicts = (0, import_node_diagnostics_channel.channel)("weir:guard:verdict");
const outages = (0, import_node_diagnostics_channel.channel)("weir:guard:outage");
const errors = (0, import_node_diagnostics_channel.channel)("weir:guard:error");
function codeOf(error) {
  return error instanceof import_errors.WeirError ? error.code : "UNKNOWN";
}
class Report {
  policy;
  #started = performance.now();
  constructor(policy) {
    this.policy = policy;
  }
  /** Starts a report. It gives none if nobody listens, so that not even the clock is read. */
  static start(policy) {
    return verdicts.hasSubscribers || outages.hasSubscribers || errors.hasSubscribers ? new Report(policy) : void 0;
  }
  #common() {
    return { policy: this.policy, duration: performance.now() - this.#started };
  }
  verdict(verdict, { event = "check", dryRun = false }) {
    const { action, rule, unavailable } = verdict;
    const shadows = [...verdict.shadows];
    verdicts.publish({
      ...this.#common(),
      event,
      dryRun,
      action,
      rule,
      shadows,
      unavailable
    });
  }
  outage(error) {
    outages.publish({ ...this.#common(), reason: error.message });
  }
  error(error) {
    errors.publish({ ...this.#common(), code: codeOf(error) });
  }
  loss(error, lost) {
    errors.publish({ ...this.#common(), code: codeOf(error), lost });
  }
}
