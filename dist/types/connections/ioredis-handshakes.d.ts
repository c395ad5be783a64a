import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import type { Endpoint } from "./full-server.js";
import { type Connections } from "./handshakes.js";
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
    options: {
        redisOptions?: Pick<Endpoint, "tls">;
    };
    slots: (string[] | undefined)[];
    /** Sends `CLUSTER INFO`. If that is refused, the cluster starts again and emits no error. */
    readyCheck(callback: (error?: unknown, state?: string) => void): void;
}
export declare function clientConnections(client: FollowedClient & {
    options: {
        sentinels?: unknown;
    };
}): Connections;
export declare function clusterConnections(cluster: FollowedCluster): Connections;
