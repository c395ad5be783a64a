import type { RedisArgument, RedisClientType } from "redis";
import { type Adapter } from "./adapter.js";
import { type Topology } from "./node-redis-failover.js";
import { type Probed } from "./node-redis-probe.js";
interface Prefixed {
    options?: {
        keyPrefix?: RedisArgument;
    };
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
    sendCommand(route: RedisArgument | undefined, isRead: false, args: RedisArgument[], options: object): Promise<unknown>;
}
/** This is what is used of a node-redis Sentinel client. */
export interface Sentinel extends Prefixed {
    isOpen: boolean;
    commandOptions?: object;
    /** Runs the task on the primary's client, and again if that is lost. `sendCommand` hides both. */
    _execute<T>(isRead: false, task: (client: RedisClientType) => Promise<T>): Promise<T>;
}
export declare function clientAdapter(client: Client): Adapter;
export declare function poolAdapter(pool: Pool): Adapter;
export declare function clusterAdapter(cluster: Cluster): Adapter;
export declare function sentinelAdapter(sentinel: Sentinel): Adapter;
export {};
