import { type RedisArgument } from "redis";
/** A node-redis client, pool or cluster. */
export interface NodeRedisClient {
    sendCommand(...args: never[]): unknown;
    callBuffer?: never;
}
/** An ioredis client or cluster. */
export interface IoRedisClient {
    callBuffer(command: string, args: RedisArgument[]): Promise<unknown>;
}
export type AnyClient = NodeRedisClient | IoRedisClient;
export interface SendOptions {
    /** With node-redis, either of these keeps a command that is still waiting from being sent late. */
    abortSignal?: AbortSignal;
    timeout?: number;
}
export declare class Script {
    readonly source: string;
    readonly sha: string;
    constructor(source: string);
}
/** Strings in replies are Buffers, maps are flat arrays, and errors are this package's. */
export declare class Link {
    #private;
    readonly isIoRedis: boolean;
    readonly isCluster: boolean;
    constructor(client: AnyClient);
    /** The key as the server knows it, after the client's own `keyPrefix`. */
    fullName(key: string): string;
    /** `route` is one of the keys in `args`. A cluster always asks its primary. */
    send<T>(route: RedisArgument | undefined, args: RedisArgument[], options?: SendOptions): Promise<T>;
    /** A command whose first argument is its one key. */
    call<T>(command: string, key: string, ...args: RedisArgument[]): Promise<T>;
    /** The same, for more arguments than a call can be given. */
    callWith<T>(command: string, key: string, args: RedisArgument[]): Promise<T>;
    run<T>(script: Script, keys: string[], args: RedisArgument[]): Promise<T>;
    /** The client itself or, of a cluster, the client of one primary. */
    anyPrimary(): Promise<unknown>;
    ping(): Promise<void>;
    /** The keys that start with `start`, on all primaries, a batch at a time. A key may come twice. */
    scan(start: string): AsyncGenerator<string[]>;
    /** Deletes the keys that start with `start`, and counts them. */
    clear(start: string): Promise<number>;
}
/** A flat reply of names and values. */
export declare function pairsOf<Name, Value = Name>(flat: readonly (Name | Value)[]): [Name, Value][];
