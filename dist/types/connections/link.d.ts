import type { RedisArgument } from "redis";
import type { CommandOptions, Listener, Subscriber } from "./adapter.js";
import { type AnyClient } from "./clients.js";
import { Watch, type Watched } from "./watch.js";
export type { AnyClient, IoRedisClient, NodeRedisClient } from "./clients.js";
/** These options govern how a link sends one command. */
export interface SendOptions extends CommandOptions {
    /** This is the deadline of the call that the command belongs to. The link then gives the adapter `tracked`. */
    watch?: Watch;
}
/** This is a Lua script, with the hash that a server knows it by. */
export declare class Script {
    readonly source: string;
    readonly sha: string;
    constructor(source: string);
}
/**
 * Sends commands through a user's client. Strings in replies are Buffers, maps are flat arrays, and errors are this
 * package's. A write runs at most once.
 */
export declare class Link {
    #private;
    readonly isCluster: boolean;
    readonly canSubscribe: boolean;
    constructor(client: AnyClient);
    /**
     * Makes the client look for a new primary, in the background and at most once a second. A link does so by itself when
     * a command fails in an outage. Whoever keeps a deadline of their own calls this when it is missed.
     */
    lookAgain(): void;
    /** From here on, a call under a deadline throws the server's refusal of a connection, where it would have met an outage. */
    followHandshakes(): void;
    /** Returns the key as the server knows it, after the client's own `keyPrefix`. */
    fullName(key: string): string;
    /** Returns a name that is the same for the keys of one shard. It is empty if the client cannot tell. */
    shardOf(route: RedisArgument): string;
    /** Sends a command. Keys in `args` are full names, and `route` is one of them. A cluster always asks its primary. */
    send<T>(route: RedisArgument | undefined, args: RedisArgument[], options?: SendOptions): Promise<T>;
    /** Runs a call under a deadline, as `Watch.run` does. `size` is as its settings say. */
    timed<T>(deadline: number, work: (sending: Watched) => Promise<T>, size?: number): Promise<T>;
    /** Sends a command whose first argument is its one key. */
    call<T>(command: string, key: string, ...args: RedisArgument[]): Promise<T>;
    /** Does the same, for more arguments than a call can be given. */
    callWith<T>(command: string, key: string, args: RedisArgument[], options?: SendOptions): Promise<T>;
    /** Runs a script. A `timeout` covers both tries, if the server has to be sent the script. */
    run<T>(script: Script, keys: string[], args: RedisArgument[], options?: SendOptions): Promise<T>;
    /** Makes a second connection, to a primary, which the caller starts and closes. */
    subscriber(listener: Listener): Promise<Subscriber>;
    ping(): Promise<void>;
    /** Yields the keys that start with `start`, on all primaries, a batch at a time. A key may come twice. */
    scan(start: string): AsyncGenerator<string[]>;
    /** Deletes the keys that start with `start`, and counts them. */
    clear(start: string): Promise<number>;
}
