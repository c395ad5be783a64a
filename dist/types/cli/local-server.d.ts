import { type ChildProcess } from "node:child_process";
import { type Invocation, type Option } from "./command.js";
/** This is a server that this process has started. */
export interface ServerProcess {
    child: ChildProcess;
    /** Resolves when the process has ended. */
    ended: Promise<unknown>;
    log(): string;
}
export declare function freePort(): Promise<number>;
/** Resolves once the server accepts commands. If it ends first, the error has its log. */
export declare function spawnServer(command: string, args: string[], env?: NodeJS.ProcessEnv): Promise<ServerProcess>;
export declare const SERVER_OPTIONS: Record<string, Option>;
/** This is a server that lasts only as long as one command. */
export interface Throwaway {
    port: number;
    /** Resolves when the server ends, or this process is told to. */
    interrupted: Promise<unknown>;
}
/** Runs `use` on a server that stores nothing, with a throwaway key unless --keyfile names one. */
export declare function withThrowawayServer<T>(invocation: Invocation, use: (server: Throwaway) => Promise<T>): Promise<T>;
