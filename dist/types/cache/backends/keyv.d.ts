import type { Backend } from "./backend.js";
/** This is what is used of a Keyv instance. */
export interface KeyvLike {
    get(key: string): Promise<unknown>;
    set(key: string, value: string, ttl: number): Promise<unknown>;
    delete(key: string): Promise<unknown>;
    on?(event: "error", listener: (error: unknown) => void): unknown;
}
/**
 * Makes a backend of a Keyv instance. Keys are hashed and TTLs are whole seconds, which every store can take. Give Keyv 5
 * `throwOnErrors: true`.
 */
export declare function keyvBackend(keyv: KeyvLike): Backend;
