import type { Backend } from "./backend.js";
/** Entries in this process, up to `maxSize` bytes (64 MiB). */
export declare function memoryBackend({ maxSize }?: {
    maxSize?: number;
}): Backend;
