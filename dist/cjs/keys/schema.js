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
  Declared: () => Declared,
  LIFETIME_OPTIONS: () => LIFETIME_OPTIONS,
  counter: () => counter,
  group: () => group,
  password: () => password,
  secret: () => secret,
  value: () => value
});
module.exports = __toCommonJS(stdin_exports);
var import_counters = require("../commands/counters.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
const LIFETIME_OPTIONS = { ttl: true, renew: true };
const checkBy = (0, import_options.optionCheck)("by", { tag: true });
const checkCounter = (0, import_options.optionCheck)("counter", { ...import_counters.DECAY_OPTIONS, ...LIFETIME_OPTIONS });
const checkPassword = (0, import_options.optionCheck)("password", LIFETIME_OPTIONS);
const checkGroup = (0, import_options.optionCheck)("group", LIFETIME_OPTIONS);
class Declared {
  spec;
  parameters;
  tag;
  constructor(spec, parameters, tag = false) {
    this.spec = spec;
    this.parameters = parameters;
    this.tag = tag;
  }
  /** Adds parameters after the name. With `tag` they are the hash tag, so all keys below share a cluster slot. */
  by(parameters, options = {}) {
    checkBy(options);
    return new Declared(this.spec, parameters, options.tag);
  }
}
function declarer(kind) {
  const checkOptions = (0, import_options.optionCheck)(kind, {
    ...LIFETIME_OPTIONS,
    keepTypes: true,
    default: true
  });
  return (options) => {
    checkOptions(options);
    if (typeof (options?.keepTypes ?? false) !== "boolean")
      throw new import_errors.ValidationError("keepTypes must be true or false");
    return new Declared({ ...options, kind }, void 0);
  };
}
const value = declarer("value");
const secret = declarer("secret");
function counter(options) {
  checkCounter(options);
  const { ttl, renew } = options;
  const decay = Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(import_counters.DECAY_OPTIONS, name)));
  return new Declared({ kind: "counter", ttl, renew, decay }, void 0);
}
function password(options) {
  checkPassword(options);
  return new Declared({ ...options, kind: "password" }, void 0);
}
function group(members, options) {
  checkGroup(options);
  return new Declared({ ...options, kind: "group", members }, void 0);
}
