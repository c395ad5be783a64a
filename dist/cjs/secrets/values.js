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
  Expander: () => Expander,
  MAX_VALUE_LENGTH: () => MAX_VALUE_LENGTH,
  Secrets: () => Secrets,
  Version: () => Version,
  literal: () => literal
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
const MASK = "********";
const REFERENCE = /\$(\$?)\{([A-Za-z_][\w.-]*)\}/g;
const MAX_DEPTH = 100;
const MAX_VALUE_LENGTH = 1 << 20;
class Expander {
  raw;
  #done = /* @__PURE__ */ new Map();
  constructor(raw) {
    this.raw = raw;
  }
  expand(name, path = []) {
    const known = this.#done.get(name);
    const text = this.raw.get(name);
    if (known !== void 0 || text === void 0)
      return known;
    const trail = [...path, name];
    if (path.includes(name))
      throw new import_errors.ValidationError(`secrets refer to each other in a cycle: ${trail.join(" \u2192 ")}`);
    if (path.length > MAX_DEPTH)
      throw new import_errors.LimitError(`references from ${path[0]} go deeper than ${MAX_DEPTH}`);
    let length = text.length;
    const expanded = text.replace(REFERENCE, (whole, escaped, other) => {
      const value = escaped ? whole.slice(1) : this.expand(other, trail);
      if (value === void 0)
        throw new import_errors.MissingSecretError(`${name} refers to a secret that is not set; write $\${ for a literal \${`);
      length += value.length - whole.length;
      if (length > MAX_VALUE_LENGTH)
        throw new import_errors.LimitError(`${name} expands to more than 1 MiB`);
      return value;
    });
    this.#done.set(name, expanded);
    return expanded;
  }
}
function literal(text) {
  return text.replace(/\$\{[A-Za-z_][\w.-]*\}/g, "$$$&");
}
function masked(names) {
  return Object.fromEntries(names.map((name) => [name, MASK]));
}
const checkFill = (0, import_options.optionCheck)("fillEnv", { override: true, env: true });
class Secrets {
  #expander;
  #prefix;
  constructor(expander, prefix = "") {
    this.#expander = expander;
    this.#prefix = prefix;
  }
  get names() {
    const own = [...this.#expander.raw.keys()].filter((name) => name.startsWith(this.#prefix));
    return own.map((name) => name.slice(this.#prefix.length)).sort();
  }
  get(name, fallback) {
    return this.#expander.expand(this.#prefix + name) ?? fallback;
  }
  /** Returns a secret as it is stored, with its references. */
  raw(name) {
    return this.#expander.raw.get(this.#prefix + name);
  }
  /** Throws, naming all that are missing. */
  require(...names) {
    const missing = names.filter((name) => this.get(name) === void 0).map((name) => this.#prefix + name);
    if (missing.length)
      throw new import_errors.MissingSecretError(`these secrets are not set: ${missing.join(", ")}`);
    return this;
  }
  /** Returns the secrets whose names start with `prefix`, without it. */
  scope(prefix) {
    return new Secrets(this.#expander, this.#prefix + prefix);
  }
  #cast(name, fallback, kind, convert) {
    if (fallback !== void 0 && this.raw(name) === void 0)
      return fallback;
    const value = convert(this.require(name).get(name, "").trim());
    if (value === void 0)
      throw new import_errors.ValidationError(`the secret ${this.#prefix}${name} is not ${kind}`);
    return value;
  }
  /** This and the other casts throw for a missing secret that has no fallback. */
  integer(name, fallback) {
    return this.#cast(name, fallback, "an integer", (text) => /^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : void 0);
  }
  boolean(name, fallback) {
    return this.#cast(name, fallback, "true or false", (text) => /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : void 0);
  }
  json(name, fallback) {
    return this.#cast(name, fallback, "JSON", (text) => {
      try {
        return JSON.parse(text);
      } catch {
        return void 0;
      }
    });
  }
  /** Returns every value, unmasked. */
  reveal() {
    return Object.fromEntries(this.names.map((name) => [name, this.get(name, "")]));
  }
  /** Copies the secrets into `env`, all or none, and returns the names that it set. */
  fillEnv(options = {}) {
    checkFill(options);
    const { override = true, env = process.env } = options;
    if (typeof override !== "boolean")
      throw new import_errors.ValidationError("override must be true or false");
    const names = this.names.filter((name) => override || !Object.hasOwn(env, name) || env[name] === void 0);
    const entries = names.map((name) => [name, this.get(name, "")]);
    const unfit = entries.find(([, value]) => value.includes("\0"));
    if (unfit)
      throw new import_errors.ValidationError(`${this.#prefix}${unfit[0]} has a zero byte, which an environment cannot hold`);
    for (const [name, value] of entries)
      Object.defineProperty(env, name, { value, writable: true, enumerable: true, configurable: true });
    return names;
  }
  toJSON() {
    return masked(this.names);
  }
  [import_node_util.inspect.custom]() {
    return this.toJSON();
  }
}
class Version {
  version;
  at;
  #value;
  constructor(version, at, value) {
    this.version = version;
    this.at = at;
    this.#value = value;
  }
  get deleted() {
    return this.#value === null;
  }
  /** Returns the value as it was stored, or null for a deletion. */
  reveal() {
    return this.#value;
  }
}
