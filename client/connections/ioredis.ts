// These are the adapters for ioredis 5 and 6. Its Sentinel client is its plain client with other options.

import type { Socket } from "node:net";
import slotOf from "cluster-key-slot";
import type { RedisArgument } from "redis";
import {
  type Adapter,
  anyOf,
  type CommandOptions,
  known,
  type Listener,
  type Send,
  type Subscriber,
} from "./adapter.js";
import { type Commander, sendOnce } from "./ioredis-command.js";
import { followSentinels, type SentinelClient } from "./ioredis-failover.js";
import {
  clientConnections,
  clusterConnections,
  type FollowedClient,
  type FollowedCluster,
} from "./ioredis-handshakes.js";

interface Common extends Commander {
  status: string;
  options: Commander["options"] & {
    keyPrefix?: RedisArgument;
    sentinels?: unknown[] | null;
    stringNumbers?: boolean;
    redisOptions?: { stringNumbers?: boolean };
  };
}

/** This is what is used of an ioredis client. */
export interface Client extends Common {
  stream?: Socket;
  duplicate(options: object): Client;
  connect(): Promise<void>;
  disconnect(): void;
  subscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  on(event: string, listener: (...args: never[]) => void): void;
}

/** This is what is used of an ioredis cluster. */
export interface Cluster extends Common {
  /** Gives the addresses of each slot's nodes, with its primary first. */
  slots: (string[] | undefined)[];
  nodes(role: "master"): Client[];
  refreshSlotsCache(): void;
}

/** These options turn off retries, and everything that sets a timer. */
const SUBSCRIBER_OPTIONS = {
  lazyConnect: true,
  retryStrategy: null,
  sentinelRetryStrategy: null,
  reconnectOnError: null,
  failoverDetector: false,
  enableReadyCheck: false,
  enableAutoPipelining: false,
  commandTimeout: undefined,
  socketTimeout: undefined,
  disconnectTimeout: 0,
};

/** Turns a reply's strings into numbers. All text comes as Buffers, so a string is an integer under `stringNumbers`. */
function withNumbers(reply: unknown): unknown {
  if (Array.isArray(reply)) return reply.map(withNumbers);
  return typeof reply === "string" ? Number(reply) : reply;
}

function send(
  client: Common,
  route: RedisArgument | undefined,
  args: RedisArgument[],
  options?: CommandOptions,
): Promise<unknown> {
  const reply = sendOnce(client, route, args, options);
  return client.options.stringNumbers || client.options.redisOptions?.stringNumbers ? reply.then(withNumbers) : reply;
}

function senderOf(node: Client): Send {
  return (args, options) => send(node, undefined, args, options);
}

function subscriberBeside(source: Client, listener: Listener): Subscriber {
  const connection = source.duplicate(SUBSCRIBER_OPTIONS);
  connection.on("connect", () => connection.stream?.unref());
  connection.on("message", (_channel: string, text: string) => listener.message(text));
  connection.on("error", listener.lost);
  connection.on("end", () => listener.lost(new Error("Connection is closed.")));
  return {
    start: (channel) => connection.connect().then(() => connection.subscribe(channel)),
    ping: () => connection.ping(),
    close: () => connection.disconnect(),
  };
}

function common(client: Common): Pick<Adapter, "prefix" | "send"> {
  return {
    prefix: String(client.options.keyPrefix ?? ""),
    send: (route, args, options) => send(client, route, args, options),
  };
}

export function clientAdapter(client: Client): Adapter {
  return {
    ...common(client),
    isCluster: false,
    connections: () => clientConnections(client as Client & FollowedClient),
    subscriber: async (listener) => subscriberBeside(client, listener),
  };
}

export function sentinelAdapter(client: Client & SentinelClient): Adapter {
  return {
    ...clientAdapter(client),
    async subscriber(listener) {
      let { stream } = client;
      const isLeftBehind = (): boolean => {
        stream ??= client.stream;
        return stream !== client.stream;
      };
      return { ...subscriberBeside(client, listener), isLeftBehind };
    },
    lookAgain: () => followSentinels(client),
  };
}

export function clusterAdapter(cluster: Cluster): Adapter {
  return {
    ...common(cluster),
    isCluster: true,
    connections: () => clusterConnections(cluster as Cluster & FollowedCluster),
    shardOf: (route) => cluster.slots[slotOf(route)]?.[0],
    async primaries() {
      // Until it is ready, it knows only the nodes that it was given.
      if (cluster.status !== "ready") await send(cluster, undefined, ["PING"], { repeatable: true });
      return known(cluster.nodes("master")).map(senderOf);
    },
    subscriber: async (listener) => subscriberBeside(anyOf(cluster.nodes("master")), listener),
    async lookAgain() {
      // It gives each node a second to answer, and drops only the connections to nodes that have no slots.
      if (cluster.status === "ready") cluster.refreshSlotsCache();
    },
  };
}
