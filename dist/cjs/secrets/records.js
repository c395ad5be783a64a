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
  openRecord: () => openRecord,
  sealRecord: () => sealRecord
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
const FORMAT = 1;
function sealRecord(keyring, place, record) {
  return keyring.seal((0, import_json.stringify)({ format: FORMAT, ...record }, "the secret"), place);
}
function openRecord(keyring, place, sealed) {
  try {
    const record = JSON.parse(`${keyring.open(sealed, place)}`);
    if (record.format !== FORMAT)
      throw new import_errors.DecryptionError("a newer Weir wrote it");
    return record;
  } catch (error) {
    const cause = error instanceof import_errors.DecryptionError ? error.message : "it is no secret's record";
    throw new import_errors.DecryptionError(`cannot decrypt ${JSON.stringify(place.field)} of ${place.key}: ${cause}`);
  }
}
