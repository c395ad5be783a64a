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
  hashPassword: () => hashPassword,
  verifyPassword: () => verifyPassword
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_errors = require("../core/errors.js");
const COST = [15, 8, 3];
const MAX_MEMORY = 512 << 20;
const MAX_LENGTH = 4096;
const FORMAT = /^1\$scrypt\$(\d\d?),(\d\d?),(\d)\$([\w-]{22})\$([\w-]{43})$/;
function derive(password, salt, [log = 0, r, p]) {
  if (typeof password !== "string" || password.length > MAX_LENGTH)
    throw new import_errors.ValidationError(`a password is a string of at most ${MAX_LENGTH} characters`);
  return new Promise((resolve, reject) => (0, import_node_crypto.scrypt)(password.normalize("NFKC"), salt, 32, { N: 2 ** log, r, p, maxmem: MAX_MEMORY }, (error, hash) => error ? reject(error) : resolve(hash)));
}
async function hashPassword(password) {
  const salt = (0, import_node_crypto.randomBytes)(16);
  const hash = await derive(password, salt, COST);
  return `1$scrypt$${COST}$${salt.toString("base64url")}$${hash.toString("base64url")}`;
}
async function verifyPassword(password, stored) {
  if (stored === void 0)
    return hashPassword(password).then(() => false);
  const [, log, r, p, salt = "", hash = ""] = FORMAT.exec(stored) ?? [];
  const cost = [log, r, p].map(Number);
  if (!cost.every((part) => part > 0) || 128 * Number(r) * 2 ** Number(log) > MAX_MEMORY / 2)
    throw new import_errors.ValidationError("the stored password hash is damaged, or a newer Weir wrote it");
  return (0, import_node_crypto.timingSafeEqual)(await derive(password, Buffer.from(salt, "base64url"), cost), Buffer.from(hash, "base64url"));
}
