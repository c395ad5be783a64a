import type { Socket } from "node:net";
import type { RedisArgument } from "redis";
import { type Adapter } from "./adapter.js";
import { type Commander } from "./ioredis-command.js";
import { type SentinelClient } from "./ioredis-failover.js";
interface Common extends Commander {
    status: string;
    options: Commander["options"] & {
        keyPrefix?: RedisArgument;
        sentinels?: unknown[] | null;
        stringNumbers?: boolean;
        redisOptions?: {
            stringNumbers?: boolean;
        };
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
export declare function clientAdapter(client: Client): Adapter;
export declare function sentinelAdapter(client: Client & SentinelClient): Adapter;
export declare function clusterAdapter(cluster: Cluster): Adapter;
export {};
