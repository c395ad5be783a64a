// This file follows the attempts of ioredis's clients to connect.

import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import slotOf from "cluster-key-slot";
import type { Endpoint } from "./full-server.js";
import { ANY_NODE, type Connections } from "./handshakes.js";

/** This is what is followed of an ioredis client. */
export interface FollowedClient extends Pick<EventEmitter, "on"> {
  status: string;
  stream?: Socket;
  options: Endpoint;
  /** Every error passes through this. With no `error` listener it is logged and not emitted, so `errorMonitor` would miss it. */
  silentEmit(event: string, argument?: unknown): unknown;
}

/** This is what is followed of an ioredis cluster. */
export interface FollowedCluster extends Pick<EventEmitter, "on"> {
  status: string;
  options: { redisOptions?: Pick<Endpoint, "tls"> };
  slots: (string[] | undefined)[];
  /** Sends `CLUSTER INFO`. If that is refused, the cluster starts again and emits no error. */
  readyCheck(callback: (error?: unknown, state?: string) => void): void;
}

export function clientConnections(client: FollowedClient & { options: { sentinels?: unknown } }): Connections {
  return {
    owner: client,
    reportsAttempts: true,
    isConnected: () => client.status === "ready",
    isClosed: () => client.status === "end",
    listen(handshakes) {
      const { options, silentEmit } = client;
      let reached: Endpoint | undefined;
      // Under Sentinel only the socket knows the primary's address, and it forgets that when it closes.
      const noteEndpoint = (): void => {
        const { remoteAddress: host, remotePort: port } = client.stream ?? {};
        if (!options.sentinels) reached = options;
        else if (port) reached = { host, port, tls: options.tls };
      };
      client.silentEmit = (event, argument) => {
        if (event === "error") handshakes.failed(ANY_NODE, argument, ...(reached ? [reached] : []));
        return silentEmit.call(client, event, argument);
      };
      noteEndpoint();
      client.on("connecting", () => handshakes.began(ANY_NODE));
      client.on("connect", noteEndpoint);
      client.on("ready", () => handshakes.succeeded(ANY_NODE));
      client.on("reconnecting", () => reached && handshakes.closed(ANY_NODE, reached));
    },
  };
}

export function clusterConnections(cluster: FollowedCluster): Connections {
  const endpointOf = (node: string): Endpoint => {
    const colon = node.lastIndexOf(":");
    return { host: node.slice(0, colon), port: Number(node.slice(colon + 1)), tls: cluster.options.redisOptions?.tls };
  };
  return {
    owner: cluster,
    reportsAttempts: false,
    // While it starts again it tries only the nodes that it was given, and every command waits for those.
    nodeOf: (route) => (cluster.status === "ready" ? cluster.slots[slotOf(route)]?.[0] : undefined),
    isClosed: () => cluster.status === "end",
    listen(handshakes) {
      const { readyCheck } = cluster;
      cluster.readyCheck = (callback) =>
        readyCheck.call(cluster, (error, state) => {
          if (error) handshakes.failed(ANY_NODE, error);
          callback(error, state);
        });
      cluster.on(
        "node error",
        (error: unknown, node?: string) => node && handshakes.failed(node, error, endpointOf(node)),
      );
      cluster.on("-node", ({ options }: FollowedClient) => {
        if (cluster.status === "ready") handshakes.closed(`${options.host}:${options.port}`, options);
      });
    },
  };
}
