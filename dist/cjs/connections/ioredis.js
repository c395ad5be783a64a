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
  clientAdapter: () => clientAdapter,
  clusterAdapter: () => clusterAdapter,
  sentinelAdapter: () => sentinelAdapter
});
module.exports = __toCommonJS(stdin_exports);
var import_cluster_key_slot = __toESM(require("cluster-key-slot"));
var import_adapter = require("./adapter.js");
var import_ioredis_command = require("./ioredis-command.js");
var import_ioredis_failover = require("./ioredis-failover.js");
var import_ioredis_handshakes = require("./ioredis-handshakes.js");
const SUBSCRIBER_OPTIONS = {
  lazyConnect: true,
  retryStrategy: null,
  sentinelRetryStrategy: null,
  reconnectOnError: null,
  failoverDetector: false,
  enableReadyCheck: false,
  enableAutoPipelining: false,
  commandTimeout: void 0,
  socketTimeout: void 0,
  disconnectTimeout: 0
};
function withNumbers(reply) {
  if (Array.isArray(reply))
    return reply.map(withNumbers);
  return typeof reply === "string" ? Number(reply) : reply;
}
function send(client, route, args, options) {
  const reply = (0, import_ioredis_command.sendOnce)(client, route, args, options);
  return client.options.stringNumbers || client.options.redisOptions?.stringNumbers ? reply.then(withNumbers) : reply;
}
function senderOf(node) {
  return (args, options) => send(node, void 0, args, options);
}
function subscriberBeside(source, listener) {
  const connection = source.duplicate(SUBSCRIBER_OPTIONS);
  connection.on("connect", () => connection.stream?.unref());
  connection.on("message", (_channel, text) => listener.message(text));
  connection.on("error", listener.lost);
  connection.on("end", () => listener.lost(new Error("Connection is closed.")));
  return {
    start: (channel) => connection.connect().then(() => connection.subscribe(channel)),
    ping: () => connection.ping(),
    close: () => connection.disconnect()
  };
}
function common(client) {
  return {
    prefix: String(client.options.keyPrefix ?? ""),
    send: (route, args, options) => send(client, route, args, options)
  };
}
function clientAdapter(client) {
  return {
    ...common(client),
    isCluster: false,
    connections: () => (0, import_ioredis_handshakes.clientConnections)(client),
    subscriber: async (listener) => subscriberBeside(client, listener)
  };
}
function sentinelAdapter(client) {
  return {
    ...clientAdapter(client),
    async subscriber(listener) {
      let { stream } = client;
      const isLeftBehind = () => {
        stream ??= client.stream;
        return stream !== client.stream;
      };
      return { ...subscriberBeside(client, listener), isLeftBehind };
    },
    lookAgain: () => (0, import_ioredis_failover.followSentinels)(client)
  };
}
function clusterAdapter(cluster) {
  return {
    ...common(cluster),
    isCluster: true,
    connections: () => (0, import_ioredis_handshakes.clusterConnections)(cluster),
    shardOf: (route) => cluster.slots[(0, import_cluster_key_slot.default)(route)]?.[0],
    async primaries() {
      if (cluster.status !== "ready")
        await send(cluster, void 0, ["PING"], { repeatable: true });
      return (0, import_adapter.known)(cluster.nodes("master")).map(senderOf);
    },
    subscriber: async (listener) => subscriberBeside((0, import_adapter.anyOf)(cluster.nodes("master")), listener),
    async lookAgain() {
      if (cluster.status === "ready")
        cluster.refreshSlotsCache();
    }
  };
}
