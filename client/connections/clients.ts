// This file finds the adapter for a client. Its class cannot tell: the application may have another copy of the library.

import type { RedisArgument } from "redis";
import { ValidationError } from "../core/errors.js";
import { type Adapter, OWN_ADAPTER } from "./adapter.js";
import * as ioredis from "./ioredis.js";
import type { SentinelClient } from "./ioredis-failover.js";
import * as nodeRedis from "./node-redis.js";

/** This is a node-redis client, pool, cluster or Sentinel client. */
export interface NodeRedisClient {
  sendCommand(...args: never[]): unknown;
  callBuffer?: never;
}

/** This is an ioredis client, cluster or Sentinel client. */
export interface IoRedisClient {
  callBuffer(command: string, args: RedisArgument[]): Promise<unknown>;
}

/** This is any client that the package can work through. */
export type AnyClient = NodeRedisClient | IoRedisClient;

function has(client: unknown, method: string): boolean {
  return typeof (client as Record<string, unknown> | undefined)?.[method] === "function";
}

function isIoRedis(client: AnyClient): boolean {
  return has(client, "callBuffer");
}

function forIoRedis(client: ioredis.Client | ioredis.Cluster): Adapter {
  if ("nodes" in client) return ioredis.clusterAdapter(client);
  if (client.options.sentinels) return ioredis.sentinelAdapter(client as ioredis.Client & SentinelClient);
  return ioredis.clientAdapter(client);
}

function forNodeRedis(client: unknown): Adapter {
  if (has(client, "nodeClient")) return nodeRedis.clusterAdapter(client as nodeRedis.Cluster);
  // A client that was leased from Sentinel has `release`.
  if (has(client, "getMasterNode") || has(client, "release"))
    return nodeRedis.sentinelAdapter(client as nodeRedis.Sentinel);
  if (has(client, "execute")) return nodeRedis.poolAdapter(client as nodeRedis.Pool);
  return nodeRedis.clientAdapter(client as nodeRedis.Client);
}

export function adapterFor(client: AnyClient): Adapter {
  if (has(client, "then")) throw new ValidationError("client must be a Redis client, not a promise of one: await it");
  if (!has(client, "sendCommand") || (isIoRedis(client) && has(client, "exec") && !has(client, "duplicate")))
    throw new ValidationError("client must be a Redis client or cluster, of node-redis or ioredis");
  if (OWN_ADAPTER in client) return client[OWN_ADAPTER] as Adapter;
  return isIoRedis(client) ? forIoRedis(client as ioredis.Client) : forNodeRedis(client);
}
