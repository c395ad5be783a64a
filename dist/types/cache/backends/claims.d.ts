import type { Backend } from "./backend.js";
export interface Claims {
    claim(key: string, value: Uint8Array, ttl: number): Promise<Uint8Array>;
    /** The key is being deleted, so a claim under way must not write it back. */
    cancel(key: string): void;
}
export declare function localClaims(backend: Pick<Backend, "get" | "set">, longestTtl?: number): Claims;
