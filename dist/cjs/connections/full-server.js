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
  TOO_MANY_CLIENTS: () => TOO_MANY_CLIENTS,
  isFull: () => isFull
});
module.exports = __toCommonJS(stdin_exports);
var import_node_net = require("node:net");
const PATIENCE = 1e3;
const TOO_MANY_CLIENTS = "ERR max number of clients";
function isFull({ host, port = 6379, path, tls }) {
  if (tls)
    return Promise.resolve(false);
  return new Promise((resolve) => {
    const socket = (path ? (0, import_node_net.connect)(path) : (0, import_node_net.connect)(port, host)).unref();
    socket.once("data", (reply) => {
      resolve(reply.toString().startsWith(`-${TOO_MANY_CLIENTS}`));
      socket.destroy();
    });
    socket.on("error", () => {
    }).once("close", () => resolve(false));
    socket.setTimeout(PATIENCE, () => setImmediate(() => socket.destroy()));
    socket.write("PING\r\n");
  }).catch(() => false);
}
