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
  ServerPolicy: () => ServerPolicy
});
module.exports = __toCommonJS(stdin_exports);
var import_define = require("../commands/define.js");
var import_policies = require("../commands/policies.js");
var import_rules = require("../commands/rules.js");
var import_errors = require("../core/errors.js");
var import_reply_code = require("../core/reply-code.js");
async function reportOr(report, earlier) {
  try {
    return await report;
  } catch (error) {
    if ((0, import_errors.reasonOf)(error) !== "syntax-error")
      throw error;
    return earlier();
  }
}
class ServerPolicy {
  link;
  id;
  constructor(link, id) {
    this.link = link;
    this.id = id;
  }
  check(input, options, { sending }) {
    return (0, import_define.execute)(this.link, import_policies.policies.check, [this.id, input, options], sending);
  }
  async show(subject, id, sending) {
    return (0, import_define.execute)(this.link, import_policies.policies.subject, [await this.sourceFor(subject, id, sending), subject, id], sending);
  }
  async mark(subject, id, mark, duration, sending) {
    const source = await this.sourceFor(subject, id, sending);
    return reportOr((0, import_define.execute)(this.link, import_policies.reporting.mark, [source, subject, id, mark, duration], sending), () => (0, import_define.execute)(this.link, import_policies.policies.mark, [source, subject, id, mark, duration], sending).then(() => ({})));
  }
  async forget(subject, id, sending) {
    const source = await this.sourceFor(subject, id, sending);
    return reportOr((0, import_define.execute)(this.link, import_policies.reporting.forget, [source, subject, id], sending), async () => ({ found: await (0, import_define.execute)(this.link, import_policies.policies.forget, [source, subject, id], sending) }));
  }
  info() {
    return (0, import_define.execute)(this.link, import_rules.rules.info, [this.id]);
  }
  get({ reveal = false } = {}) {
    return (0, import_define.execute)(this.link, reveal ? import_rules.rules.getConfidential : import_rules.rules.get, [this.id]);
  }
  async put(source, options) {
    await (0, import_define.execute)(this.link, import_rules.rules.put, [this.id, source, { ...options, dialect: "policy" }]);
  }
  async review(source, options) {
    try {
      return await (0, import_define.execute)(this.link, import_rules.dryPut, [this.id, source, { ...options, dialect: "policy" }]);
    } catch (error) {
      if ((0, import_errors.reasonOf)(error) !== "unknown-argument")
        throw error;
      return void 0;
    }
  }
  log(options) {
    return (0, import_define.execute)(this.link, import_policies.logLines, [this.#logKey, options]);
  }
  async logExtent() {
    const key = this.#logKey;
    const ask = (command, ...args) => this.link.send(key, [command, key, ...args], { repeatable: true }).catch((error) => {
      if (!(0, import_reply_code.hasReplyCode)(error, "NOPERM"))
        throw error;
      return void 0;
    });
    const [last, length] = await Promise.all([
      ask("XREVRANGE", "+", "-", "COUNT", "1"),
      ask("XLEN")
    ]);
    return { key, newest: last?.[0]?.[0].toString(), length };
  }
  /** Returns how a command on this subject names the policy. */
  async sourceFor(_subject, _id, _sending) {
    return this.id;
  }
  get #logKey() {
    return `${(0, import_rules.ruleKey)(this.link, this.id)}${import_policies.LOG_SUFFIX}`;
  }
}
