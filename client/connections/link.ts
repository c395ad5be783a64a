// One way to talk through whichever client the user has. It never connects or closes that client.

import { createHash } from "node:crypto";
import type { Writable } from "node:stream";
import { RESP_TYPES, type RedisArgument } from "redis";
import { messageOf, toWeirError, ValidationError } from "../core/errors.js";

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

/** What is used of any of them. */
interface Client {
  sendCommand(...args: unknown[]): Promise<unknown>;
  callBuffer?(command: string, args: RedisArgument[]): Promise<unknown>;
  stream?: Writable;
  masters?: unknown[];
  nodeClient(node: unknown): Promise<Client>;
  nodes?(role: "master"): Client[];
  _keyPrefix?: RedisArgument;
  options?: { keyPrefix?: string };
}

export interface SendOptions {
  /** With node-redis, either of these keeps a command that is still waiting from being sent late. */
  abortSignal?: AbortSignal;
  timeout?: number;
}

const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Array };

export class Script {
  readonly sha: string;

  constructor(readonly source: string) {
    this.sha = createHash("sha1").update(source).digest("hex");
  }
}

function escapeGlob(text: string): string {
  return text.replace(/[*?[\]\\]/g, "\\$&");
}

function rethrow(error: unknown): never {
  throw toWeirError(error);
}

/** Strings in replies are Buffers, maps are flat arrays, and errors are this package's. */
export class Link {
  readonly #client: Client;
  readonly #prefix: string;
  readonly isIoRedis: boolean;
  readonly isCluster: boolean;

  constructor(client: AnyClient) {
    this.#client = client as unknown as Client;
    if (typeof this.#client?.sendCommand !== "function" || "getMasterNode" in client)
      throw new ValidationError("client must be a Redis client or cluster");
    this.isIoRedis = typeof client.callBuffer === "function";
    this.isCluster = "nodeClient" in client || (this.isIoRedis && "nodes" in client);
    this.#prefix = String(this.#client._keyPrefix ?? this.#client.options?.keyPrefix ?? "");
  }

  /** The key as the server knows it, after the client's own `keyPrefix`. */
  fullName(key: string): string {
    return this.#prefix + key;
  }

  /** The key as it must stand in a command. ioredis adds its prefix by itself, except for a module's commands. */
  #inCommand(command: string, key: string): string {
    return this.isIoRedis && !command.includes(".") ? key : this.#prefix + key;
  }

  #sendTo(node: Client, args: RedisArgument[], options?: SendOptions): Promise<unknown> {
    if (!node.callBuffer) return node.sendCommand(args, { typeMapping, ...options });
    // ioredis makes a system call for each command, where node-redis joins those of one tick.
    const { stream } = node;
    if (stream?.writableCorked === 0) {
      stream.cork();
      process.nextTick(() => stream.uncork());
    }
    return node.callBuffer(args[0] as string, args.slice(1));
  }

  /** `route` is one of the keys in `args`. A cluster always asks its primary. */
  send<T>(route: RedisArgument | undefined, args: RedisArgument[], options?: SendOptions): Promise<T> {
    const reply =
      this.isCluster && !this.isIoRedis
        ? this.#client.sendCommand(route, false, args, { typeMapping, ...options })
        : this.#sendTo(this.#client, args, options);
    return reply.catch(rethrow) as Promise<T>;
  }

  /** A command whose first argument is its one key. */
  call<T>(command: string, key: string, ...args: RedisArgument[]): Promise<T> {
    return this.callWith(command, key, args);
  }

  /** The same, for more arguments than a call can be given. */
  callWith<T>(command: string, key: string, args: RedisArgument[]): Promise<T> {
    const name = this.#inCommand(command, key);
    return this.send(name, [command, name, ...args]);
  }

  async run<T>(script: Script, keys: string[], args: RedisArgument[]): Promise<T> {
    const names = keys.map((key) => this.#inCommand("EVAL", key));
    const rest = [`${names.length}`, ...names, ...args];
    try {
      return await this.send(names[0], ["EVALSHA", script.sha, ...rest]);
    } catch (error) {
      if (!messageOf(error).startsWith("NOSCRIPT")) throw error;
      return this.send(names[0], ["EVAL", script.source, ...rest]);
    }
  }

  async #primaries(): Promise<Client[]> {
    const client = this.#client;
    if (!this.isCluster) return [client];
    return client.nodes?.("master") ?? Promise.all((client.masters ?? []).map((node) => client.nodeClient(node)));
  }

  /** The client itself or, of a cluster, the client of one primary. */
  async anyPrimary(): Promise<unknown> {
    const primaries = await this.#primaries();
    return primaries[Math.floor(Math.random() * primaries.length)];
  }

  async ping(): Promise<void> {
    const primaries = await this.#primaries().catch(rethrow);
    await Promise.all(primaries.map((node) => this.#sendTo(node, ["PING"]))).catch(rethrow);
  }

  /** The keys that start with `start`, on all primaries, a batch at a time. A key may come twice. */
  async *scan(start: string): AsyncGenerator<string[]> {
    const pattern = `${escapeGlob(this.fullName(start))}*`;
    for (const node of await this.#primaries().catch(rethrow)) {
      let cursor = "0";
      do {
        const reply = await this.#sendTo(node, ["SCAN", cursor, "MATCH", pattern, "COUNT", "500"]).catch(rethrow);
        const [next, keys] = reply as [Buffer, Buffer[]];
        cursor = next.toString();
        yield keys.map((key) => key.toString().slice(this.#prefix.length));
      } while (cursor !== "0");
    }
  }

  /** Deletes the keys that start with `start`, and counts them. */
  async clear(start: string): Promise<number> {
    let count = 0;
    for await (const keys of this.scan(start))
      for (const deleted of await Promise.all(keys.map((key) => this.call<number>("UNLINK", key)))) count += deleted;
    return count;
  }
}

/** A flat reply of names and values. */
export function pairsOf<Name, Value = Name>(flat: readonly (Name | Value)[]): [Name, Value][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i] as Name, flat[2 * i + 1] as Value]);
}
