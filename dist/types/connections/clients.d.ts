import type { RedisArgument } from "redis";
import { type Adapter } from "./adapter.js";
/** A node-redis client, pool, cluster or Sentinel client. */
export interface NodeRedisClient {
    sendCommand(...args: never[]): unknown;
    callBuffer?: never;
}
/** An ioredis client, cluster or Sentinel client. */
export interface IoRedisClient {
    callBuffer(command: string, args: RedisArgument[]): Promise<unknown>;
}
export type AnyClient = NodeRedisClient | IoRedisClient;
export declare function adapterFor(client: AnyClient): Adapter;
