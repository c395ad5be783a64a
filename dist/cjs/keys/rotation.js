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
  rotateSecrets: () => rotateSecrets
});
module.exports = __toCommonJS(stdin_exports);
var import_reseal = require("../secrets/reseal.js");
async function resealOnServer(link, key) {
  return Number((await link.call("CRYPTO.RESEAL", key))[1]);
}
async function rotateSecrets(link, keyring, scan) {
  const rotation = { changed: 0, failed: [] };
  for await (const keys of scan)
    await Promise.all(keys.map((key) => (0, import_reseal.tally)(rotation, key, keyring ? (0, import_reseal.resealString)(link, keyring, key, true) : resealOnServer(link, key))));
  return rotation;
}
