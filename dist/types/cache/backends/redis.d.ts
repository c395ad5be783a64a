import { type NodeRedisClient } from "../../connections/link.js";
import type { Backend } from "./backend.js";
/** On any Redis or Redis Cluster. `name` starts every key. */
export declare function redisBackend(client: NodeRedisClient, { name }?: {
    name?: string;
}): Backend;
