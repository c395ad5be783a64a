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
  createDecider: () => createDecider
});
module.exports = __toCommonJS(stdin_exports);
var import_define = require("../commands/define.js");
var import_rules = require("../commands/rules.js");
var import_deadline_runner = require("../connections/deadline-runner.js");
var import_link = require("../connections/link.js");
var import_duration = require("../core/duration.js");
var import_options = require("../core/options.js");
var import_fetched_rule = require("../policy/fetched-rule.js");
var import_outage = require("./outage.js");
const checkOptions = (0, import_options.optionCheck)("createDecider", {
  client: true,
  whenUnavailable: true,
  deadline: true,
  rule: true,
  inline: true,
  refresh: true,
  allows: true
});
async function fetchRule(link, id, sending) {
  for (; ; ) {
    const info = () => (0, import_define.execute)(link, import_rules.rules.info, [id], sending);
    const [before, inline, { version, dialect, strict }] = await Promise.all([
      info(),
      (0, import_define.execute)(link, import_rules.rules.get, [id], sending),
      info()
    ]);
    if (before.version === version)
      return { inline, dialect, strict };
  }
}
function createDecider(options) {
  checkOptions(options);
  const link = new import_link.Link(options.client);
  const runner = new import_deadline_runner.DeadlineRunner(link, options.deadline);
  const attempt = (0, import_outage.answeringOutages)(runner, options.whenUnavailable);
  const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
  const fetched = new import_fetched_rule.FetchedRule(runner, (sending) => fetchRule(link, rule, sending), (0, import_duration.milliseconds)(refresh, "refresh"), link.isCluster);
  return {
    decide: (input, bindings) => attempt(async (sending) => {
      const ask = (source) => (0, import_define.execute)(link, import_rules.rules.decide, [source, input, bindings], sending);
      const result = await (inline ? fetched.use(ask, sending) : ask(rule));
      sending.watch.end();
      const allowed = await allows(result);
      return { status: allowed ? "allowed" : "denied", allowed, result };
    })
  };
}
