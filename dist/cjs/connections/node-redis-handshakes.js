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
  clientConnections: () => clientConnections,
  clusterConnections: () => clusterConnections,
  poolConnections: () => poolConnections,
  sentinelConnections: () => sentinelConnections
});
module.exports = __toCommonJS(stdin_exports);
var import_node_events = require("node:events");
var import_cluster_key_slot = __toESM(require("cluster-key-slot"));
var import_errors = require("../core/errors.js");
var import_handshakes = require("./handshakes.js");
const PASSED_THROUGH = /^Master Client \((.+?):(\d+)\): /;
function nameOf({ host, port }) {
  return `${host}:${port}`;
}
function endpointOf({ url, socket } = {}) {
  if (!url || socket?.host || socket?.path)
    return socket ?? {};
  const { protocol, hostname, port } = new URL(url);
  return { host: hostname.replace(/[[\]]/g, ""), port: Number(port) || void 0, tls: protocol === "rediss:" };
}
function common(client) {
  return { owner: client._self ?? client, isClosed: () => client.isOpen === false };
}
function clientConnections(given) {
  const client = given;
  return {
    ...common(client),
    reportsAttempts: true,
    isConnected: () => client.isReady === true,
    listen(handshakes) {
      client.on?.(import_node_events.errorMonitor, (error) => handshakes.failed(import_handshakes.ANY_NODE, error, endpointOf(client.options)));
      client.on?.("reconnecting", () => handshakes.began(import_handshakes.ANY_NODE));
      client.on?.("ready", () => handshakes.succeeded(import_handshakes.ANY_NODE));
    }
  };
}
function poolConnections(given) {
  const pool = given;
  return {
    ...common(pool),
    reportsAttempts: false,
    listen: (handshakes) => void pool.on?.(import_node_events.errorMonitor, (error) => handshakes.failed(import_handshakes.ANY_NODE, error))
  };
}
function clusterConnections(given) {
  const cluster = given;
  const nodeOf = (client) => client && nameOf(endpointOf(client.options));
  return {
    ...common(cluster),
    reportsAttempts: false,
    nodeOf: (route) => nodeOf(cluster.slots[(0, import_cluster_key_slot.default)(route)]?.master.client),
    isConnected: (node) => cluster.masters.some(({ client }) => client?.isReady && nodeOf(client) === node),
    listen(handshakes) {
      const { rootNodes = [], defaults } = cluster._options ?? {};
      const secured = (endpoint) => ({ ...endpoint, tls: endpoint.tls || defaults?.socket?.tls });
      cluster.on?.("node-error", (error, node) => handshakes.failed(nameOf(node), error, secured(node)));
      cluster.on?.(import_node_events.errorMonitor, (error) => {
        if (!cluster.masters.length)
          handshakes.failed(import_handshakes.ANY_NODE, error, ...rootNodes.map(endpointOf).map(secured));
      });
    }
  };
}
function sentinelConnections(given) {
  const sentinel = given;
  return {
    ...common(sentinel),
    reportsAttempts: false,
    listen(handshakes) {
      sentinel.on?.("client-error", ({ type, node, error }) => {
        if (type === "MASTER")
          handshakes.failed(import_handshakes.ANY_NODE, error, node);
      });
      sentinel.on?.(import_node_events.errorMonitor, (error) => {
        const [, host, port] = PASSED_THROUGH.exec((0, import_errors.messageOf)(error)) ?? [];
        if (host)
          handshakes.failed(import_handshakes.ANY_NODE, error.cause, { host, port: Number(port) });
        else if (!sentinel.isReady)
          handshakes.failed(import_handshakes.ANY_NODE, error);
      });
    }
  };
}
