// These are the adapters for node-redis 5 and 6. Of its four kinds of client, only Sentinel sends a command again by itself.

import slotOf from "cluster-key-slot";
import type { RedisArgument, RedisClientType } from "redis";
import { messageOf, UnavailableError, ValidationError } from "../core/errors.js";
import { hasReplyCode } from "../core/reply-code.js";
import {
  type Adapter,
  anyOf,
  type CommandOptions,
  known,
  type Listener,
  type Send,
  type Subscriber,
  wasTurnedAway,
} from "./adapter.js";
import { followCluster, type Topology } from "./node-redis-failover.js";
import {
  clientConnections,
  clusterConnections,
  poolConnections,
  sentinelConnections,
} from "./node-redis-handshakes.js";
import { type Probed, receivedBy } from "./node-redis-probe.js";
import { ReplyType } from "./reply-types.js";

interface Prefixed {
  options?: { keyPrefix?: RedisArgument };
  /** A pool, a cluster and Sentinel show their prefix nowhere else. Version 5 has no prefixes. */
  _keyPrefix?: RedisArgument;
}

/** This is what is used of a node-redis client. */
export interface Client extends Prefixed, Probed {
  sendCommand(args: RedisArgument[], options: object): Promise<unknown>;
}

/** This is what is used of a node-redis pool. */
export interface Pool extends Client {
  execute<T>(task: (client: RedisClientType) => T): Promise<T>;
}

/** This is what is used of a node-redis cluster. */
export interface Cluster extends Prefixed, Topology {
  sendCommand(
    route: RedisArgument | undefined,
    isRead: false,
    args: RedisArgument[],
    options: object,
  ): Promise<unknown>;
}

/** This is what is used of a node-redis Sentinel client. */
export interface Sentinel extends Prefixed {
  isOpen: boolean;
  commandOptions?: object;
  /** Runs the task on the primary's client, and again if that is lost. `sendCommand` hides both. */
  _execute<T>(isRead: false, task: (client: RedisClientType) => Promise<T>): Promise<T>;
}

/** It replaces the whole of a user's own mapping. */
const typeMapping = { [ReplyType.SIMPLE_STRING]: Buffer, [ReplyType.BLOB_STRING]: Buffer, [ReplyType.MAP]: Array };

/**
 * Returns node-redis's options for a command. `connection` finds the client that the command waits on. It is asked only when
 * the command is slow.
 */
function commandOptions(options?: CommandOptions, connection?: () => Probed | undefined): object {
  let client: Probed | undefined;
  if (options?.tracked && connection)
    options.tracked.probe = () => {
      client ??= connection();
      return receivedBy(client);
    };
  return { typeMapping, ...options };
}

function prefixOf(client: Prefixed): string {
  return String(client.options?.keyPrefix ?? client._keyPrefix ?? "");
}

function senderOf(client: Client): Send {
  return (args, options) => client.sendCommand(args, commandOptions(options));
}

function closed(): Promise<never> {
  return Promise.reject(new UnavailableError("The client is closed"));
}

function subscriberBeside(source: RedisClientType, listener: Listener): Subscriber {
  const socket = { ...source.options?.socket, reconnectStrategy: false as const, socketTimeout: undefined };
  const connection = source.duplicate({ socket, clientSideCache: undefined, pingInterval: undefined });
  connection.on("error", listener.lost);
  connection.unref();
  let isClosed = false;
  const close = (): void => {
    isClosed = true;
    if (connection.isOpen) connection.destroy();
  };
  return {
    async start(channel) {
      await connection.connect();
      return isClosed ? close() : connection.subscribe(channel, (text) => listener.message(text));
    },
    ping: () => connection.ping(),
    close,
  };
}

export function clientAdapter(client: Client): Adapter {
  return {
    prefix: prefixOf(client),
    connections: () => clientConnections(client),
    isCluster: false,
    send: (_route, args, options) =>
      client.sendCommand(
        args,
        commandOptions(options, () => client),
      ),
    subscriber:
      "duplicate" in client ? async (listener) => subscriberBeside(client as RedisClientType, listener) : undefined,
  };
}

export function poolAdapter(pool: Pool): Adapter {
  return {
    ...clientAdapter(pool),
    connections: () => poolConnections(pool),
    subscriber: (listener) => pool.execute((client) => subscriberBeside(client, listener)),
  };
}

/** Turns a redirect into an outage. A cluster client follows redirects, and gives one back only while the nodes disagree. */
function unsettled(error: unknown): never {
  if (!hasReplyCode(error, "MOVED", "ASK")) throw error;
  throw new UnavailableError(`too many redirects: ${messageOf(error)}`, { cause: error });
}

export function clusterAdapter(cluster: Cluster): Adapter {
  return {
    prefix: prefixOf(cluster),
    connections: () => clusterConnections(cluster),
    isCluster: true,
    send(route, args, options) {
      if (!cluster.isOpen) return closed();
      const connection = (): Probed | undefined =>
        route === undefined ? undefined : cluster.slots[slotOf(route)]?.master.client;
      return cluster.sendCommand(route, false, args, commandOptions(options, connection)).catch(unsettled);
    },
    shardOf: (route) => cluster.slots[slotOf(route)]?.master.address,
    primaries: async () => Promise.all(known(cluster.masters).map((node) => cluster.nodeClient(node).then(senderOf))),
    subscriber: async (listener) => subscriberBeside(await cluster.nodeClient(anyOf(cluster.masters)), listener),
    lookAgain: () => followCluster(cluster),
  };
}

function sendOnce(sentinel: Sentinel, args: RedisArgument[], options?: CommandOptions): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let mayHaveRun = false;
    const attempt = async (primary: RedisClientType): Promise<unknown> => {
      if (mayHaveRun) return;
      try {
        return await primary.sendCommand(args, {
          ...sentinel.commandOptions,
          ...commandOptions(options, () => primary),
        });
      } catch (error) {
        mayHaveRun = !options?.repeatable && !wasTurnedAway(error);
        if (mayHaveRun) reject(error);
        // Sentinel needs the error too, to look for the new primary.
        throw error;
      }
    };
    sentinel._execute(false, attempt).then(resolve, reject);
  });
}

export function sentinelAdapter(sentinel: Sentinel): Adapter {
  if (typeof sentinel._execute !== "function")
    throw new ValidationError("this version of node-redis's Sentinel client is not supported: use version 5 or 6");
  return {
    prefix: prefixOf(sentinel),
    connections: () => sentinelConnections(sentinel),
    isCluster: false,
    send: (_route, args, options) => (sentinel.isOpen ? sendOnce(sentinel, args, options) : closed()),
    async subscriber(listener) {
      const primary = await (sentinel.isOpen ? sentinel._execute(false, async (client) => client) : closed());
      return { ...subscriberBeside(primary, listener), isLeftBehind: () => !primary.isOpen };
    },
  };
}
