import { LimitError } from "../../core/errors.js";
/** A backend is where entries live. The first three methods are enough. Each rejects if it fails, and times are milliseconds. */
export interface Backend {
    get(key: string): Promise<Uint8Array | null | undefined>;
    /** `signal` fires at the cache's deadline. A write that has not been sent by then is best dropped. */
    set(key: string, value: Uint8Array, ttl: number, signal?: AbortSignal): Promise<void>;
    delete(key: string, signal?: AbortSignal): Promise<void>;
    /** Stores the value only if there is none, makes the key last at least `ttl`, and returns what it holds. */
    claim?(key: string, value: Uint8Array, ttl: number): Promise<Uint8Array>;
    /** Without leases, loads are joined and fenced only within each process. */
    leases?: Leases;
    /** Without this there is no local tier, unless one is asked for. It returns how to stop. */
    watch?(watcher: Watcher): () => void;
    ping?(): Promise<void>;
    /** Is told that a call has missed the cache's deadline, so that it can look for another server. */
    missedDeadline?(): void;
    /** This is the longest that it keeps a key, if it shortens TTLs. */
    longestTtl?: number;
}
/** A lease is the right to load one key. `set` and `delete` of that key end it. */
export interface Leases {
    acquire(key: string, token: string, ttl: number): Promise<boolean>;
    /** Extends a lease, and does nothing if it has ended. */
    extend(key: string, token: string, ttl: number): Promise<void>;
    /** Ends a lease, storing the entry if there is one. It gives false, and stores nothing, if it had ended already. */
    release(key: string, token: string, entry?: {
        value: Uint8Array;
        ttl: number;
    }): Promise<boolean>;
}
/** A watcher is told of what changes in a backend. */
export interface Watcher {
    /** Says that some process has set or deleted the key. */
    changed(key: string): void;
    /** Says whether every change will be reported from now on. It starts as false. */
    connected(is: boolean): void;
    /** Says why changes are not being reported. */
    failed?(error: Error): void;
}
/** A backend refused a value for its size, which is no sign that it is failing. */
export declare class TooLarge extends LimitError {
    readonly name = "LimitError";
}
