// This file holds what the command definitions share. A definition is plain data, in the shape that node-redis takes.

import type { CommandParser, RESP_TYPES, RedisArgument } from "redis";
import type { Link, SendOptions } from "../connections/link.js";
import { pairsOf } from "../core/pairs.js";

/** Collects a command's arguments and keys. */
export interface Parser extends Pick<CommandParser, "push"> {
  /** A key that is a full name already must not get the client's `keyPrefix`. */
  pushKey(key: RedisArgument, applyPrefix?: boolean): unknown;
}

/** This is what a definition needs of a connection. */
export type Sender = Pick<Link, "send" | "fullName">;

/** Returns a sender whose commands go to the shard of `route`, for those that have no key of their own. */
export function routedBy(link: Sender, route: RedisArgument): Sender {
  return { fullName: (key) => link.fullName(key), send: (_route, args, options) => link.send(route, args, options) };
}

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

type Define = <Args extends unknown[], Reply>(
  name: string,
  parse: (parser: Parser, ...args: Args) => void,
  transformReply: (reply: never) => Reply,
) => Definition<Args, Reply>;

function definer(readOnly: boolean): Define {
  return (name, parse, transformReply) => ({
    IS_READ_ONLY: readOnly,
    parseCommand(parser, ...args) {
      parser.push(name);
      parse(parser, ...args);
    },
    transformReply: transformReply as (reply: unknown) => ReturnType<typeof transformReply>,
  });
}

/** A cluster client may send a read to a replica. */
export const read: Define = definer(true);
export const write: Define = definer(false);

export function oneKey(parser: Parser, key: RedisArgument): void {
  parser.pushKey(key);
}

export function manyKeys(parser: Parser, keys: readonly RedisArgument[]): void {
  for (const key of keys) parser.pushKey(key);
}

/** Returns a parser for a key and then operands, whose types the caller names. */
export function keyAnd<Operands extends (RedisArgument | number)[]>(): (
  parser: Parser,
  key: RedisArgument,
  ...operands: Operands
) => void {
  return (parser, key, ...operands) => {
    parser.pushKey(key);
    for (const operand of operands) parser.push(argument(operand));
  };
}

export function argument(value: RedisArgument | number): RedisArgument {
  return typeof value === "number" ? `${value}` : value;
}

export function same<Reply>(reply: Reply): Reply {
  return reply;
}

export function flag(reply: unknown): boolean {
  return Number(reply) === 1;
}

export function parsed<Reply>(reply: RedisArgument): Reply {
  return JSON.parse(reply.toString());
}

/** Reads a map, however the protocol and the type mapping deliver it. */
export function recordOf(reply: object): Record<string, unknown> {
  if (!Array.isArray(reply) && !(reply instanceof Map)) return reply as Record<string, unknown>;
  return Object.fromEntries(reply instanceof Map ? reply : pairsOf(reply));
}

/** Runs a definition on a client that need not have been made with `modules`. */
export async function execute<Args extends unknown[], Reply>(
  link: Sender,
  { IS_READ_ONLY, parseCommand, transformReply }: Definition<Args, Reply>,
  args: NoInfer<Args>,
  options?: SendOptions,
): Promise<Reply> {
  const words: RedisArgument[] = [];
  let route: RedisArgument | undefined;
  const pushKey = (key: RedisArgument, applyPrefix: boolean = true): void => {
    const name = applyPrefix ? link.fullName(key.toString()) : key;
    route ??= name;
    words.push(name);
  };
  parseCommand({ push: (...items) => words.push(...items), pushKey }, ...args);
  return transformReply(await link.send(route, words, IS_READ_ONLY ? { ...options, repeatable: true } : options));
}
