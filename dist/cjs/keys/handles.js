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
  CounterKey: () => CounterKey,
  PasswordKey: () => PasswordKey,
  ValueKey: () => ValueKey
});
module.exports = __toCommonJS(stdin_exports);
var import_checked = require("../commands/checked.js");
var import_counters = require("../commands/counters.js");
var import_define = require("../commands/define.js");
var import_duration = require("../core/duration.js");
var import_options = require("../core/options.js");
var import_encoding = require("./encoding.js");
var import_password = require("./password.js");
const checkSet = (0, import_options.optionCheck)("a key's set", { ttl: true });
class Handle {
  key;
  #place;
  #link;
  constructor(place, link) {
    this.key = place.key;
    this.#place = place;
    this.#link = link;
  }
  get link() {
    return this.#link;
  }
  /** `family` is "" or "CRYPTO.". */
  read(family) {
    const { key, ttl, renew } = this.#place;
    return renew && ttl ? this.link.call(`${family}GETEX`, key, "PX", `${ttl}`) : this.link.call(`${family}GET`, key);
  }
  async write(family, stored, options) {
    checkSet(options);
    const { ttl = this.#place.ttl } = options;
    const expiry = ttl === null ? [] : ["PX", `${(0, import_duration.milliseconds)(ttl, "ttl")}`];
    await this.link.call(`${family}SET`, this.key, stored, ...expiry);
  }
  /** Starts the TTL again after a command that cannot set one. */
  async touching(reply, writes) {
    const { key, ttl, renew } = this.#place;
    return (await Promise.all([reply, ttl && (writes || renew) && this.link.call("PEXPIRE", key, `${ttl}`)]))[0];
  }
  async exists() {
    return await this.link.call("EXISTS", this.key) === 1;
  }
  /** Returns the milliseconds that the key has left: Infinity if it never expires, and null if it is missing. */
  async ttl() {
    const left = await this.link.call("PTTL", this.key);
    return left === -2 ? null : left === -1 ? Number.POSITIVE_INFINITY : left;
  }
  /** Makes the key expire after `ttl`, or never for null, and returns whether it exists. */
  async expire(ttl) {
    if (ttl !== null)
      return await this.link.call("PEXPIRE", this.key, `${(0, import_duration.milliseconds)(ttl, "ttl")}`) === 1;
    return await this.link.call("PERSIST", this.key) === 1 || this.exists();
  }
  /** Deletes the key, and returns whether it existed. */
  async delete() {
    return await this.link.call("UNLINK", this.key) === 1;
  }
}
class ValueKey extends Handle {
  #default;
  #keepTypes;
  #keyring;
  #family;
  constructor(place, link, spec, keyring) {
    super(place, link);
    this.#default = spec.default ?? null;
    this.#keepTypes = spec.keepTypes ?? false;
    this.#keyring = spec.kind === "secret" ? keyring : void 0;
    this.#family = spec.kind === "secret" && !keyring ? "CRYPTO." : "";
  }
  async get() {
    const stored = await this.read(this.#family);
    if (stored)
      return (0, import_encoding.decode)(this.key, this.#keyring?.open(stored, { key: this.link.fullName(this.key) }) ?? stored);
    const copy = this.#keepTypes ? (0, import_encoding.decode)(this.key, (0, import_encoding.encode)(this.#default, true)) : structuredClone(this.#default);
    return copy;
  }
  async set(value, options = {}) {
    const plain = (0, import_encoding.encode)(value, this.#keepTypes);
    await this.write(this.#family, this.#keyring?.seal(plain, { key: this.link.fullName(this.key) }) ?? plain, options);
  }
}
class CounterKey extends Handle {
  #decay;
  constructor(place, link, decay) {
    super(place, link);
    this.#decay = decay;
  }
  async get() {
    return await this.touching((0, import_define.execute)(this.link, import_counters.dc.peek, [this.key]), false) ?? 0;
  }
  async incr(...given) {
    const amount = Number((0, import_checked.lastAmount)(given));
    return this.touching((0, import_define.execute)(this.link, import_counters.dc.incr, [this.key, { ...this.#decay, amount }]), true);
  }
  async decr(...amount) {
    return await this.touching((0, import_define.execute)(this.link, import_counters.dc.decr, [this.key, ...amount]), true) ?? 0;
  }
}
class PasswordKey extends Handle {
  async set(password, options = {}) {
    await this.write("", await (0, import_password.hashPassword)(password), options);
  }
  /** Checks a password, and gives false if none is set. */
  async verify(password) {
    return (0, import_password.verifyPassword)(password, (await this.read(""))?.toString());
  }
}
