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
  PLAINTEXT: () => PLAINTEXT,
  sealingOf: () => sealingOf
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../../core/errors.js");
var import_envelope = require("../../secrets/envelope.js");
var import_strength = require("../../secrets/strength.js");
const PLAINTEXT = {
  ids: [""],
  isCurrent: () => true,
  seal: (text) => Buffer.from(text),
  open: (stored) => stored
};
const CIPHERS = [void 0, "aes-256-gcm", "chacha20-poly1305"];
function sealingOf({ keys, cipher, plaintext = false }) {
  if (typeof plaintext !== "boolean")
    throw new import_errors.ValidationError("plaintext must be true or false");
  if (!CIPHERS.includes(cipher))
    throw new import_errors.ValidationError("cipher must be aes-256-gcm or chacha20-poly1305");
  if (!plaintext)
    return new import_envelope.Keyring((0, import_strength.readKeys)(keys), cipher);
  if (keys !== void 0 || cipher !== void 0)
    throw new import_errors.ValidationError("plaintext: true seals nothing, so it cannot go with keys or cipher");
  return PLAINTEXT;
}
