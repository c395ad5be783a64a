import type { RedisArgument } from "redis";
import { type WeirError } from "../core/errors.js";
import { type CommandOptions, type Tracked } from "./adapter.js";
import type { Handshakes } from "./handshakes.js";
/**
 * Turns a full server's refusal into a LimitError. Traffic can fill a server, so whatever failed open on that could be
 * switched off by those it guards against.
 */
export declare function unlessFull(error: WeirError): WeirError;
/** These are the settings of one watched call. */
export interface WatchSettings {
    /** This is the user's client. */
    client: object;
    /** Knows whether a connection is down because Redis has turned it away. */
    handshakes?: Handshakes;
    deadline: number;
    /** These are the bytes that the call holds. Without it, each of its commands is weighed. A call with 0 is never turned away. */
    size?: number;
    /** Runs when the call has met silence. */
    onSilence(): void;
}
/** This is what a watched call passes on with each of its commands. */
export interface Watched extends CommandOptions {
    abortSignal: AbortSignal;
    watch: Watch;
}
/** Keeps the deadline of one call, which may send several commands. */
export declare class Watch {
    #private;
    private readonly settings;
    private readonly reject;
    private constructor();
    /** Rejects with an UnavailableError or an OverloadError unless `work` settles first. Nothing more of it is sent then. */
    static run<T>(settings: WatchSettings, work: (sending: Watched) => Promise<T>): Promise<T>;
    /** From here on, the call neither fails at its deadline nor counts against the bounds. */
    end(): void;
    /** From here on, the call waits far longer while Redis is answering. */
    persevere(): void;
    /** Counts no silence while the call waits for something other than Redis, or for something with a deadline of its own. */
    excusing<T>(wait: Promise<T>): Promise<T>;
    /** Waits for the reply to a command that another call has sent, as if it were this call's own. */
    following<T>(reply: Promise<T>): Promise<T>;
    /** Sends one of the call's commands. */
    send<T>(route: RedisArgument | undefined, args: readonly {
        length: number;
    }[], send: (command: Tracked) => Promise<T>): Promise<T>;
    /** Looks at the call once. `answered` is the lowest number of a command that has been answered since the last beat. */
    beat(now: number, answered: number): void;
}
