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
  RULE_OPTIONS: () => RULE_OPTIONS,
  dryPut: () => dryPut,
  ruleKey: () => ruleKey,
  rules: () => rules
});
module.exports = __toCommonJS(stdin_exports);
var import_json = require("../core/json.js");
var import_options = require("../core/options.js");
var import_policy_text = require("../core/policy-text.js");
var import_spelling = require("../core/spelling.js");
var import_checked = require("./checked.js");
var import_counters = require("./counters.js");
var import_define = require("./define.js");
const RULE_OPTIONS = { dialect: true, strict: true };
const checkPut = (0, import_options.optionCheck)("put", { ...RULE_OPTIONS, locked: true, confidential: true, ifVersion: true }, (name, value, { confidential }) => value && confidential === void 0 && (0, import_spelling.isSlipFor)(name, "confidential") ? "confidential" : void 0);
const checkInline = (0, import_options.optionCheck)("an inline rule", { ...RULE_OPTIONS, inline: true });
const checkBindings = (0, import_options.optionCheck)("decide", {
  counters: true,
  bumps: true,
  secrets: true,
  secretTexts: true,
  commit: true
});
const checkBump = (0, import_options.optionCheck)("a bump", { key: true, amount: true, degradeRate: true, interval: true });
function ruleKey(link, id) {
  const name = link.fullName(`${id}`);
  return /^(0|-?[1-9]\d*)$/.test(name) ? `REDISRULE:{${name}}` : name;
}
function byId(parser, id) {
  parser.pushKey(id);
}
function pushInput(parser, input) {
  const { text: text2, leftOut } = (0, import_json.encodeInput)(input, "the input");
  parser.push(text2, ...leftOut);
}
function onInput(parser, id, input) {
  byId(parser, id);
  pushInput(parser, input);
}
function pushOptions(parser, { dialect, strict }) {
  if (dialect)
    parser.push("DIALECT", dialect);
  if (strict)
    parser.push("STRICT");
}
function put(parser, id, rule, options = {}) {
  checkPut(options);
  byId(parser, id);
  const source = options.dialect === "policy" ? (0, import_policy_text.policyText)(rule) : (0, import_json.ruleText)(rule, options);
  parser.push(source, `${Boolean(options.locked)}`, `${Boolean(options.confidential)}`);
  pushOptions(parser, options);
  if (options.ifVersion !== void 0)
    parser.push("IFVERSION", (0, import_checked.numberText)(options.ifVersion, "ifVersion"));
}
function decide(parser, rule, input, bindings = {}) {
  (0, import_checked.membersOf)((0, import_checked.objectOf)(bindings, "the bindings"), "the bindings");
  checkBindings(bindings);
  const bind = (keyword, name, key) => {
    parser.push(keyword, name);
    parser.pushKey(key);
  };
  if (typeof rule === "object" && rule) {
    checkInline(rule);
    parser.push("INLINE", (0, import_json.ruleText)(rule.inline, rule));
    pushInput(parser, input);
    pushOptions(parser, rule);
  } else {
    parser.push("RULE");
    onInput(parser, rule, input);
  }
  for (const [name, key] of (0, import_checked.membersOf)(bindings.counters, "counters"))
    bind("COUNTER", name, key);
  for (const [name, bump] of (0, import_checked.membersOf)(bindings.bumps, "bumps")) {
    checkBump(bump);
    const { key, degradeRate, interval } = (0, import_checked.objectOf)(bump, "a bump");
    bind("BUMP", name, key);
    parser.push((0, import_checked.amountText)(bump), (0, import_checked.numberText)(degradeRate, "degradeRate"), (0, import_counters.intervalText)(interval));
  }
  for (const [name, key] of (0, import_checked.membersOf)(bindings.secrets, "secrets"))
    bind("SECRET", name, key);
  for (const [name, key] of (0, import_checked.membersOf)(bindings.secretTexts, "secretTexts"))
    bind("SECRETTEXT", name, key);
  if (bindings.commit)
    parser.push("COMMIT", bindings.commit);
}
const ok = import_define.same;
const text = (reply) => reply.toString();
const dryPut = (0, import_checked.write)("REDISRULE.PUT", (parser, id, rule, options) => {
  put(parser, id, rule, options);
  parser.push("DRYRUN");
}, (warnings) => warnings.map(text));
const rules = {
  put: (0, import_checked.write)("REDISRULE.PUT", put, ok),
  get: (0, import_checked.read)("REDISRULE.GET", byId, text),
  getConfidential: (0, import_checked.read)("REDISRULE.GETCONFI", byId, text),
  info: (0, import_checked.read)("REDISRULE.INFO", byId, (reply) => {
    const { dialect, locked, confidential, strict, version } = (0, import_define.recordOf)(reply);
    return {
      dialect: String(dialect),
      locked: (0, import_define.flag)(locked),
      confidential: (0, import_define.flag)(confidential),
      strict: (0, import_define.flag)(strict),
      version: Number(version)
    };
  }),
  lock: (0, import_checked.write)("REDISRULE.LOCK", byId, ok),
  unlock: (0, import_checked.write)("REDISRULE.UNLOCK", byId, ok),
  del: (0, import_checked.write)("REDISRULE.DEL", byId, ok),
  eval: (0, import_checked.read)("REDISRULE.EVAL", onInput, import_define.flag),
  mEval: (0, import_checked.read)("REDISRULE.MEVAL", (parser, id, inputs) => {
    byId(parser, id);
    for (const input of (0, import_checked.listOf)(inputs, "the inputs")) {
      const { text: text2, leftOut } = (0, import_json.encodeInput)(input, "an input");
      parser.push(...leftOut, text2);
    }
  }, (reply) => reply.map(import_define.flag)),
  apply: (0, import_checked.read)("REDISRULE.APPLY", onInput, import_define.parsed),
  explain: (0, import_checked.read)("REDISRULE.EXPLAIN", onInput, import_define.parsed),
  decide: (0, import_checked.write)("REDISRULE.DECIDE", decide, import_define.parsed),
  restore: (0, import_checked.write)("REDISRULE.RESTORE", (0, import_define.keyAnd)(), ok)
};
