import { type WeirError } from "../core/errors.js";
import { type Endpoint } from "./full-server.js";
/** This names the server of a client that has only one, and on a cluster any node. */
export declare const ANY_NODE = "";
/** This is what an adapter knows of its client's connections. A node is named by the address that the client connects to. */
export interface Connections {
    /** This is the same object for every view of one client. */
    owner: object;
    /** Says that `listen` reports the start of each attempt to connect. */
    reportsAttempts: boolean;
    /** Reports the client's attempts from now on. It must not change what the client does with an error. */
    listen(handshakes: Handshakes): void;
    /** Returns the node that serves a key, if the client is a cluster's and knows that. */
    nodeOf?(route: string | Buffer): string | undefined;
    isConnected?(node: string): boolean;
    /** Returns whether the client has stopped trying to connect. */
    isClosed(): boolean;
}
/** Holds the latest refusal from each node of one client. */
export declare class Handshakes {
    #private;
    private readonly connections;
    private constructor();
    /** A client is listened to once, however many guards share it. */
    static of(connections: Connections): Handshakes;
    began(node: string): void;
    /** A refusal that came during this very attempt stands, as node-redis 5 calls itself ready though it has not logged in. */
    succeeded(node: string): void;
    failed(node: string, failure: unknown, ...endpoints: Endpoint[]): void;
    /** Takes note of a connection that ended with no reason given, and asks whether its server is full. */
    closed(node: string, ...endpoints: Endpoint[]): void;
    /** Takes note of a reply to a command for this key. */
    answered(route: string | Buffer | undefined): void;
    /** Takes note that this key's connection was closed for a reason that is no outage. Its client will pause as after a refusal. */
    dropped(route: string | Buffer | undefined, error: WeirError): void;
    /** Returns why this key's connection is down, unless an attempt that began before `silentSince` has had no answer. */
    refusalFor(route: string | Buffer | undefined, silentSince: number): WeirError | undefined;
}
