"use strict";
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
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
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(
  // If the importer is in node compatibility mode or this is not an ESM
  // file that has been converted to a CommonJS file using a Babel-
  // compatible transform (i.e. "__esModule" has not been set), then set
  // "default" to the CommonJS "module.exports" for node compatibility.
  isNodeMode || !mod || !mod.__esModule ? __defProp(target, "default", { value: mod, enumerable: true }) : target,
  mod
));
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  eventKeys: () => eventKeys,
  listKeys: () => listKeys
});
module.exports = __toCommonJS(stdin_exports);
var import_node_net = require("node:net");
var import_ipaddr = __toESM(require("ipaddr.js"));
var import_policies = require("../../commands/policies.js");
var import_addresses = require("../../core/addresses.js");
const listKeys = {
  ...import_policies.policies.keys,
  transformReply(reply) {
    const [subjects, id, log] = reply;
    return { subjects: subjects.map(([key, ...secrets]) => key ? { key, secrets } : null), id, log };
  }
};
const LONGEST = 512;
const TRIMMED = /^[\p{White_Space}\ufeff]+|[\p{White_Space}\ufeff]+$/gu;
function isOrdinary(value) {
  return typeof value === "string" && value.length <= LONGEST && !/\p{Cs}/u.test(value);
}
function encoded(text) {
  return text.replace(/[%|{}]/g, encodeURIComponent);
}
function network(text, { v4, v6 }) {
  const family = (0, import_node_net.isIP)(text);
  if (family === 4 && v4 === 32)
    return text;
  if (!family || /%|^::\d+\./.test(text))
    return void 0;
  const bytes = (0, import_addresses.callerOf)(import_ipaddr.default.parse(text)).toByteArray();
  const bits = bytes.length === 4 ? v4 : v6;
  const masked = import_ipaddr.default.fromByteArray(bytes.map((byte, i) => byte & 65280 >> Math.max(0, Math.min(8, bits - 8 * i))));
  const address = masked instanceof import_ipaddr.default.IPv6 ? masked.toRFC5952String() : masked.toString();
  return bits === 8 * bytes.length ? address : `${address}/${bits}`;
}
function lowered(text) {
  return encoded(text.replace(TRIMMED, "").toLowerCase());
}
const ID_PARTS = {
  string: (value) => isOrdinary(value) ? encoded(value) : void 0,
  caseless: (value) => isOrdinary(value) ? lowered(value) : void 0,
  // JavaScript cannot fold case, which beyond ASCII is more than lowering it.
  username: (value) => isOrdinary(value) && !/\P{ASCII}/u.test(value) ? lowered(value) : void 0,
  int: (value) => Number.isSafeInteger(value) ? `${value}` : void 0,
  ip: (value, subject) => isOrdinary(value) ? network(value, subject) : void 0
};
function fieldsOf(input) {
  try {
    return new Map(Object.entries(JSON.parse(input)));
  } catch {
    return void 0;
  }
}
function eventKeys(name, layout, input, id) {
  const fields = fieldsOf(input);
  if (!fields || id !== void 0 && !isOrdinary(id))
    return void 0;
  const subjects = [];
  for (const subject of layout.subjects) {
    if (subject.by.some(({ field }) => (fields.get(field) ?? null) === null)) {
      subjects.push(null);
      continue;
    }
    const parts = subject.by.map(({ field, type }) => ID_PARTS[type]?.(fields.get(field), subject));
    if (parts.includes(void 0))
      return void 0;
    const key = `${name}:{${subject.name}:${parts.join("|")}}`;
    subjects.push({ key, secrets: subject.secrets.map((secret) => `${key}:${secret}`) });
  }
  return {
    subjects,
    id: id === void 0 ? null : `${name}:id:${encoded(id)}`,
    log: layout.log ? name + import_policies.LOG_SUFFIX : null
  };
}
