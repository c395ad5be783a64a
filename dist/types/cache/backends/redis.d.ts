import { type AnyClient } from "../../connections/link.js";
import type { Backend } from "./backend.js";
interface RedisOptions {
    name?: string;
}
/** Makes a backend on any Redis or Redis Cluster. `name` starts every key. */
export declare function redisBackend(client: AnyClient, options?: RedisOptions): Backend;
export {};
