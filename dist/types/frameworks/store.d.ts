import { type AnyClient, Link, type SendOptions } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
import type { OptionNames } from "../core/options.js";
/** Every store takes these options. */
export interface StoreOptions {
    client: AnyClient;
    /** Goes before each key. Each limiter needs its own, and processes that have the same one count together. */
    prefix: string;
    /** The default is 250 ms. */
    deadline?: Duration;
}
export declare const STORE_OPTIONS: OptionNames<StoreOptions>;
/** This is how a store reaches its keys. */
export interface Connection {
    link: Link;
    prefix: string;
    sending: SendOptions;
}
export declare function connectionOf({ client, prefix, deadline }: StoreOptions): Connection;
/** These packages' own stores take a number as text too, which is how it comes from the environment. */
export declare function numberOf(given: number | string, name: string): number;
/** Returns a time in whole milliseconds. These packages take 0 for no time at all, and Infinity for ever, which is a hundred years here. */
export declare function spanOf(time: number | string, name: string): number;
/** Throws an outage as a 503. Each framework answers with the error's status, and some show its message, which must not name a server. */
export declare function failRequest(error: unknown): never;
