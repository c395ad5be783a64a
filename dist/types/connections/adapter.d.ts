import type { RedisArgument } from "redis";
import type { Connections } from "./handshakes.js";
/** This is what a deadline knows of one command. */
export interface Tracked {
    /** The adapter sets it. It returns a number that grows as the command's connection receives anything, if that can be known. */
    probe?: () => number | undefined;
}
/** These options govern how an adapter sends one command. */
export interface CommandOptions {
    tracked?: Tracked;
    /** Once this has fired, a command that is still waiting is never sent. */
    abortSignal?: AbortSignal;
    /** This is a deadline for this command alone, in milliseconds. 0 turns off node-redis's default. */
    timeout?: number;
    /** Says that the command changes nothing, so a client that sends it again after a reconnection may do so. */
    repeatable?: boolean;
}
/** Sends a command to one node. Strings in the reply are Buffers, maps are flat arrays, and integers are numbers. */
export type Send = (args: RedisArgument[], options?: CommandOptions) => Promise<unknown>;
/** Receives what a subscriber hears. */
export interface Listener {
    message(text: string): void;
    /** Is called when the connection has ended. It may be called more than once. */
    lost(error: unknown): void;
}
/** This is a second connection. It never reconnects, as messages would be lost unnoticed, nor keeps the process alive. */
export interface Subscriber {
    /** Connects and subscribes. */
    start(channel: string): Promise<unknown>;
    ping(): Promise<unknown>;
    /** Returns whether the user's client has gone to another primary since. */
    isLeftBehind?(): boolean;
    close(): void;
}
/** Gives one kind of client the interface that a link uses. */
export interface Adapter {
    readonly prefix: string;
    readonly isCluster: boolean;
    /** Runs on a primary, and at most once unless it is repeatable. `route` is one of the keys in `args`. */
    send(route: RedisArgument | undefined, args: RedisArgument[], options?: CommandOptions): Promise<unknown>;
    /** Returns the address of the primary that the client would now send this key's commands to. */
    shardOf?(route: RedisArgument): string | undefined;
    /** Describes the client's connections, for whoever must tell a refusal from an outage. */
    connections?(): Connections;
    /** Lists a cluster's primaries. */
    primaries?(): Promise<Send[]>;
    subscriber?(listener: Listener): Promise<Subscriber>;
    /** Moves the client to a new primary, if there is one. It leaves a connection to a primary that is only slow. */
    lookAgain?(): Promise<void>;
}
/** A client that the package makes itself has its adapter under this key. */
export declare const OWN_ADAPTER: unique symbol;
/** Returns whether this reply shows that the server did not run the command, which may therefore be sent again. */
export declare function wasTurnedAway(error: unknown): boolean;
/** Returns whether a client closed its own connection, because its `socketTimeout` had passed. */
export declare function isSocketTimeout(error: unknown): boolean;
/** Returns whether node-redis refused to queue the command. That error has neither a class nor a code. */
export declare function neverLeft(error: unknown): boolean;
/**
 * Returns the primaries, or throws if there are none. A cluster that is not connected lists no nodes, which must not pass
 * for an empty one.
 */
export declare function known<Node>(primaries: Node[]): Node[];
export declare function anyOf<Node>(primaries: Node[]): Node;
