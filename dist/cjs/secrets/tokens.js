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
  Tokens: () => Tokens,
  unwrapper: () => unwrapper
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_link = require("../connections/link.js");
var import_errors = require("../core/errors.js");
var import_envelope = require("./envelope.js");
var import_key_file = require("./key-file.js");
var import_records = require("./records.js");
const FORMAT = 1;
const NAME = /^\w[\w-]{0,30}$/;
const TOKEN = /^weir1\.([\w-]{1,31})\.([0-9a-f]{64})$/;
const ENCAPSULATION_SIZE = 32;
const CURVE = { asymmetricKeyType: "x25519" };
const PUT = new import_link.Script(`
if (redis.call('HGET', KEYS[1], ARGV[1]) or '') ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[3], ARGV[4], ARGV[5])
return 1`);
const hashOf = (environmentKey) => `${environmentKey}:secrets:{service:tokens}:v1`;
const wrappedField = (name) => `${name}:keys`;
function checkName(name) {
  if (typeof name !== "string" || !NAME.test(name))
    throw new import_errors.ValidationError("a token's name is 1 to 31 letters, digits, _ or -, and does not start with -");
}
function wrap(publicKey, place, keys) {
  const recipient = (0, import_node_crypto.createPublicKey)({ key: Buffer.from(publicKey, "hex"), format: "raw-public", ...CURVE });
  const { sharedKey, ciphertext } = (0, import_node_crypto.encapsulate)(recipient);
  return Buffer.concat([new import_envelope.Keyring([sharedKey]).seal(Buffer.concat([Buffer.of(FORMAT), ...keys]), place), ciphertext]);
}
function unwrap(privateKey, place, wrapped) {
  try {
    const sharedKey = (0, import_node_crypto.decapsulate)(privateKey, wrapped.subarray(-ENCAPSULATION_SIZE));
    return new import_envelope.Keyring([sharedKey]).open(wrapped.subarray(0, -ENCAPSULATION_SIZE), place);
  } catch {
    throw new import_errors.DecryptionError("the service token is mistyped or was replaced, or its record is damaged");
  }
}
function unwrapper(token, link, environmentKey, read) {
  const [, name, secret] = typeof token === "string" && TOKEN.exec(token.trim()) || [];
  if (!name || !secret)
    throw new import_errors.ValidationError("the service token is missing, cut short, or is not one; it starts with weir1.");
  const privateKey = (0, import_node_crypto.createPrivateKey)({ key: Buffer.from(secret, "hex"), format: "raw-private", ...CURVE });
  const [key, field] = [hashOf(environmentKey), wrappedField(name)];
  return async () => {
    const wrapped = (await read(key)).get(field);
    if (!wrapped)
      throw new import_errors.DecryptionError(`the service token was revoked, or is not for ${environmentKey}`);
    const plain = unwrap(privateKey, { key: link.fullName(key), field }, wrapped);
    if (plain[0] !== FORMAT)
      throw new import_errors.DecryptionError("a newer Weir wrote the service token's keys");
    const keys = [];
    for (let at = 1; at < plain.length; at += import_key_file.KEY_SIZE)
      keys.push(plain.subarray(at, at + import_key_file.KEY_SIZE));
    return new import_envelope.Keyring(keys);
  };
}
class Tokens {
  #keys;
  #link;
  #key;
  #read;
  keyring;
  constructor(keys, link, environmentKey, read) {
    this.#keys = keys;
    this.#link = link;
    this.#key = hashOf(environmentKey);
    this.#read = read;
    this.keyring = new import_envelope.Keyring(keys);
  }
  /** The record is sealed, so nobody who lacks the keys can have them wrapped for a public key of their own. */
  #put(name, { at, publicKey }, old) {
    const [key, field] = [this.#link.fullName(this.#key), wrappedField(name)];
    const record = (0, import_records.sealRecord)(this.keyring, { key, field: name }, { at, publicKey, keyIds: this.keyring.ids });
    const wrapped = wrap(publicKey, { key, field }, this.#keys);
    return this.#link.run(PUT, [this.#key], [name, old, record, field, wrapped]);
  }
  async #records() {
    const fields = [...await this.#read(this.#key)].filter(([name]) => NAME.test(name));
    return fields.map(([name, sealed]) => ({
      name,
      sealed,
      record: (0, import_records.openRecord)(this.keyring, { key: this.#link.fullName(this.#key), field: name }, sealed)
    }));
  }
  async create(name) {
    checkName(name);
    const pair = (0, import_node_crypto.generateKeyPairSync)("x25519");
    const publicKey = pair.publicKey.export({ format: "raw-public" }).toString("hex");
    if (!await this.#put(name, { at: Date.now(), publicKey }, ""))
      throw new import_errors.ConflictError(`there is already a token named ${name}; revoke it, or choose another name`);
    return `weir1.${name}.${pair.privateKey.export({ format: "raw-private" }).toString("hex")}`;
  }
  async list() {
    return (await this.#records()).map(({ name, record: { at, keyIds } }) => ({ name, at: new Date(at), keyIds })).sort((a, b) => a.name < b.name ? -1 : 1);
  }
  async revoke(name) {
    checkName(name);
    if (!await this.#link.call("HDEL", this.#key, name, wrappedField(name)))
      throw new import_errors.MissingSecretError(`there is no token named ${name}`);
  }
  /** Makes every token wrap these keys and no others. One that is revoked meanwhile stays revoked. */
  async rotate() {
    for (const { name, sealed, record } of await this.#records())
      if (`${record.keyIds}` !== `${this.keyring.ids}`)
        await this.#put(name, record, sealed);
  }
}
