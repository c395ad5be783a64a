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
  followCluster: () => followCluster
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_deadline = require("../core/deadline.js");
var import_failover = require("./failover.js");
const NODES_ASKED = 3;
function someOf(nodes) {
  const start = (0, import_node_crypto.randomInt)(nodes.length || 1);
  return [...nodes.slice(start), ...nodes.slice(0, start)].slice(0, NODES_ASKED);
}
function hasMoved({ slots }, [first, last, [host, port]]) {
  const address = `${host}:${port}`;
  for (let slot = first; slot <= last; slot++)
    if (slots[slot]?.master.address !== address)
      return true;
  return false;
}
async function witness(cluster, node) {
  const client = await cluster.nodeClient(node);
  const options = { typeMapping: {}, abortSignal: AbortSignal.timeout(import_failover.PATIENCE) };
  const ranges = await client.sendCommand(["CLUSTER", "SLOTS"], options);
  if (!ranges.some((range) => hasMoved(cluster, range)))
    throw new Error("no slot has moved");
  return client;
}
async function followCluster(cluster) {
  if (!cluster.isOpen)
    return;
  const nodes = [...cluster.masters, ...cluster.replicas].filter(({ client }) => client?.isReady ?? true);
  const source = await (0, import_deadline.inBackground)(import_failover.PATIENCE, Promise.any(someOf(nodes).map((node) => witness(cluster, node))));
  if (cluster.isOpen)
    await cluster._slots.rediscover(source);
}
