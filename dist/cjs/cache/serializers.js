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
  serialized: () => serialized,
  serializerOf: () => serializerOf
});
module.exports = __toCommonJS(stdin_exports);
var import_node_util = require("node:util");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_check = require("../core/packing/check.js");
const JSON_SERIALIZER = {
  name: "json",
  serialize(value) {
    (0, import_check.checkValue)(value, { refusesToJson: true });
    return (0, import_json.stringify)(value, "it");
  },
  deserialize: (bytes) => JSON.parse(bytes.toString())
};
function serializerOf(choice = "messagepack") {
  if (choice === "messagepack")
    return void 0;
  if (choice === "json")
    return JSON_SERIALIZER;
  if (typeof choice?.serialize !== "function" || typeof choice.deserialize !== "function")
    throw new import_errors.ValidationError('serializer must be "messagepack", "json", or have name, serialize and deserialize');
  if (typeof choice.name !== "string" || !/^[!-~]{1,64}$/.test(choice.name) || choice.name === JSON_SERIALIZER.name)
    throw new import_errors.ValidationError(`a serializer's name is 1 to 64 ASCII characters with no space, other than "json"`);
  return choice;
}
function serialized(serializer, value) {
  const result = serializer.serialize(value);
  if (typeof result === "string" ? result.isWellFormed() : import_node_util.types.isUint8Array(result))
    return Buffer.from(result);
  throw new import_errors.ValidationError(`the serializer ${serializer.name} gave neither a Uint8Array nor well-formed text`);
}
