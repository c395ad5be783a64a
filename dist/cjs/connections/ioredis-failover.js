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
  followSentinels: () => followSentinels
});
module.exports = __toCommonJS(stdin_exports);
var import_promises = require("node:dns/promises");
var import_node_net = require("node:net");
var import_deadline = require("../core/deadline.js");
var import_failover = require("./failover.js");
const ASKING_OPTIONS = { commandTimeout: void 0, disconnectTimeout: 0 };
async function primaryOf({ connector, options }, sentinel) {
  const connection = connector.connectToSentinel(sentinel, ASKING_OPTIONS);
  connection.on("connect", () => connection.stream?.unref());
  connection.on("error", () => {
  });
  try {
    const [host, port] = await (0, import_deadline.inBackground)(import_failover.PATIENCE, connection.sentinel("get-master-addr-by-name", options.name));
    return connector.sentinelNatResolve({ host, port: Number(port) });
  } finally {
    connection.disconnect();
  }
}
async function leadsTo({ remoteAddress, remotePort }, { host, port }) {
  if (Number(port) !== remotePort)
    return false;
  const found = await (0, import_promises.lookup)(host, { all: true });
  return found.some(({ address, family }) => new import_node_net.SocketAddress({ address, family: family === 6 ? "ipv6" : "ipv4" }).address === remoteAddress);
}
async function followSentinels(client) {
  const { stream, connector, options } = client;
  if (options.role !== "master" || !stream?.writable || !stream.remotePort)
    return;
  const confirming = [];
  const denying = [];
  await Promise.allSettled(connector.sentinelIterator.sentinels.map(async (sentinel) => {
    const isPrimary = await leadsTo(stream, await primaryOf(client, sentinel));
    (isPrimary ? confirming : denying).push(sentinel);
  }));
  if (denying.length <= confirming.length || !stream.writable)
    return;
  connector.sentinelIterator.cursor = connector.sentinelIterator.sentinels.indexOf(denying[0]);
  stream.destroy();
}
