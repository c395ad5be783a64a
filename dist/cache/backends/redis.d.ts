import { type NodeRedisClient } from "../../link.js";
import type { Backend } from "./backend.js";
/** On any Redis or Redis Cluster. `name` starts every key. */
export declare function redisBackend(client: NodeRedisClient, { name }?: {
    name?: string;
}): Backend;
