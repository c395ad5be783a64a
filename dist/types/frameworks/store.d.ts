import { type AnyClient, Link, type SendOptions } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
export interface StoreOptions {
    client: AnyClient;
    /** Goes before each key. Each limiter needs its own, and processes that have the same one count together. */
    prefix: string;
    /** The default is 250 ms. */
    deadline?: Duration;
}
export interface Connection {
    link: Link;
    prefix: string;
    sending: SendOptions;
}
export declare function connectionOf({ client, prefix, deadline }: StoreOptions): Connection;
export declare function numberOf(value: number, name: string): number;
/** Whole milliseconds. These packages take 0 for no time at all, and Infinity for ever, which is a hundred years here. */
export declare function spanOf(time: number, name: string): number;
/** Each framework answers with an error's `statusCode`, and some show its message, which must not name a server. */
export declare function failRequest(error: unknown): never;
