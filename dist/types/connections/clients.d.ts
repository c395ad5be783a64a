import type { RedisArgument } from "redis";
import { type Adapter } from "./adapter.js";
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
export declare function adapterFor(client: AnyClient): Adapter;
