import type { Host } from "./interface.js";
export declare function wasm(name: string): Uint8Array;
/** Returns undefined if the package has no addon, and throws if it has one that does not load. */
export declare function addon(): Host | undefined;
