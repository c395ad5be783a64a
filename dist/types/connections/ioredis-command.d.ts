import type { Writable } from "node:stream";
import type { RedisArgument } from "redis";
import { type CommandOptions } from "./adapter.js";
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
        reconnectOnError?: ((error: Error & {
            command?: {
                args: unknown[];
            };
        }) => boolean | 1 | 2) | null;
    };
    callBuffer(name: string, args: RedisArgument[]): unknown;
    sendCommand(command: Command): unknown;
}
export declare function sendOnce(client: Commander, route: RedisArgument | undefined, args: RedisArgument[], options?: CommandOptions): Promise<unknown>;
export {};
