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
  earlierHash: () => earlierHash,
  openEarlier: () => openEarlier
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_errors = require("../core/errors.js");
function earlierHash(name, namespace) {
  return namespace ? `${name}:${namespace}` : name;
}
function decrypt(stored, keys) {
  const [iv, tag, body] = stored.toString().split(":").map((part) => Buffer.from(part, "hex"));
  for (const key of keys) {
    try {
      const decipher = (0, import_node_crypto.createDecipheriv)("aes-256-gcm", key, iv, { authTagLength: 16 });
      decipher.setAuthTag(tag);
      return Buffer.concat([decipher.update(body), decipher.final()]).toString();
    } catch {
    }
  }
  throw new import_errors.DecryptionError("no key opens this value of secure-store-redis's, or it is damaged");
}
function openEarlier(stored, keys) {
  const text = decrypt(stored, keys);
  try {
    JSON.parse(text);
    return text;
  } catch {
    return JSON.stringify(text);
  }
}
