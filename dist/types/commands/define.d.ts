import type { CommandParser, RESP_TYPES, RedisArgument } from "redis";
import type { Link, SendOptions } from "../connections/link.js";
/** Collects a command's arguments and keys. */
export interface Parser extends Pick<CommandParser, "push"> {
    /** A key that is a full name already must not get the client's `keyPrefix`. */
    pushKey(key: RedisArgument, applyPrefix?: boolean): unknown;
}
/** This is what a definition needs of a connection. */
export type Sender = Pick<Link, "send" | "fullName">;
/** Returns a sender whose commands go to the shard of `route`, for those that have no key of their own. */
export declare function routedBy(link: Sender, route: RedisArgument): Sender;
/** Says how a command is written, and how its reply is read. */
export interface Definition<Args extends unknown[], Reply> {
    IS_READ_ONLY: boolean;
    parseCommand(this: void, parser: Parser, ...args: Args): void;
    transformReply(this: void, reply: unknown): Reply;
}
/** This is a string, or a Buffer under `withTypeMapping`, as node-redis types its own replies. */
export interface Text {
    RESP_TYPE: typeof RESP_TYPES.BLOB_STRING;
    DEFAULT: string;
    TYPES: Buffer;
    TYPE_MAPPING: () => string | Buffer;
}
type Define = <Args extends unknown[], Reply>(name: string, parse: (parser: Parser, ...args: Args) => void, transformReply: (reply: never) => Reply) => Definition<Args, Reply>;
/** A cluster client may send a read to a replica. */
export declare const read: Define;
export declare const write: Define;
export declare function oneKey(parser: Parser, key: RedisArgument): void;
export declare function manyKeys(parser: Parser, keys: readonly RedisArgument[]): void;
/** Returns a parser for a key and then operands, whose types the caller names. */
export declare function keyAnd<Operands extends (RedisArgument | number)[]>(): (parser: Parser, key: RedisArgument, ...operands: Operands) => void;
export declare function argument(value: RedisArgument | number): RedisArgument;
export declare function same<Reply>(reply: Reply): Reply;
export declare function flag(reply: unknown): boolean;
export declare function parsed<Reply>(reply: RedisArgument): Reply;
/** Reads a map, however the protocol and the type mapping deliver it. */
export declare function recordOf(reply: object): Record<string, unknown>;
/** Runs a definition on a client that need not have been made with `modules`. */
export declare function execute<Args extends unknown[], Reply>(link: Sender, { IS_READ_ONLY, parseCommand, transformReply }: Definition<Args, Reply>, args: NoInfer<Args>, options?: SendOptions): Promise<Reply>;
export {};
