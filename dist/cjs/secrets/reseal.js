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
  resealString: () => resealString,
  tally: () => tally
});
module.exports = __toCommonJS(stdin_exports);
var import_link = require("../connections/link.js");
var import_errors = require("../core/errors.js");
var import_envelope = require("./envelope.js");
const REPLACE = new import_link.Script(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[1], ARGV[2], 'KEEPTTL')
return 1`);
async function resealString(link, keyring, key, marks = false) {
  const stored = await link.call("GET", key);
  if (!stored || keyring.isCurrent(stored) && (!marks || (0, import_envelope.isMarkedByClient)(stored)))
    return 0;
  const place = { key: link.fullName(key) };
  return Number(await link.run(REPLACE, [key], [stored, keyring.seal(keyring.open(stored, place), place)]));
}
async function tally(rotation, key, work) {
  const changed = await work.catch((error) => {
    if (!(error instanceof import_errors.DecryptionError))
      throw error;
    rotation.failed.push(key);
    return 0;
  });
  rotation.changed += changed;
}
