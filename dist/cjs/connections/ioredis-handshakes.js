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
  clusterConnections: () => clusterConnections
});
module.exports = __toCommonJS(stdin_exports);
var import_cluster_key_slot = __toESM(require("cluster-key-slot"));
var import_handshakes = require("./handshakes.js");
function clientConnections(client) {
  return {
    owner: client,
    reportsAttempts: true,
    isConnected: () => client.status === "ready",
    isClosed: () => client.status === "end",
    listen(handshakes) {
      const { options, silentEmit } = client;
      let reached;
      const noteEndpoint = () => {
        const { remoteAddress: host, remotePort: port } = client.stream ?? {};
        if (!options.sentinels)
          reached = options;
        else if (port)
          reached = { host, port, tls: options.tls };
      };
      client.silentEmit = (event, argument) => {
        if (event === "error")
          handshakes.failed(import_handshakes.ANY_NODE, argument, ...reached ? [reached] : []);
        return silentEmit.call(client, event, argument);
      };
      noteEndpoint();
      client.on("connecting", () => handshakes.began(import_handshakes.ANY_NODE));
      client.on("connect", noteEndpoint);
      client.on("ready", () => handshakes.succeeded(import_handshakes.ANY_NODE));
      client.on("reconnecting", () => reached && handshakes.closed(import_handshakes.ANY_NODE, reached));
    }
  };
}
function clusterConnections(cluster) {
  const endpointOf = (node) => {
    const colon = node.lastIndexOf(":");
    return { host: node.slice(0, colon), port: Number(node.slice(colon + 1)), tls: cluster.options.redisOptions?.tls };
  };
  return {
    owner: cluster,
    reportsAttempts: false,
    // While it starts again it tries only the nodes that it was given, and every command waits for those.
    nodeOf: (route) => cluster.status === "ready" ? cluster.slots[(0, import_cluster_key_slot.default)(route)]?.[0] : void 0,
    isClosed: () => cluster.status === "end",
    listen(handshakes) {
      const { readyCheck } = cluster;
      cluster.readyCheck = (callback) => readyCheck.call(cluster, (error, state) => {
        if (error)
          handshakes.failed(import_handshakes.ANY_NODE, error);
        callback(error, state);
      });
      cluster.on("node error", (error, node) => node && handshakes.failed(node, error, endpointOf(node)));
      cluster.on("-node", ({ options }) => {
        if (cluster.status === "ready")
          handshakes.closed(`${options.host}:${options.port}`, options);
      });
    }
  };
}
