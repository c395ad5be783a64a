// ioredis writes a command again after a reconnection, and cannot take one out of its queues. But it asks the command
// for its bytes at each write. A command that must not go out gives those of PING, so that replies stay in step.

import type { Socket } from "node:net";
import type { Writable } from "node:stream";
import type { RedisArgument } from "redis";
import { UnavailableError } from "../core/errors.js";
import { type CommandOptions, isSocketTimeout, wasTurnedAway } from "./adapter.js";

/** This is what is used of ioredis's `Command`. */
interface Command {
  args: unknown[];
  promise: Promise<unknown>;
  reject(error: Error): void;
  getKeys(): RedisArgument[];
  toWritable(socket?: Writable): string | Buffer;
}

/** This is what sending a command needs of an ioredis client or cluster. */
export interface Commander {
  options: {
    autoResendUnfulfilledCommands?: boolean;
    reconnectOnError?: ((error: Error & { command?: { args: unknown[] } }) => boolean | 1 | 2) | null;
  };
  callBuffer(name: string, args: RedisArgument[]): unknown;
  sendCommand(command: Command): unknown;
}

const PING = "*1\r\n$4\r\nPING\r\n";

/** On this, `callBuffer` returns its command unsent: with no key prefix, and in no automatic pipeline. */
const BUILDER = { options: {}, sendCommand: (command: Command): Command => command };

const unanswered = new WeakMap<Writable, Set<Delivery>>();
const byArguments = new WeakMap<unknown[], Delivery>();
const observers = new WeakSet<object>();

function connectionLost(): UnavailableError {
  return new UnavailableError("the connection was lost before the reply came");
}

function unansweredOn(socket: Writable): Set<Delivery> {
  const existing = unanswered.get(socket);
  if (existing) return existing;
  const deliveries = new Set<Delivery>();
  unanswered.set(socket, deliveries);
  socket.once("close", () => {
    for (const delivery of deliveries) delivery.lose(connectionLost());
  });
  return deliveries;
}

/** Joins the writes of one tick, as ioredis makes a system call for each command. */
function batch(socket: Writable): void {
  if (socket.writableCorked !== 0) return;
  socket.cork();
  process.nextTick(() => socket.uncork());
}

/** Follows one command's way to the server. */
class Delivery {
  #state: "waiting" | "written" | "settled" = "waiting";
  #socket?: Writable;
  #peers?: Set<Delivery>;
  readonly #abort = (): void => this.fail(new UnavailableError("the command was aborted"));

  constructor(
    private readonly reject: (error: unknown) => void,
    private readonly repeatable: boolean,
    private readonly isTracked: boolean,
    private readonly signal?: AbortSignal,
  ) {
    if (signal?.aborted) this.#abort();
    else signal?.addEventListener("abort", this.#abort);
  }

  mayWrite(socket?: Writable): boolean {
    if (this.#state === "written") this.lose(connectionLost());
    if (this.#state === "settled") return false;
    if (socket) batch(socket);
    if (!this.repeatable) this.#state = "written";
    else if (!this.isTracked) return true;
    this.#peers?.delete(this);
    this.#socket = socket;
    this.#peers = socket && unansweredOn(socket).add(this);
    return true;
  }

  /** Takes note of an error that ioredis may answer by sending the command again. */
  saw(error: Error): void {
    if (this.#state === "settled") return;
    this.#peers?.delete(this);
    if (wasTurnedAway(error)) this.#state = "waiting";
    else this.lose(error);
  }

  /**
   * Fails a command that must not be sent again. ioredis does not tell a command that its own `socketTimeout` closed the
   * connection. A deadline must know that even of a repeatable one, as a blocked event loop can be the cause.
   */
  lose(error: Error): void {
    const cause = this.#socket?.errored;
    if (cause && isSocketTimeout(cause)) this.fail(cause);
    else if (this.#state === "written") this.fail(error);
  }

  settle(): void {
    this.#state = "settled";
    this.#peers?.delete(this);
    this.signal?.removeEventListener("abort", this.#abort);
  }

  fail(error: unknown): void {
    this.settle();
    this.reject(error);
  }
}

/** Watches the option `reconnectOnError`, which can have a command sent again, and is then the only one to be shown the reply. */
function observeReconnectOnError({ options }: Commander): void {
  const decide = options.reconnectOnError;
  if (!decide || observers.has(decide)) return;
  options.reconnectOnError = (error) => {
    if (error.command) byArguments.get(error.command.args)?.saw(error);
    return decide.call(options, error);
  };
  observers.add(options.reconnectOnError);
}

export function sendOnce(
  client: Commander,
  route: RedisArgument | undefined,
  args: RedisArgument[],
  options?: CommandOptions,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const command = client.callBuffer.call(BUILDER, String(args[0]), args.slice(1)) as Command;
    // Without resending, ioredis would leave a command whose reply was lost unsettled for good.
    const repeatable = options?.repeatable === true && client.options.autoResendUnfulfilledCommands !== false;
    const delivery = new Delivery(reject, repeatable, options?.tracked !== undefined, options?.abortSignal);
    const { toWritable } = command;
    let writtenTo: Socket | undefined;
    if (options?.tracked) options.tracked.probe = () => writtenTo?.bytesRead;
    command.toWritable = (socket) => {
      writtenTo = socket as Socket | undefined;
      return delivery.mayWrite(socket) ? toWritable.call(command, socket) : PING;
    };
    // ioredis does not know where a module's commands have their keys.
    if (route !== undefined) command.getKeys = () => [route];
    command.promise.then(
      (reply) => {
        delivery.settle();
        resolve(reply);
      },
      (error) => delivery.fail(error),
    );
    observeReconnectOnError(client);
    if (client.options.reconnectOnError) byArguments.set(command.args, delivery);
    client.sendCommand(command);
    // By now a cluster has put its own `reject` in place, which retries.
    const retryOrReject = command.reject;
    command.reject = (error) => {
      writtenTo = undefined;
      delivery.saw(error);
      retryOrReject.call(command, error);
    };
  });
}
