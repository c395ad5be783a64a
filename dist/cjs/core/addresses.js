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
  callerOf: () => callerOf
});
module.exports = __toCommonJS(stdin_exports);
var import_ipaddr = __toESM(require("ipaddr.js"));
const HOLDS_IPV4 = /* @__PURE__ */ new Set(["ipv4Mapped", "rfc6145"]);
const NAT64 = import_ipaddr.default.IPv6.parseCIDR("64:ff9b::/96");
function callerOf(ip) {
  const holdsIpv4 = ip instanceof import_ipaddr.default.IPv6 && (HOLDS_IPV4.has(ip.range()) || ip.match(NAT64));
  return holdsIpv4 ? import_ipaddr.default.fromByteArray(ip.toByteArray().slice(12)) : ip;
}
