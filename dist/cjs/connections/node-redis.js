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
  poolAdapter: () => poolAdapter,
  sentinelAdapter: () => sentinelAdapter
});
module.exports = __toCommonJS(stdin_exports);
var import_cluster_key_slot = __toESM(require("cluster-key-slot"));
var import_errors = require("../core/errors.js");
var import_reply_code = require("../core/reply-code.js");
var import_adapter = require("./adapter.js");
var import_node_redis_failover = require("./node-redis-failover.js");
var import_node_redis_handshakes = require("./node-redis-handshakes.js");
var import_node_redis_probe = require("./node-redis-probe.js");
var import_reply_types = require("./reply-types.js");
const typeMapping = { [import_reply_types.ReplyType.SIMPLE_STRING]: Buffer, [import_reply_types.ReplyType.BLOB_STRING]: Buffer, [import_reply_types.ReplyType.MAP]: Array };
function commandOptions(options, connection) {
  let client;
  if (options?.tracked && connection)
    options.tracked.probe = () => {
      client ??= connection();
      return (0, import_node_redis_probe.receivedBy)(client);
    };
  return { typeMapping, ...options };
}
function prefixOf(client) {
  return String(client.options?.keyPrefix ?? client._keyPrefix ?? "");
}
function senderOf(client) {
  return (args, options) => client.sendCommand(args, commandOptions(options));
}
function closed() {
  return Promise.reject(new import_errors.UnavailableError("The client is closed"));
}
function subscriberBeside(source, listener) {
  const socket = { ...source.options?.socket, reconnectStrategy: false, socketTimeout: void 0 };
  const connection = source.duplicate({ socket, clientSideCache: void 0, pingInterval: void 0 });
  connection.on("error", listener.lost);
  connection.unref();
  let isClosed = false;
  const close = () => {
    isClosed = true;
    if (connection.isOpen)
      connection.destroy();
  };
  return {
    async start(channel) {
      await connection.connect();
      return isClosed ? close() : connection.subscribe(channel, (text) => listener.message(text));
    },
    ping: () => connection.ping(),
    close
  };
}
function clientAdapter(client) {
  return {
    prefix: prefixOf(client),
    connections: () => (0, import_node_redis_handshakes.clientConnections)(client),
    isCluster: false,
    send: (_route, args, options) => client.sendCommand(args, commandOptions(options, () => client)),
    subscriber: "duplicate" in client ? async (listener) => subscriberBeside(client, listener) : void 0
  };
}
function poolAdapter(pool) {
  return {
    ...clientAdapter(pool),
    connections: () => (0, import_node_redis_handshakes.poolConnections)(pool),
    subscriber: (listener) => pool.execute((client) => subscriberBeside(client, listener))
  };
}
function unsettled(error) {
  if (!(0, import_reply_code.hasReplyCode)(error, "MOVED", "ASK"))
    throw error;
  throw new import_errors.UnavailableError(`too many redirects: ${(0, import_errors.messageOf)(error)}`, { cause: error });
}
function clusterAdapter(cluster) {
  return {
    prefix: prefixOf(cluster),
    connections: () => (0, import_node_redis_handshakes.clusterConnections)(cluster),
    isCluster: true,
    send(route, args, options) {
      if (!cluster.isOpen)
        return closed();
      const connection = () => route === void 0 ? void 0 : cluster.slots[(0, import_cluster_key_slot.default)(route)]?.master.client;
      return cluster.sendCommand(route, false, args, commandOptions(options, connection)).catch(unsettled);
    },
    shardOf: (route) => cluster.slots[(0, import_cluster_key_slot.default)(route)]?.master.address,
    primaries: async () => Promise.all((0, import_adapter.known)(cluster.masters).map((node) => cluster.nodeClient(node).then(senderOf))),
    subscriber: async (listener) => subscriberBeside(await cluster.nodeClient((0, import_adapter.anyOf)(cluster.masters)), listener),
    lookAgain: () => (0, import_node_redis_failover.followCluster)(cluster)
  };
}
function sendOnce(sentinel, args, options) {
  return new Promise((resolve, reject) => {
    let mayHaveRun = false;
    const attempt = async (primary) => {
      if (mayHaveRun)
        return;
      try {
        return await primary.sendCommand(args, {
          ...sentinel.commandOptions,
          ...commandOptions(options, () => primary)
        });
      } catch (error) {
        mayHaveRun = !options?.repeatable && !(0, import_adapter.wasTurnedAway)(error);
        if (mayHaveRun)
          reject(error);
        throw error;
      }
    };
    sentinel._execute(false, attempt).then(resolve, reject);
  });
}
function sentinelAdapter(sentinel) {
  if (typeof sentinel._execute !== "function")
    throw new import_errors.ValidationError("this version of node-redis's Sentinel client is not supported: use version 5 or 6");
  return {
    prefix: prefixOf(sentinel),
    connections: () => (0, import_node_redis_handshakes.sentinelConnections)(sentinel),
    isCluster: false,
    send: (_route, args, options) => sentinel.isOpen ? sendOnce(sentinel, args, options) : closed(),
    async subscriber(listener) {
      const primary = await (sentinel.isOpen ? sentinel._execute(false, async (client) => client) : closed());
      return { ...subscriberBeside(primary, listener), isLeftBehind: () => !primary.isOpen };
    }
  };
}
