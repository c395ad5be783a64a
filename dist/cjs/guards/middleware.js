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
  guardMiddleware: () => guardMiddleware,
  hasGone: () => hasGone,
  rateLimit: () => rateLimit
});
module.exports = __toCommonJS(stdin_exports);
var import_options = require("../core/options.js");
var import_address = require("./address.js");
var import_admission = require("./admission.js");
var import_headers = require("./headers.js");
const checkRateLimit = (0, import_options.optionCheck)("rateLimit", { ...import_admission.LIMITING_OPTIONS, ipv6Subnet: true });
const checkGuardMiddleware = (0, import_admission.guardingCheck)("guardMiddleware");
function addressOf(request) {
  return request.ip ?? request.socket.remoteAddress;
}
function hasGone(request) {
  return !addressOf(request) && (request.socket.destroyed || Boolean(request.socket.localAddress));
}
function middlewareOf(judge, { source, needsAddress }) {
  async function admit(request, response) {
    if (needsAddress && hasGone(request)) {
      response.destroy();
      return false;
    }
    const { refusal, headers } = await judge(request, response);
    if (response.headersSent || response.writableEnded)
      return !refusal && !response.writableEnded;
    for (const [header, value] of Object.entries(headers))
      response.setHeader(header, value);
    if (refusal)
      response.writeHead(refusal, { "Content-Type": "text/plain" }).end(import_headers.REFUSALS[refusal]);
    return !refusal;
  }
  return async (request, response, next) => {
    const admitted = await admit(request, response).catch((error) => {
      if (!next)
        throw error;
      next((0, import_admission.asError)(error, source));
      return false;
    });
    if (admitted)
      next?.();
    return admitted;
  };
}
function rateLimit(limiter, options = {}) {
  checkRateLimit(options);
  const { id, amount, name } = options;
  const ipv6Subnet = (0, import_address.subnetOf)(options);
  const byAddress = (request) => (0, import_address.addressId)(addressOf(request), { ipv6Subnet });
  const judge = (0, import_admission.limiting)(limiter, { id: id ?? byAddress, amount, name });
  return middlewareOf((request, response) => judge([request], (header) => response.getHeader?.(header)?.toString()), {
    source: "id or amount",
    needsAddress: !id
  });
}
function guardMiddleware(guard, options) {
  checkGuardMiddleware(options);
  const { judge, verdictOf } = (0, import_admission.remembering)((0, import_admission.guarding)(guard, options));
  return Object.assign(middlewareOf(judge, { source: "input", needsAddress: true }), { verdictOf });
}
