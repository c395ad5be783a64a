import { type RedisArgument } from "redis";
import { RedirectingClient } from "../connections/redirecting.js";
import type { PolicyOperations } from "../policy/operations.js";
import type { Invocation } from "./command.js";
interface Certificates {
    ca?: Buffer;
    cert?: Buffer;
    key?: Buffer;
}
/** This is a connection to one node. */
export type Connection = Awaited<ReturnType<typeof connectNode>>;
export declare function connectNode(url: URL, certificates?: Certificates): Promise<import("redis").RedisClientType<{}, {}, {}, 2, {}>>;
/** This is a server, or one node of a cluster. */
export interface Node {
    address: string;
    primary: boolean;
}
export declare function parseInfo(text: string): Record<string, string>;
/** This is the server or cluster that --url names. */
export declare class Deployment {
    #private;
    /** This is a client for the package's own functions, such as `createSecrets`. */
    readonly client: RedirectingClient;
    constructor({ option }: Invocation);
    /** Returns the database that the URL names, if it names one. */
    get database(): number | undefined;
    /** Returns the operations of a stored policy. */
    policy(id: string): PolicyOperations;
    /** Sends a command whose first argument is its key. Strings in the reply are Buffers, and a refusal is the server's own. */
    call<T>(command: string, key: RedisArgument, ...args: RedisArgument[]): Promise<T>;
    /** Does the same, with more arguments than a call can be given. */
    callWith<T>(command: string, key: RedisArgument, args: RedisArgument[]): Promise<T>;
    /** Sends a command as `call` does, but to one node, or by default to that of the URL. A key that has left it is followed. */
    send<T>(args: RedisArgument[], address?: string): Promise<T>;
    /** Returns whether an error is the server's own reply. */
    isRefusal(error: unknown): error is Error;
    info(section: string, address?: string): Promise<Record<string, string>>;
    /** Lists every node of a cluster, or else the server and its replicas. */
    nodes(): Promise<Node[]>;
    /** Yields one node's keys, a batch at a time. They are bytes, as a name need not be UTF-8. */
    scan(address: string, options: string[]): AsyncGenerator<Buffer[]>;
}
/** Returns the server's own refusal if a named error wraps one, and otherwise the error itself. */
export declare function serverRefusal(error: unknown): unknown;
export {};
