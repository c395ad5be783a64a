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
  ClusterPolicy: () => ClusterPolicy
});
module.exports = __toCommonJS(stdin_exports);
var import_fetched_rule = require("../fetched-rule.js");
var import_server = require("../server.js");
var import_checker = require("./checker.js");
var import_copy = require("./copy.js");
var import_subject_key = require("./subject-key.js");
class ClusterPolicy extends import_server.ServerPolicy {
  #fetched;
  #checker;
  /** `refresh` is the milliseconds for which a fetched copy decides events. */
  constructor(runner, id, refresh) {
    super(runner.link, id);
    this.#fetched = new import_fetched_rule.FetchedRule(runner, (sending) => this.#fetch(sending), refresh, true);
    this.#checker = new import_checker.Checker(runner, this.#fetched);
  }
  check(input, options, attempt) {
    return this.#checker.check(input, options, attempt);
  }
  /** The help desk fetches the policy for each call, so that it sees an edit at once. */
  async sourceFor(subject, id, sending) {
    const copy = await this.#fetch(sending);
    return { ...copy.byText, key: await (0, import_subject_key.subjectKey)(this.link, copy, subject, id, sending) };
  }
  #fetch(sending) {
    return (0, import_copy.fetchCopy)(this.link, this.id, this.#fetched.last, sending);
  }
}
