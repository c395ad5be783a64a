// This file connects to the server or cluster that the options name, and finds its nodes.

import { createClient, ErrorReply, type RedisArgument } from "redis";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { RedirectingClient } from "../connections/redirecting.js";
import { messageOf, UnavailableError, ValidationError, WeirError } from "../core/errors.js";
import { storedPolicy } from "../policy/backends.js";
import type { PolicyOperations } from "../policy/operations.js";
import type { Invocation } from "./command.js";
import { readBytes } from "./files.js";

const CONNECT_TIMEOUT = 5000;
const SILENCE_TIMEOUT = 60_000;

interface Certificates {
  ca?: Buffer;
  cert?: Buffer;
  key?: Buffer;
}

/** This is a connection to one node. */
export type Connection = Awaited<ReturnType<typeof connectNode>>;

export async function connectNode(url: URL, certificates: Certificates = {}) {
  const common = { connectTimeout: CONNECT_TIMEOUT, socketTimeout: SILENCE_TIMEOUT, reconnectStrategy: false as const };
  const socket = url.protocol === "rediss:" ? { ...common, ...certificates, tls: true as const } : common;
  const client = createClient({ url: url.href, RESP: 2, socket });
  // Each failure also rejects the command that it affects.
  client.on("error", () => {});
  const silent = setTimeout(() => client.destroy(), CONNECT_TIMEOUT);
  try {
    await client.connect();
    if (!client.isReady) throw new Error("it did not answer");
    return client;
  } catch (error) {
    // A server that lacks AUTH repeats its arguments.
    const cause = messageOf(error).replace(/, with args beginning.*/s, "");
    throw new UnavailableError(`cannot connect to ${url.host}: ${cause}`);
  } finally {
    clearTimeout(silent);
  }
}

/** This is a server, or one node of a cluster. */
export interface Node {
  address: string;
  primary: boolean;
}

export function parseInfo(text: string): Record<string, string> {
  return Object.fromEntries([...text.matchAll(/^(\w+):(.*?)\r?$/gm)].map((match) => [match[1], match[2]]));
}

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** Reads the URL, which no error quotes. After a bare # or ? in a password, part of that would be taken for the host. */
function parseUrl(text: string): URL {
  const url = URL.canParse(text) && /^rediss?:\/\/[^/]+(\/\d*)?$/.test(text) ? new URL(text) : undefined;
  if (url && !/[#?].*@/s.test(text) && decodes(`${url.username}:${url.password}`)) return url;
  throw new ValidationError(
    "the URL must be redis://[user:password@]host[:port][/db], or rediss:// for TLS, with any / ? # % in a password percent-encoded",
  );
}

/** This is the server or cluster that --url names. */
export class Deployment {
  /** This is a client for the package's own functions, such as `createSecrets`. */
  readonly client: RedirectingClient;
  readonly #url: URL;

  constructor({ option }: Invocation) {
    this.#url = parseUrl(option("url") ?? (process.env.REDIS_URL || "redis://127.0.0.1:6379"));
    const read = (name: string): Buffer | undefined =>
      option(name) ? readBytes(option(name) as string, `the file of --${name}`) : undefined;
    const certificates = { ca: read("cacert"), cert: read("cert"), key: read("cert-key") };
    this.client = new RedirectingClient(this.#url, (host) =>
      connectNode(Object.assign(new URL(this.#url), { host }), certificates),
    );
  }

  /** Returns the database that the URL names, if it names one. */
  get database(): number | undefined {
    return this.#url.pathname.length > 1 ? Number(this.#url.pathname.slice(1)) : undefined;
  }

  /** Returns the operations of a stored policy. */
  policy(id: string): PolicyOperations {
    return storedPolicy(new DeadlineRunner(new Link(this.client), SILENCE_TIMEOUT), id);
  }

  /** Sends a command whose first argument is its key. Strings in the reply are Buffers, and a refusal is the server's own. */
  call<T>(command: string, key: RedisArgument, ...args: RedisArgument[]): Promise<T> {
    return this.callWith(command, key, args);
  }

  /** Does the same, with more arguments than a call can be given. */
  callWith<T>(command: string, key: RedisArgument, args: RedisArgument[]): Promise<T> {
    return this.client.sendCommand([command, key, ...args], { route: key }) as Promise<T>;
  }

  /** Sends a command as `call` does, but to one node, or by default to that of the URL. A key that has left it is followed. */
  send<T>(args: RedisArgument[], address?: string): Promise<T> {
    return this.client.sendCommand(args, { from: address }) as Promise<T>;
  }

  /** Returns whether an error is the server's own reply. */
  isRefusal(error: unknown): error is Error {
    return error instanceof ErrorReply;
  }

  async info(section: string, address?: string): Promise<Record<string, string>> {
    return parseInfo(String(await this.send(["INFO", section], address)));
  }

  /** Lists every node of a cluster, or else the server and its replicas. */
  async nodes(): Promise<Node[]> {
    if ((await this.info("cluster")).cluster_enabled !== "1") {
      const replication = await this.info("replication");
      const replicas = Object.values(replication).flatMap((line) => [...line.matchAll(/^ip=(.*),port=(\d+)/g)]);
      return [
        { address: this.#url.host, primary: replication.role === "master" },
        ...replicas.map(([, host = "", port = ""]) => ({ address: this.client.addressOf(host, port), primary: false })),
      ];
    }
    const listing = String(await this.send(["CLUSTER", "NODES"]));
    return [...listing.matchAll(/^\w+ (\S*):(\d+)@\S+ (\S+)(?: \S+){5}(.*)$/gm)]
      .filter(
        ([, , , flags = "", slots = ""]) =>
          !/noaddr|handshake/.test(flags) && (slots.trim() || !/fail(,|$)/.test(flags)),
      )
      .map(([, host = "", port = "", flags = ""]) => ({
        address: this.client.addressOf(host, port),
        primary: flags.includes("master"),
      }));
  }

  /** Yields one node's keys, a batch at a time. They are bytes, as a name need not be UTF-8. */
  async *scan(address: string, options: string[]): AsyncGenerator<Buffer[]> {
    let cursor = "0";
    do {
      const [next, keys] = await this.send<[Buffer, Buffer[]]>(["SCAN", cursor, "COUNT", "200", ...options], address);
      cursor = next.toString();
      yield keys;
    } while (cursor !== "0");
  }
}

/** Returns the server's own refusal if a named error wraps one, and otherwise the error itself. */
export function serverRefusal(error: unknown): unknown {
  return error instanceof WeirError && error.cause instanceof ErrorReply ? error.cause : error;
}
