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
  adapterFor: () => adapterFor
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_adapter = require("./adapter.js");
var ioredis = __toESM(require("./ioredis.js"));
var nodeRedis = __toESM(require("./node-redis.js"));
function has(client, method) {
  return typeof client?.[method] === "function";
}
function isIoRedis(client) {
  return has(client, "callBuffer");
}
function forIoRedis(client) {
  if ("nodes" in client)
    return ioredis.clusterAdapter(client);
  if (client.options.sentinels)
    return ioredis.sentinelAdapter(client);
  return ioredis.clientAdapter(client);
}
function forNodeRedis(client) {
  if (has(client, "nodeClient"))
    return nodeRedis.clusterAdapter(client);
  if (has(client, "getMasterNode") || has(client, "release"))
    return nodeRedis.sentinelAdapter(client);
  if (has(client, "execute"))
    return nodeRedis.poolAdapter(client);
  return nodeRedis.clientAdapter(client);
}
function adapterFor(client) {
  if (has(client, "then"))
    throw new import_errors.ValidationError("client must be a Redis client, not a promise of one: await it");
  if (!has(client, "sendCommand") || isIoRedis(client) && has(client, "exec") && !has(client, "duplicate"))
    throw new import_errors.ValidationError("client must be a Redis client or cluster, of node-redis or ioredis");
  if (import_adapter.OWN_ADAPTER in client)
    return client[import_adapter.OWN_ADAPTER];
  return isIoRedis(client) ? forIoRedis(client) : forNodeRedis(client);
}
