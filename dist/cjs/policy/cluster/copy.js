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
  PolicyCopy: () => PolicyCopy,
  fetchCopy: () => fetchCopy
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_define = require("../../commands/define.js");
var import_policies = require("../../commands/policies.js");
var import_rules = require("../../commands/rules.js");
var import_deadline = require("../../core/deadline.js");
var import_errors = require("../../core/errors.js");
var import_policy_text = require("../../core/policy-text.js");
const MOST_REFUSALS = 4;
const LOG_PATIENCE = 50;
class PolicyCopy {
  link;
  layout;
  byText;
  #byDigest;
  /** Each sending of the text has a number. The map holds the number of the latest to each shard. */
  #textsSent = 0;
  #latestText = /* @__PURE__ */ new Map();
  constructor(link, name, text, layout) {
    this.link = link;
    this.layout = layout;
    this.byText = { name, policy: text };
    this.#byDigest = { name, policy: (0, import_policies.digestOf)(text) };
  }
  /** Returns the form for a new event. All its rounds must use the same one, as sealed views and outcomes are bound to it. */
  get source() {
    return this.#byDigest ?? this.byText;
  }
  /** Returns whether the error shows a shard whose module does not know digests. If it does, new events use the text. */
  fallsBack(source, error) {
    const isRefused = source !== this.byText && (0, import_errors.reasonOf)(error) === "invalid-policy";
    if (isRefused)
      this.#byDigest = void 0;
    return isRefused;
  }
  /**
   * Sends a call to the shard of `key`, or with none to any one shard, and sends it again while that shard lacks the policy.
   *
   * A shard runs a connection's commands in order. So if another call has taken the text there since this one left, this one
   * only has to follow it. A burst then sends the text once, and no call waits for another.
   */
  async send(key, command, argsWith, sending) {
    const route = key ?? (0, import_node_crypto.randomUUID)();
    const call = (text) => (0, import_define.execute)((0, import_define.routedBy)(this.link, route), command, argsWith(text), sending);
    for (let refusals = 1; ; refusals++) {
      const sentBefore = this.#textsSent;
      try {
        return await call();
      } catch (error) {
        if ((0, import_errors.reasonOf)(error) !== "policy-not-cached" || sending.abortSignal?.aborted)
          throw error;
      }
      const shard = this.link.shardOf(route);
      if (refusals < MOST_REFUSALS && (this.#latestText.get(shard) ?? 0) > sentBefore)
        continue;
      this.#latestText.set(shard, ++this.#textsSent);
      return call({ policy: this.byText.policy });
    }
  }
}
async function fetchLayout(link, name, text, sending) {
  try {
    return await (0, import_define.execute)((0, import_define.routedBy)(link, name), import_policies.policies.layout, [text], sending);
  } catch (error) {
    if ((0, import_errors.reasonOf)(error) !== "invalid-policy")
      throw error;
    throw new import_errors.RuleError("WEIR_RULE_INVALID", "the rule is not a policy; put one with DIALECT policy");
  }
}
async function tryOnLog(link, copy, sending) {
  const { source } = copy;
  const asked = (0, import_define.execute)((0, import_define.routedBy)(link, source.name + import_policies.LOG_SUFFIX), import_policies.policies.keys, [source, "{}"]).catch((error) => copy.fallsBack(source, error));
  const waited = (0, import_deadline.within)(LOG_PATIENCE, asked).catch(() => {
  });
  await (sending?.watch?.excusing(waited) ?? waited);
}
async function fetchCopy(link, id, last, sending) {
  const name = (0, import_rules.ruleKey)(link, id);
  const text = await (0, import_define.execute)(link, import_rules.rules.get, [id], sending);
  const same = last?.byText.policy === text ? last : void 0;
  if (same && same.source !== same.byText)
    return same;
  const copy = new PolicyCopy(link, name, text, same?.layout ?? await fetchLayout(link, name, text, sending));
  if (copy.layout.log && (0, import_policy_text.isSealed)(text))
    await tryOnLog(link, copy, sending);
  return copy;
}
