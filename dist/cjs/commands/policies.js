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
  LOG_SUFFIX: () => LOG_SUFFIX,
  digestOf: () => digestOf,
  logLines: () => logLines,
  policies: () => policies,
  reporting: () => reporting
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_options = require("../core/options.js");
var import_pairs = require("../core/pairs.js");
var import_policy_text = require("../core/policy-text.js");
var import_subject_id = require("../core/subject-id.js");
var import_checked = require("./checked.js");
var import_counters = require("./counters.js");
var import_define = require("./define.js");
var import_subject_arguments = require("./subject-arguments.js");
const KEYWORDS = {
  event: "EVENT",
  id: "ID",
  ticket: "TICKET",
  outcome: "OUTCOME",
  dryRun: "DRYRUN",
  withValues: "WITHVALUES",
  views: "VIEW",
  keys: "KEY",
  secrets: "SECRET",
  policy: "POLICY"
};
const DIGEST = /^sha256:[0-9a-f]{64}$/;
function pushOptions(parser, options) {
  for (const [name, value] of (0, import_checked.membersOf)((0, import_checked.objectOf)(options, "the options"), "the options")) {
    if (value === void 0)
      continue;
    if (!Object.hasOwn(KEYWORDS, name))
      throw new import_errors.ValidationError(`there is no option ${JSON.stringify(name)}`);
    const keyword = KEYWORDS[name];
    if (name === "dryRun" || name === "withValues") {
      if (typeof value !== "boolean")
        (0, import_checked.refuse)(name, "true or false", value);
      if (value)
        parser.push(keyword);
    } else if (name === "keys" || name === "secrets")
      for (const key of (0, import_checked.listOf)(value, name)) {
        parser.push(keyword);
        parser.pushKey(key, false);
      }
    else if (name === "policy")
      parser.push(keyword, (0, import_policy_text.policyText)(value));
    else
      for (const item of name === "views" ? (0, import_checked.listOf)(value, name) : [value])
        parser.push(keyword, item);
  }
}
function inputText(input) {
  return (0, import_json.encodeInput)(input, "the input").text;
}
const readyTexts = /* @__PURE__ */ new WeakMap();
const LOG_SUFFIX = ":log";
function digestOf(policy) {
  return `sha256:${(0, import_node_crypto.createHash)("sha256").update((0, import_policy_text.policyText)(policy)).digest("hex")}`;
}
function textOrDigest(policy) {
  return typeof policy === "string" && DIGEST.test(policy) ? policy : (0, import_policy_text.policyText)(policy);
}
function pushInline(parser, source) {
  const { name, policy } = (0, import_checked.objectOf)(source, "the inline policy");
  const ready = readyTexts.get(source);
  const text = ready !== void 0 && ready === policy ? ready : textOrDigest(policy);
  if (text !== ready)
    readyTexts.set(source, text);
  parser.push(name, text);
}
function onInline() {
  return (parser, source, input, options = {}) => {
    pushInline(parser, source);
    parser.push(inputText(input));
    pushOptions(parser, options);
  };
}
function onTicket() {
  return (parser, source, input, ticket, options) => {
    pushInline(parser, source);
    parser.push(inputText(input), ticket);
    pushOptions(parser, options);
  };
}
function onSubject(parser, source, subject, id, operands) {
  const isInline = typeof source === "object" && source !== null;
  parser.pushKey(isInline ? source.key : source, !isInline);
  parser.push(subject, (0, import_subject_arguments.subjectIdText)(id), ...operands);
  if (!isInline)
    return;
  parser.push("INLINE");
  pushInline(parser, source);
}
function onlySubject(parser, source, subject, id) {
  onSubject(parser, source, subject, id, []);
}
function onMark(parser, source, subject, id, mark, duration) {
  onSubject(parser, source, subject, id, [mark, (0, import_subject_arguments.markDurationText)(duration)]);
}
function withReport(name, push) {
  const pushAll = (parser, ...args) => {
    push(parser, ...args);
    parser.push("WITHREPORT");
  };
  return (0, import_checked.write)(name, pushAll, ([spelling, found]) => {
    const id = spelling.toString();
    return { id: (0, import_subject_id.decodeId)(id, id.split("|").length), found: Number(found) > 0 };
  });
}
const reporting = {
  mark: withReport("REDISRULE.MARK", onMark),
  forget: withReport("REDISRULE.FORGET", onlySubject)
};
const textOrNull = (reply) => reply === null ? null : String(reply);
function verdictOf([action, rule, retryAfter, shadows, ...rest]) {
  const extras = rest.map(String).map((text) => text.startsWith("{") ? { values: JSON.parse(text) } : { outcome: text });
  const verdict = { action: String(action), rule: textOrNull(rule), retryAfter: (0, import_counters.wait)(retryAfter) };
  return Object.assign(verdict, { shadows: shadows.map(String) }, ...extras);
}
function keysOf([subjects, id, log]) {
  return {
    subjects: subjects.map(([key, ...secrets]) => key ? { key: String(key), secrets: secrets.map(String) } : null),
    id: textOrNull(id),
    log: textOrNull(log)
  };
}
function linesOf(flat) {
  return (0, import_pairs.pairsOf)(flat).map(([id, line]) => ({ id: id.toString(), line: line.toString() }));
}
function entriesOf(flat) {
  return linesOf(flat).map(({ id, line }) => {
    const { wait: retryAfter, ...entry } = (0, import_define.parsed)(line);
    return { id, ...entry, retryAfter: (0, import_counters.wait)(retryAfter) };
  });
}
const checkLog = (0, import_options.optionCheck)("rules.log", { after: true, count: true });
function onLog(appliesPrefix) {
  return (parser, key, options = {}) => {
    checkLog(options);
    const { after, count } = options;
    parser.pushKey(key, appliesPrefix);
    if (after !== void 0)
      parser.push("AFTER", after);
    if (count !== void 0)
      parser.push("COUNT", (0, import_checked.numberText)(count, "count"));
  };
}
const logLines = (0, import_checked.read)("REDISRULE.LOG", onLog(false), linesOf);
const policies = {
  check: (0, import_checked.write)("REDISRULE.CHECK", (parser, id, input, options = {}) => {
    parser.pushKey(id);
    parser.push(inputText(input));
    pushOptions(parser, options);
  }, (reply) => verdictOf(reply)),
  subject: (0, import_checked.read)("REDISRULE.SUBJECT", onlySubject, import_define.parsed),
  /** Sets a mark for a time. A duration of 0 lifts it. */
  mark: (0, import_checked.write)("REDISRULE.MARK", onMark, import_define.same),
  forget: (0, import_checked.write)("REDISRULE.FORGET", onlySubject, import_define.flag),
  /** Reads a log, whose `key` is the policy's and then `:log`. */
  log: (0, import_checked.read)("REDISRULE.LOG", onLog(true), entriesOf),
  layout: (0, import_checked.read)("REDISRULE.LAYOUT", (parser, policy) => parser.push((0, import_policy_text.policyText)(policy)), import_define.parsed),
  keys: (0, import_checked.read)("REDISRULE.KEYS", onInline(), keysOf),
  reserve: (0, import_checked.write)("REDISRULE.RESERVE", onTicket(), (view) => view.toString()),
  resolve: (0, import_checked.write)("REDISRULE.RESOLVE", onInline(), verdictOf),
  settle: (0, import_checked.write)("REDISRULE.SETTLE", onTicket(), import_define.same),
  setState: (0, import_checked.write)("REDISRULE.SETSTATE", (parser, states) => {
    for (const [key, state] of (0, import_checked.listOf)(states, "the states")) {
      parser.pushKey(key);
      parser.push(state);
    }
  }, import_define.same)
};
