import type { Backend } from "./backend.js";
/** These are the claims on a backend that has none of its own. */
export interface Claims {
    claim(key: string, value: Uint8Array, ttl: number): Promise<Uint8Array>;
    /** Says that the key is being deleted, so a claim under way must not write it back. */
    cancel(key: string): void;
}
export declare function localClaims(backend: Pick<Backend, "get" | "set">, longestTtl?: number): Claims;
