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
  DEFAULT_LIFETIME: () => DEFAULT_LIFETIME,
  ENTRY_OPTIONS: () => ENTRY_OPTIONS,
  checkOptions: () => checkOptions,
  lifetimeOf: () => lifetimeOf,
  settingsOf: () => settingsOf,
  withPreset: () => withPreset
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_spelling = require("../core/spelling.js");
var import_names = require("./names.js");
var import_policy = require("./policies/policy.js");
const PRODUCTION = { stale: "5min", jitter: 0.1 };
const NEVER = Number.POSITIVE_INFINITY;
const PRESETS = {
  minimal: { local: false, compressAbove: NEVER },
  production: PRODUCTION,
  // The length of compressed text says something of its content.
  secure: { ...PRODUCTION, compressAbove: NEVER }
};
const DEFAULT_LIFETIME = { ttl: 36e5, stale: 0, jitter: 0, renew: false, tags: [] };
const ENTRY_OPTIONS = {
  ttl: true,
  stale: true,
  jitter: true,
  renew: true,
  tags: true,
  timeout: true
};
function meantToSeal(name, value, { keys }) {
  if (keys !== void 0)
    return void 0;
  if (value === "secure" && (0, import_spelling.isSlipFor)(name, "preset"))
    return "preset";
  const couldBeKeys = [value].flat().some((key) => typeof key === "string" || import_node_util.types.isUint8Array(key));
  return couldBeKeys && (0, import_spelling.isSlipFor)(name.replace(/^encryption_?/i, ""), "keys") ? "keys" : void 0;
}
const checkCache = (0, import_options.optionCheck)("createCache", {
  ...ENTRY_OPTIONS,
  client: true,
  backend: true,
  name: true,
  preset: true,
  keys: true,
  local: true,
  localTtl: true,
  serializer: true,
  compressAbove: true,
  deadline: true,
  lease: true,
  breaker: true,
  concurrency: true
}, meantToSeal);
const checkBreaker = (0, import_options.optionCheck)("the cache's breaker", { failures: true, pause: true });
function checkOptions(options) {
  checkCache(options);
  checkBreaker(options.breaker);
}
function withPreset(options) {
  const { preset, keys, client, backend } = options;
  if (preset !== void 0 && !Object.hasOwn(PRESETS, preset))
    throw new import_errors.ValidationError("preset must be minimal, production or secure");
  if (preset === "secure" && keys === void 0)
    throw new import_errors.ValidationError("the secure preset needs keys");
  if (client && backend)
    throw new import_errors.ValidationError("give client or backend, not both");
  const given = Object.entries(options).filter(([, value]) => value !== void 0);
  return { ...preset && PRESETS[preset], ...Object.fromEntries(given) };
}
function settingsOf({ deadline = "1s", lease = "10s", breaker = {}, concurrency = 32 }) {
  return {
    deadline: (0, import_duration.milliseconds)(deadline, "deadline", 1, import_duration.LONGEST_TIMER),
    lease: (0, import_duration.milliseconds)(lease, "lease", 30, import_duration.LONGEST_TIMER),
    failures: (0, import_policy.checkBound)("breaker.failures", breaker.failures ?? 5),
    pause: (0, import_duration.milliseconds)(breaker.pause ?? "2s", "breaker.pause"),
    concurrency: (0, import_policy.checkBound)("concurrency", concurrency)
  };
}
function lifetimeOf(base, options) {
  if (!options)
    return base;
  const { ttl = base.ttl, stale = base.stale, jitter = base.jitter, renew = base.renew, timeout = base.timeout, tags } = options;
  if (!(jitter >= 0 && jitter < 1))
    throw new import_errors.ValidationError("jitter must be at least 0, and below 1");
  if (tags !== void 0 && !Array.isArray(tags))
    throw new import_errors.ValidationError("tags must be a list of strings");
  return {
    ttl: (0, import_duration.milliseconds)(ttl, "ttl"),
    stale: (0, import_duration.milliseconds)(stale, "stale", 0),
    jitter,
    renew,
    tags: tags ? [.../* @__PURE__ */ new Set([...base.tags, ...tags.map(import_names.tagKey)])] : base.tags,
    timeout: timeout === void 0 ? void 0 : (0, import_duration.milliseconds)(timeout, "timeout", 1, import_duration.LONGEST_TIMER)
  };
}
