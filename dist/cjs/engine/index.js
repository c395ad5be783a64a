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
  Policy: () => import_policy.Policy,
  Rule: () => Rule,
  loadKeys: () => loadKeys,
  openValue: () => openValue,
  sealValue: () => sealValue
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_rules = require("../commands/rules.js");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_options = require("../core/options.js");
var import_host = require("./host.js");
var import_policy = require("./policy.js");
function bytes(value, name) {
  if (typeof value === "string" || import_node_util.types.isUint8Array(value) || import_node_util.types.isAnyArrayBuffer(value))
    return value;
  throw new import_errors.ValidationError(`${name} must be a string or bytes`);
}
function placeOf(key, field) {
  return [bytes(key, "the key"), ...field === void 0 ? [] : [bytes(field, "the field")]];
}
function loadKeys(path) {
  const engine = (0, import_host.host)();
  try {
    engine.loadKeys(path);
  } catch (error) {
    throw new import_errors.ValidationError((0, import_errors.messageOf)(error));
  }
}
function sealValue(plaintext, key, field) {
  return (0, import_host.call)("SEAL", bytes(plaintext, "the plaintext"), ...placeOf(key, field));
}
function openValue(envelope, key, field) {
  return (0, import_host.call)("OPEN", bytes(envelope, "the envelope"), ...placeOf(key, field));
}
const checkOptions = (0, import_options.optionCheck)("Rule", import_rules.RULE_OPTIONS);
class Rule {
  #source;
  #options;
  /** Throws unless the rule is sound. `source` may also be what REDISRULE.GET gave for a confidential rule. */
  constructor(source, options = {}) {
    checkOptions(options);
    this.#options = { ...options };
    this.#source = (0, import_json.ruleText)(source, this.#options);
    this.#run("CHECK", "");
  }
  #run(action, input) {
    const { strict, dialect } = this.#options;
    const { text, leftOut } = (0, import_json.encodeInput)(input, "the input");
    return (0, import_host.call)(action, this.#source, text, `${Boolean(strict)}`, dialect, ...leftOut).toString();
  }
  eval(input) {
    return this.#run("EVAL", input) === "true";
  }
  apply(input) {
    return JSON.parse(this.applyAsText(input));
  }
  /** Returns the result as JSON text, in which 64-bit integers are exact. */
  applyAsText(input) {
    return this.#run("APPLY", input);
  }
  explain(input) {
    return JSON.parse(this.explainAsText(input));
  }
  explainAsText(input) {
    return this.#run("EXPLAIN", input);
  }
}
