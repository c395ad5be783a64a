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
  storedPolicy: () => storedPolicy
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_backend = require("./cluster/backend.js");
var import_server = require("./server.js");
function switching(server, cluster) {
  let isSharded = false;
  const run = async (name, args) => {
    try {
      if (!isSharded)
        return await server[name](...args);
    } catch (error) {
      if ((0, import_errors.reasonOf)(error) !== "needs-declared-keys")
        throw error;
      isSharded = true;
    }
    return cluster[name](...args);
  };
  return new Proxy(server, {
    get: (_, name) => name in server ? (...args) => run(name, args) : void 0
  });
}
function storedPolicy(runner, id, refresh = "10s") {
  const cluster = new import_backend.ClusterPolicy(runner, id, (0, import_duration.milliseconds)(refresh, "refresh"));
  return runner.link.isCluster ? cluster : switching(new import_server.ServerPolicy(runner.link, id), cluster);
}
