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
  isSealed: () => isSealed,
  policyText: () => policyText,
  readPolicyYaml: () => readPolicyYaml
});
module.exports = __toCommonJS(stdin_exports);
var import_language = require("../generated/language.js");
var import_errors = require("./errors.js");
var import_json = require("./json.js");
var import_library = require("./yaml/library.js");
var import_positions = require("./yaml/positions.js");
var import_tree = require("./yaml/tree.js");
const STRING_OR_COMMENT = /[rR]("""|'''|"|').*?(?:\1|$)|("""|'''|"|')(?:\\.|.)*?(?:\2|$)|(\/\/[^\n]*)/gs;
function isSealed(text) {
  return /^\s*AfdX[\w+/=-]*\s*$/.test(text);
}
function expressionsOf(policy) {
  const within = (node, name) => {
    const { items, members } = node.members?.get(name) ?? {};
    return items ?? [...members?.values() ?? []];
  };
  const features = within(policy, "subjects").flatMap((subject) => within(subject, "track"));
  return [
    ...within(policy, "rules").map(({ members }) => members?.get("if")),
    ...features.flatMap(({ members }) => import_language.KIND_NAMES.map((kind) => members?.get(kind)))
  ];
}
function refuseFoldedComment(text, scalar) {
  if (scalar.type === import_library.Scalar.BLOCK_LITERAL)
    return;
  for (const { 3: comment, index } of String(scalar.value).matchAll(STRING_OR_COMMENT)) {
    if (!comment)
      continue;
    const start = (0, import_positions.offsetInScalar)(text, scalar, index);
    if (text.slice(start, (0, import_positions.offsetInScalar)(text, scalar, index + comment.trimEnd().length - 1)).includes("\n"))
      throw new import_positions.YamlError("YAML joins these lines, so this comment would hide the next; use a | block", text, start);
  }
}
function readPolicyYaml(text) {
  const policy = (0, import_tree.readYaml)(text);
  for (const node of expressionsOf(policy))
    if (node?.scalar)
      refuseFoldedComment(text, node.scalar);
  return policy;
}
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
function policyText(policy) {
  if (typeof policy !== "string" || isSealed(policy) || isJson(policy))
    return (0, import_json.jsonText)(policy, "the policy");
  try {
    return readPolicyYaml(policy.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n")).json;
  } catch (error) {
    if (!(error instanceof import_positions.YamlError))
      throw error;
    throw (0, import_errors.withReason)(new import_errors.RuleError("WEIR_RULE_INVALID", `invalid policy at ${error.message}`));
  }
}
