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
  Scope: () => Scope
});
module.exports = __toCommonJS(stdin_exports);
var import_deadline = require("../core/deadline.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_names = require("./names.js");
var import_options2 = require("./options.js");
var import_storage = require("./storage.js");
var _a;
const MOST_OWNERS = 1e5;
const entryCheck = (method) => (0, import_options.optionCheck)(`cache.${method}`, import_options2.ENTRY_OPTIONS);
const checkGetOrSet = entryCheck("getOrSet");
const checkGet = entryCheck("get");
const checkSet = entryCheck("set");
const checkNamespace = entryCheck("namespace");
const checkWrap = (0, import_options.optionCheck)("cache.wrap", { ...import_options2.ENTRY_OPTIONS, name: true, key: true });
class Scope {
  #parts;
  #path;
  #start;
  #lifetime;
  constructor(parts, path, lifetime) {
    this.#parts = parts;
    this.#path = path;
    this.#start = `${path}:`;
    this.#lifetime = lifetime;
  }
  #keyOf(name) {
    return this.#start + (0, import_names.checkName)(name, "a key");
  }
  /** Returns whether the entry answers the call. With no loader, a stale one does not. */
  #serves(key, entry, now, tier, loader, options) {
    const left = entry.freshUntil - now;
    if (left <= 0 && !loader)
      return false;
    if (!(0, import_storage.hasTags)(entry, (options?.tags ? (0, import_options2.lifetimeOf)(this.#lifetime, options) : this.#lifetime).tags))
      return false;
    this.#parts.monitor.hit(key, tier, left <= 0);
    if (left <= 0 || (options?.renew ?? this.#lifetime.renew) && left < entry.ttl / 2)
      this.#parts.loading.refresh(key, entry, left <= 0 ? loader : void 0, (0, import_options2.lifetimeOf)(this.#lifetime, options));
    return true;
  }
  #fetchOrLoad(key, loader, lifetime, options) {
    const { storage, loading, monitor } = this.#parts;
    const load = (unaided) => {
      monitor.count("misses", "miss", key);
      return loading.load(key, loader, lifetime, unaided);
    };
    return storage.read(key).then((entry) => entry && this.#serves(key, entry, Date.now(), "backend", loader, options) ? entry.value : load(false), () => load(true));
  }
  /** Returns the cached value, or else what the loader gives, which runs once for all callers. Do not change the value. */
  async getOrSet(name, loader, options) {
    checkGetOrSet(options);
    const key = this.#keyOf(name);
    if (typeof loader !== "function")
      throw new import_errors.ValidationError("the loader must be a function");
    const now = Date.now();
    const entry = this.#parts.storage.recall(key, now);
    if (entry && this.#serves(key, entry, now, "local", loader, options))
      return entry.value;
    const lifetime = (0, import_options2.lifetimeOf)(this.#lifetime, options);
    const value = this.#fetchOrLoad(key, loader, lifetime, options);
    return await (lifetime.timeout ? (0, import_deadline.within)(lifetime.timeout, value) : value);
  }
  /** Returns a value, or undefined if it is missing or stale, or the backend fails. */
  async get(name, options) {
    checkGet(options);
    const key = this.#keyOf(name);
    const { storage, monitor } = this.#parts;
    const now = Date.now();
    const held = storage.recall(key, now);
    if (held && this.#serves(key, held, now, "local", void 0, options))
      return held.value;
    const entry = await storage.read(key).catch(() => void 0);
    if (entry && this.#serves(key, entry, Date.now(), "backend", void 0, options))
      return entry.value;
    monitor.count("misses", "miss", key);
    return void 0;
  }
  async has(name) {
    const key = this.#keyOf(name);
    const { storage } = this.#parts;
    const counts = (entry) => (0, import_storage.isFresh)(entry) && (0, import_storage.hasTags)(entry, this.#lifetime.tags);
    return counts(storage.recall(key, Date.now())) || storage.read(key).then(counts, () => false);
  }
  /** This and the deletes reject if the backend fails. */
  async set(name, value, options) {
    checkSet(options);
    const key = this.#keyOf(name);
    const lifetime = (0, import_options2.lifetimeOf)(this.#lifetime, options);
    const { storage, loading } = this.#parts;
    loading.forget(key);
    await storage.write(key, value, lifetime);
  }
  async delete(name) {
    const key = this.#keyOf(name);
    this.#parts.loading.forget(key);
    await this.#parts.storage.delete(key);
  }
  /** Voids every entry that has the tag, in any namespace. */
  async deleteTag(tag) {
    await this.#parts.storage.delete((0, import_names.tagKey)(tag));
  }
  namespace(name, defaults) {
    checkNamespace(defaults);
    return this.#namespace(name, defaults);
  }
  #namespace(name, defaults) {
    const path = (0, import_names.pathWithin)(this.#path, name);
    const lifetime = (0, import_options2.lifetimeOf)(this.#lifetime, defaults);
    const key = (0, import_names.namespaceKey)(path);
    const scope = new _a(this.#parts, path, { ...lifetime, tags: [...lifetime.tags, key] });
    return Object.assign(scope, { clear: () => this.#parts.storage.delete(key) });
  }
  /**
   * Returns a function's name, which is the same in every process that has the same code. Closures that share their source
   * cannot be told apart.
   */
  #nameOf(work) {
    if (String(work).endsWith("[native code] }"))
      throw new import_errors.ValidationError("this function's source does not tell it from others; give the name option");
    return `${work.name}-${(0, import_names.keyOfArguments)([String(work)]).slice(0, 12)}`;
  }
  #own(name, work, isNamed) {
    const { owners } = this.#parts;
    const path = (0, import_names.pathWithin)(this.#path, name);
    if ((owners.get(path) ?? work) !== work)
      throw new import_errors.ValidationError(isNamed ? `another function is wrapped as ${JSON.stringify(name)}; wrap each function once, under a name of its own` : "this function's source does not tell it from others; give the name option");
    owners.set(path, work);
    if (owners.size > MOST_OWNERS)
      owners.delete(owners.keys().next().value);
  }
  wrap(work, options = {}) {
    checkWrap(options);
    const { name = this.#nameOf(work), key = (...args) => (0, import_names.keyOfArguments)(args) } = options;
    const entries = this.#namespace(name, options);
    this.#own(name, work, options.name !== void 0);
    async function wrapped(...args) {
      return await entries.getOrSet(key.apply(this, args), () => work.apply(this, args));
    }
    return Object.assign(wrapped, {
      delete: async (...args) => entries.delete(key(...args)),
      clear: entries.clear
    });
  }
  /** Gives `wrap` as a decorator of async methods. */
  cached(options) {
    return (method) => this.wrap(method, options);
  }
}
_a = Scope;
