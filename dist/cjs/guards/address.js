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
  addressId: () => addressId,
  bareAddress: () => bareAddress,
  subnetOf: () => subnetOf
});
module.exports = __toCommonJS(stdin_exports);
var import_ipaddr = __toESM(require("ipaddr.js"));
var import_addresses = require("../core/addresses.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
const LONGEST = 128;
const checkOptions = (0, import_options.optionCheck)("addressId", { ipv6Subnet: true });
function subnetOf({ ipv6Subnet = 56 }) {
  if (Number.isInteger(ipv6Subnet) && ipv6Subnet >= 1 && ipv6Subnet <= 128)
    return ipv6Subnet;
  throw new import_errors.ValidationError("ipv6Subnet must be a whole number of bits, from 1 to 128");
}
function parseHost(host) {
  if (!host.includes(":"))
    return import_ipaddr.default.IPv4.isValidFourPartDecimal(host) ? import_ipaddr.default.IPv4.parse(host) : void 0;
  const bare = host.replace(/%.*/, "");
  return import_ipaddr.default.IPv6.isValid(bare) ? import_ipaddr.default.IPv6.parse(bare) : void 0;
}
function parse(text) {
  const [, bracketed] = /^\[(.*)\](?::\d+)?$/.exec(text) ?? [];
  return parseHost(bracketed ?? text) ?? parseHost(text.replace(/:\d+$/, ""));
}
function readCaller(address, remedy) {
  if (!address)
    throw new import_errors.ValidationError(`the request has no address, as on a Unix socket: ${remedy} to say whom to count`);
  const ip = typeof address === "string" && address.length <= LONGEST ? parse(address.trim()) : void 0;
  if (!ip)
    throw new import_errors.ValidationError(`the request's address is not an IP address: check the proxy's header, or ${remedy}`);
  return (0, import_addresses.callerOf)(ip);
}
function bareAddress(address) {
  const ip = readCaller(address, "use another field");
  return ip instanceof import_ipaddr.default.IPv6 ? ip.toRFC5952String() : ip.toString();
}
function addressId(address, options = {}) {
  checkOptions(options);
  const bits = subnetOf(options);
  const ip = readCaller(address, "pass id");
  if (ip instanceof import_ipaddr.default.IPv4)
    return ip.toString();
  const mask = import_ipaddr.default.IPv6.subnetMaskFromPrefixLength(bits).parts;
  const network = new import_ipaddr.default.IPv6(ip.parts.map((part, i) => part & (mask[i] ?? 0)));
  return `${network.toRFC5952String()}/${bits}`;
}
