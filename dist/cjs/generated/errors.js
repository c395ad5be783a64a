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
  REASONS: () => REASONS
});
module.exports = __toCommonJS(stdin_exports);
const REASONS = [
  ["id-reused", "WEIR_INVALID", "ERR the ID was used in the last ten minutes with another input or event", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM reading a sealed state with a plain inline policy", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM adding to a sealed log with a plain inline policy", ""],
  ["no-room-for-index", "WEIR_LIMIT", "ERR limit exceeded: the index does not fit", ""],
  ["no-such-event", "WEIR_INVALID", "ERR the policy never mentions the event ", ""],
  ["not-a-policy", "WEIR_RULE_INVALID", "ERR the sealed rule is not a policy", ""],
  ["policy-too-large", "WEIR_LIMIT", "ERR limit exceeded: invalid policy", ""],
  ["no-such-subject", "WEIR_INVALID", "ERR the policy has no subject ", ""],
  ["no-such-secret", "WEIR_INVALID", "ERR the subject has no secret ", ""],
  ["invalid-field", "WEIR_INVALID", "ERR invalid input: the field ", ""],
  ["no-such-mark", "WEIR_INVALID", "ERR the subject has no mark ", ""],
  ["not-a-policy", "WEIR_RULE_INVALID", "ERR the rule is not a policy", ""],
  ["no-key", "WEIR_DECRYPTION", "ERR no encryption key is set", ""],
  ["policy-is-plain", "WEIR_DENIED", "NOPERM a plain inline policy", ""],
  ["rule-locked", "WEIR_RULE_LOCKED", "ERR rule is locked: unlock ", ""],
  ["cannot-decrypt-rule", "WEIR_DECRYPTION", "ERR cannot decrypt the rule", ""],
  ["missing-secret", "WEIR_SECRET_MISSING", "ERR the secret ", " is missing"],
  ["needs-declared-keys", "WEIR_COMMAND", "ERR a cluster cannot route", ""],
  ["invalid-subject-id", "WEIR_INVALID", "ERR in the subject's id, ", ""],
  ["invalid-document", "WEIR_INVALID", "ERR invalid document ", ""],
  ["invalid-subject-id", "WEIR_INVALID", "ERR the subject's id ", ""],
  ["version-conflict", "WEIR_CONFLICT", "ERR version conflict", ""],
  ["unknown-dialect", "WEIR_COMMAND", "ERR DIALECT must be ", ""],
  ["limit", "WEIR_LIMIT", "ERR limit exceeded: ", ""],
  ["cannot-decrypt", "WEIR_DECRYPTION", "ERR cannot decrypt ", ""],
  ["invalid-update", "WEIR_INVALID", "ERR invalid update", ""],
  ["no-such-rule", "WEIR_RULE_MISSING", "ERR no such rule: ", ""],
  ["invalid-policy", "WEIR_RULE_INVALID", "ERR invalid policy", ""],
  ["invalid-input", "WEIR_INVALID", "ERR invalid input", ""],
  ["invalid-query", "WEIR_INVALID", "ERR invalid query", ""],
  ["invalid-patch", "WEIR_INVALID", "ERR invalid patch", ""],
  ["damaged-state", "WEIR_COMMAND", "ERR the state in ", ""],
  ["invalid-rule", "WEIR_RULE_INVALID", "ERR invalid rule", ""],
  ["feature-failed", "WEIR_RULE_FAILED", "ERR the feature ", ""],
  ["syntax-error", "WEIR_COMMAND", "ERR syntax error", ""],
  ["rule-failed", "WEIR_RULE_FAILED", "ERR rule failed", ""],
  ["invalid-secret", "WEIR_COMMAND", "ERR the secret ", ""],
  ["wrong-keys", "WEIR_COMMAND", "ERR wrong keys", ""],
  ["unknown-argument", "WEIR_COMMAND", "ERR argument ", ""],
  ["wrong-type", "WEIR_WRONG_TYPE", "WRONGTYPE", ""],
  ["cross-slot", "WEIR_COMMAND", "CROSSSLOT", ""],
  ["policy-not-cached", "WEIR_COMMAND", "NOPOLICY", ""],
  ["try-again", "WEIR_UNAVAILABLE", "TRYAGAIN", ""],
  ["denied", "WEIR_DENIED", "NOPERM", ""],
  ["refused", "WEIR_COMMAND", "ERR ", ""],
  ["out-of-memory", "WEIR_UNAVAILABLE", "OOM", ""]
];
