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
  OWN_ADAPTER: () => OWN_ADAPTER,
  anyOf: () => anyOf,
  isSocketTimeout: () => isSocketTimeout,
  known: () => known,
  neverLeft: () => neverLeft,
  wasTurnedAway: () => wasTurnedAway
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_reply_code = require("../core/reply-code.js");
const OWN_ADAPTER = /* @__PURE__ */ Symbol("adapter");
function wasTurnedAway(error) {
  return (0, import_reply_code.hasReplyCode)(error, "MOVED", "ASK", "TRYAGAIN", "CLUSTERDOWN", "MASTERDOWN", "LOADING", "READONLY");
}
function isSocketTimeout(error) {
  return (0, import_errors.messageOf)(error).startsWith("Socket timeout");
}
function neverLeft(error) {
  return (0, import_errors.messageOf)(error).startsWith("The queue is full");
}
function known(primaries) {
  if (!primaries.length)
    throw new import_errors.UnavailableError("the cluster is not connected");
  return primaries;
}
function anyOf(primaries) {
  return known(primaries)[Math.floor(Math.random() * primaries.length)];
}
