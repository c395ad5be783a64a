import type { Backend } from "./backend.js";
interface MemoryOptions {
    maxSize?: number;
}
/** Makes a backend that keeps entries in this process, up to `maxSize` bytes (64 MiB). */
export declare function memoryBackend(options?: MemoryOptions): Backend;
export {};
