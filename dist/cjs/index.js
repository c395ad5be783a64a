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
  CommandError: () => import_errors.CommandError,
  ConflictError: () => import_errors.ConflictError,
  DecryptionError: () => import_errors.DecryptionError,
  LimitError: () => import_errors.LimitError,
  MissingSecretError: () => import_errors.MissingSecretError,
  OverloadError: () => import_errors.OverloadError,
  RuleError: () => import_errors.RuleError,
  UnavailableError: () => import_errors.UnavailableError,
  ValidationError: () => import_errors.ValidationError,
  WeirError: () => import_errors.WeirError,
  addressId: () => import_address.addressId,
  bareAddress: () => import_address.bareAddress,
  createDecider: () => import_decider.createDecider,
  createGuard: () => import_policy_guard.createGuard,
  createLimiter: () => import_limiter.createLimiter,
  definePolicy: () => import_definition.definePolicy,
  guardMiddleware: () => import_middleware.guardMiddleware,
  modules: () => modules,
  rateLimit: () => import_middleware.rateLimit,
  toWeirError: () => import_errors.toWeirError
});
module.exports = __toCommonJS(stdin_exports);
var import_counters = require("./commands/counters.js");
var import_crypto = require("./commands/crypto.js");
var import_documents = require("./commands/documents.js");
var import_policies = require("./commands/policies.js");
var import_rules = require("./commands/rules.js");
var import_errors = require("./core/errors.js");
var import_address = require("./guards/address.js");
var import_decider = require("./guards/decider.js");
var import_definition = require("./guards/definition.js");
var import_limiter = require("./guards/limiter.js");
var import_middleware = require("./guards/middleware.js");
var import_policy_guard = require("./guards/policy-guard.js");
const modules = { dc: import_counters.dc, crypto: { ...import_crypto.crypto, ...import_documents.documents }, rules: { ...import_rules.rules, ...import_policies.policies } };
