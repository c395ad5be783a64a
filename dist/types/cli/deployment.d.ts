import type { RedisArgument } from "redis";
import type { Invocation, Option } from "./command.js";
export declare const CONNECTION_OPTIONS: Record<string, Option>;
interface Certificates {
    ca?: Buffer;
    cert?: Buffer;
    key?: Buffer;
}
export type Connection = Awaited<ReturnType<typeof connectNode>>;
export declare function connectNode(url: URL, certificates?: Certificates): Promise<import("redis").RedisClientType<{}, {}, {}, 2, {}>>;
export interface Node {
    address: string;
    primary: boolean;
}
export declare function parseInfo(text: string): Record<string, string>;
export declare class Deployment {
    #private;
    constructor({ option }: Invocation);
    /** The one that the URL names, if any. */
    get database(): number | undefined;
    connection(address?: string): Promise<Connection>;
    info(section: string, address?: string): Promise<Record<string, string>>;
    /** Every node of a cluster, or else the server and its replicas. */
    nodes(): Promise<Node[]>;
    /** Sends a command, and follows a cluster's redirections. */
    send<T>(args: RedisArgument[], from?: string, options?: object): Promise<T>;
    /** One node's keys, a batch at a time. They are bytes, as a name need not be UTF-8. */
    scan(address: string, options: string[]): AsyncGenerator<Buffer[]>;
    close(): Promise<void>;
}
export declare function withDeployment<T>(invocation: Invocation, use: (deployment: Deployment) => Promise<T>): Promise<T>;
export {};
